/** Times the module beside the program on one thread: `npm run bench -- PROGRAM [ROUNDS] [PART OF A NAME]`. */

import { execFileSync } from "node:child_process";
import { run } from "./module.ts";
import { readRows } from "./rows.ts";

interface Timing {
  first: number;
  best: number;
  output: string;
}

const [program, roundsWord = "3", wanted = ""] = process.argv.slice(2);
const rounds = Number(roundsWord);
const workloads = readRows(new URL("../../../benches/workloads.tsv", import.meta.url));
const chosen = workloads.filter(([name]) => name?.includes(wanted));
if (program === undefined || !(rounds >= 1) || chosen.length === 0) {
  console.error("usage: npm run bench -- PROGRAM [ROUNDS] [PART OF A WORKLOAD'S NAME]");
  process.exit(2);
}

async function timed(work: () => Promise<string>): Promise<Timing> {
  const times: number[] = [];
  let output = "";
  while (times.length < rounds) {
    const start = performance.now();
    output = await work();
    times.push(performance.now() - start);
  }
  return { first: times[0] ?? Number.NaN, best: Math.min(...times), output: output.trimEnd() };
}

function geometricMean(ratios: number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

// The engine optimises code once it has run for a while, so a first run is slower than later ones.
console.log("| Workload | Program, ms | Module, ms | Ratio | Ratio of the first run |\n|---|--:|--:|--:|--:|");
const ratios: number[] = [];
const firstRatios: number[] = [];
for (const [name, algebra = "", source = ""] of chosen) {
  const flags = ["--threads", "1", "--format", "dynkin", "-a", algebra, "-e", source];
  const native = await timed(async () => execFileSync(program, flags, { encoding: "utf8", maxBuffer: 2 ** 30 }));
  const wasm = await timed(async () => {
    const { output, error } = await run(source, { algebra, format: "dynkin" });
    return error?.message ?? output;
  });
  if (wasm.output !== native.output) {
    throw new Error(`${name}: the module gives another result: ${wasm.output.slice(0, 200)}`);
  }
  const ratio = wasm.best / native.best;
  const firstRatio = wasm.first / native.best;
  ratios.push(ratio);
  firstRatios.push(firstRatio);
  const figures = [native.best, wasm.best, ratio, firstRatio].map((figure) => figure.toFixed(1));
  console.log(`| ${name} | ${figures.join(" | ")} |`);
}
console.log(`| Geometric mean | | | ${geometricMean(ratios).toFixed(1)} | ${geometricMean(firstRatios).toFixed(1)} |`);
