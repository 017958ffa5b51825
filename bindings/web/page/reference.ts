/** The reference, with a search box. */

import { button, byId, element } from "./dom.ts";
import { prose } from "./prose.ts";
import type { Chapter, Entry } from "./protocol.ts";

const NEEDS_FILES = /\b(read|read_csv|write|plot)\(/;

type Open = (source: string) => void;

function entryBlock(entry: Entry, open: Open): HTMLElement {
  const parameters = entry.signature.slice(entry.name.length);
  const heading = element("h3", "", entry.name, element("span", "parameters", parameters));
  const action = NEEDS_FILES.test(entry.example)
    ? element("span", "note", "Needs files")
    : button("Try", () => open(entry.example));
  action.ariaLabel = action instanceof HTMLButtonElement ? `Try ${entry.name}` : null;
  const example = element("div", "example", element("code", "", entry.example), action);
  return element("div", "entry", heading, element("p", "", prose(entry.summary)), example);
}

function chapterBlock({ title, moduleSummary, entries }: Chapter, open: Open): HTMLDetailsElement {
  const heading = moduleSummary === null ? title : element("code", "", `use ${title}`);
  const count = element("span", "note", String(entries.length));
  const block = element("details", "", element("summary", "", heading, count));
  if (moduleSummary !== null) {
    block.append(element("p", "", prose(moduleSummary)));
  }
  block.append(...entries.map((entry) => entryBlock(entry, open)));
  return block;
}

function matching(chapters: Chapter[], words: string[]): Chapter[] {
  const matches = ({ signature, summary }: Entry): boolean =>
    words.every((word) => `${signature} ${summary}`.toLowerCase().includes(word));
  return chapters
    .map((chapter) => ({ ...chapter, entries: chapter.entries.filter(matches) }))
    .filter((chapter) => chapter.entries.length > 0);
}

export function showReference(chapters: Chapter[], open: Open): void {
  const search = byId("search", HTMLInputElement);
  const list = byId("chapters", HTMLElement);
  const draw = (): void => {
    const words = search.value.toLowerCase().match(/\S+/g) ?? [];
    const blocks = matching(chapters, words).map((chapter) => chapterBlock(chapter, open));
    for (const block of blocks) {
      block.open = words.length > 0;
    }
    list.replaceChildren(...(blocks.length > 0 ? blocks : [element("p", "note", "Nothing matches.")]));
  };
  search.addEventListener("input", draw);
  draw();
}
