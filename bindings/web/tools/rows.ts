/** The repository's tables of cases and workloads. */

import { readFileSync } from "node:fs";

/** The cells of each line that is no comment. `⏎` is a line end. */
export function readRows(file: URL): string[][] {
  const lines = readFileSync(file, "utf8").split("\n");
  const rows = lines.filter((line) => line !== "" && !line.startsWith("#"));
  return rows.map((row) => row.replaceAll("⏎", "\n").split("\t"));
}
