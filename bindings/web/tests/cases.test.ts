/** The module is held to the same rows as the program. `tests/program/cases.rs` explains their form. */

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import type { Report } from "../page/protocol.ts";
import { type Outcome, run } from "../tools/module.ts";
import { readRows } from "../tools/rows.ts";

const CASES = new URL("../../../tests/cases/", import.meta.url);
const sharedFiles = readdirSync(CASES).filter((name) => name.endsWith(".tsv"));
const files = [...sharedFiles.map((name) => new URL(name, CASES)), new URL("past-32-bits.tsv", import.meta.url)];

function says(reports: Report[], words: string): boolean {
  const parts = reports.flatMap(({ message, help, labels, calls }) => [message, help, ...labels, ...calls]);
  const said = parts.join("\n").toLowerCase();
  return words.split("&&").every((word) => said.includes(word.trim().toLowerCase()));
}

function holds({ output, warnings, error }: Outcome, expected: string): boolean {
  if (expected.startsWith("error:")) {
    const isRefusal = error !== undefined && !error.message.includes("liescript itself has failed");
    return isRefusal && says([...warnings, error], expected.slice("error:".length));
  }
  if (expected.startsWith("warns: ")) {
    const [text, ...words] = expected.slice("warns: ".length).split(" && ");
    return error === undefined && output.trimEnd() === text && warnings.length > 0 && says(warnings, words.join("&&"));
  }
  return error === undefined && output.trimEnd() === expected && warnings.length === 0;
}

test("the repository's cases are found", () => assert.ok(sharedFiles.length > 0));

for (const file of files) {
  test(basename(file.pathname), async (context) => {
    const rows = readRows(file);
    const failures: string[] = [];
    for (const [algebra = "-", source = "", expected = "", format = "ascii"] of rows) {
      const outcome = await run(source, { format, ...(algebra !== "-" && { algebra }) });
      if (!holds(outcome, expected)) {
        failures.push(`${source}\nexpected ${expected}\nfound ${JSON.stringify(outcome.events).slice(0, 600)}`);
      }
    }
    context.diagnostic(`${rows.length} rows`);
    assert.ok(rows.length > 0);
    assert.deepEqual(failures, []);
  });
}
