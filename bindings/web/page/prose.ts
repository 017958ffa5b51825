/** Sentences in which backticks mark code, as those of the library have it. */

import { element } from "./dom.ts";
import { monospaced } from "./symbols.ts";

export function prose(text: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  for (const [place, part] of text.split(/`([^`]+)`/).entries()) {
    fragment.append(place % 2 === 1 ? element("code", "", ...monospaced(part)) : part);
  }
  return fragment;
}
