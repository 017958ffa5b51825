/** Symbols and bars in monospace text. */

import { element } from "./dom.ts";

/** A run of barred letters or digits, or else one symbol. Wide scripts keep the two columns that they have. */
const NOT_ASCII = /((?:\P{M}[\u0304\u0305])+|[\u0080-\u2bff]\p{M}*)/u;
const BARS = /[\u0304\u0305]/gu;

/** Few monospace fonts have all the symbols, or place a bar well. So each gets a box of its own width. */
function boxed(symbols: string): HTMLElement {
  const bare = symbols.replace(BARS, "");
  const box = element("span", bare === symbols ? "symbol" : "symbol barred");
  box.style.width = `${[...bare.replace(/\p{M}/gu, "")].length}ch`;
  // The bars stay in the text, so that a selection copies them.
  for (const character of symbols) {
    box.append(bare.includes(character) ? character : element("span", "bar", character));
  }
  return box;
}

export function monospaced(text: string): (Node | string)[] {
  return text.split(NOT_ASCII).map((part, place) => (place % 2 === 1 ? boxed(part) : part));
}
