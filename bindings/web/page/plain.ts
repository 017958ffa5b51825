/** Text as it is printed. */

import { element } from "./dom.ts";
import { monospaced } from "./symbols.ts";

/** More than this makes the page slow. */
export const MOST_SHOWN = 20_000;
const BOX_DRAWING = /[\u2500-\u257f]/;

/** The start of a text, with a notice if there is more. */
export function plain(text: string, lines: "wrapped" | "aligned"): HTMLElement {
  const start = text.slice(0, MOST_SHOWN);
  const block = element("pre", lines, ...monospaced(start));
  block.classList.toggle("drawing", BOX_DRAWING.test(start));
  const notice = element("p", "cut", "… The rest is not shown. “Copy text” gives all of it.");
  return element("div", "", block, text.length > MOST_SHOWN ? notice : "");
}
