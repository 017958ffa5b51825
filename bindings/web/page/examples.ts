/** The menu of examples. The longer ones are the repository's own scripts. */

import e8 from "../../../scripts/e8_to_standard_model.lie";
import eightfoldWay from "../../../scripts/eightfold_way.lie";
import georgiJarlskog from "../../../scripts/georgi_jarlskog.lie";
import operatorCounting from "../../../scripts/operator_counting.lie";
import yukawa from "../../../scripts/yukawa.lie";
import branching from "../examples/branching.lie";
import generators from "../examples/generators.lie";
import notation from "../examples/notation.lie";
import pictures from "../examples/pictures.lie";
import powers from "../examples/powers.lie";
import product from "../examples/product.lie";
import tables from "../examples/tables.lie";
import { byId } from "./dom.ts";

export const FIRST_SCRIPT: string = product.trimEnd();

const EXAMPLES = new Map<string, string>([
  ["A tensor product", product],
  ["Branching", branching],
  ["Symmetric powers", powers],
  ["Notation from papers", notation],
  ["Tables", tables],
  ["Pictures", pictures],
  ["Generators", generators],
  ["The eightfold way", eightfoldWay],
  ["Yukawa couplings", yukawa],
  ["From E8 to the Standard Model", e8],
  ["The Georgi–Jarlskog factor", georgiJarlskog],
  ["Counting operators", operatorCounting],
]);

export function showExamples(open: (source: string) => void): void {
  const menu = byId("examples", HTMLSelectElement);
  menu.append(...[...EXAMPLES.keys()].map((title) => new Option(title)));
  menu.addEventListener("change", () => {
    const source = EXAMPLES.get(menu.value);
    if (source !== undefined) {
      open(source.replace(/^#!.*\n/, "").trimEnd());
    }
  });
  // Once the script has changed, the same example can be chosen again.
  byId("editor", HTMLElement).addEventListener("focusin", () => {
    menu.selectedIndex = 0;
  });
}
