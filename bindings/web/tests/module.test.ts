/** What the module adds to the library: LaTeX, places in UTF-16, completion, and the limits of a browser. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { startEngine } from "../page/engine.ts";
import { Language } from "../page/language.ts";
import type { Shown, Span } from "../page/protocol.ts";
import { module, run } from "../tools/module.ts";

async function shown(source: string): Promise<Shown> {
  const { events, error } = await run(source, { typeset: true });
  const value = events.find((event) => event.type === "value");
  assert.ok(value, error?.message);
  return value;
}

function part(text: string, span: Span | null | undefined): string {
  assert.ok(span);
  return text.slice(span.from, span.to);
}

async function newLanguage(): Promise<Language> {
  return new Language(await startEngine(module));
}

test("LaTeX has the names of the convention in force", async () => {
  const found = new Set<string | null>();
  for (const convention of ["standard", "lieart", "groupmath"]) {
    const source = `convention ${convention}; algebra SO(10); [16 ⊗ 16, 6 ⊗ 3 of SU(3)]`;
    const { latex } = await shown(source);
    assert.equal(latex, (await run(source, { format: "latex" })).output);
    found.add(latex);
  }
  assert.ok(found.size > 1);
});

test("no string is typeset or drawn", async () => {
  const svg = (await run("svg(3 of SU(3))")).output.replaceAll("\n", "").replaceAll('"', '\\"');
  for (const source of ['"x"', '[1, ["x"]]', '{"x": 1}', `"${svg}"`]) {
    const { form, latex } = await shown(source);
    assert.deepEqual({ form, latex }, { form: "text", latex: null });
  }
});

test("places count UTF-16 units", async () => {
  const source = "algebra SU(3) # 𝟑\r\n𝟑 ⊗ 7";
  assert.equal(part(source, (await run(source)).error?.span), "7");
  const colours = (await newLanguage()).highlight("𝟑 ⊗ 7").map(({ span }) => part("𝟑 ⊗ 7", span));
  assert.deepEqual(colours, ["𝟑", "⊗", "7"]);
});

test("an error inside a module is placed on the line that called it", async () => {
  const source = 'use tables\nirrep_table(8, SU(3), "no such style")\n1';
  assert.match(part(source, (await run(source)).error?.span), /^irrep_table\(.*\)$/);
});

test("completion knows builtins, modules, the script's names and LaTeX commands", async () => {
  const language = await newLanguage();
  const offered = (text: string): string[] => language.complete(text, text.length).candidates.map(({ text }) => text);
  assert.ok(offered("𝟑 ⊗ casi").includes("casimir"));
  assert.deepEqual(offered("pati_sa"), []);
  assert.deepEqual(offered("use gut\npati_sa"), ["pati_salam", "pati_salam_to_sm"]);
  assert.deepEqual(offered("let quarks = 3\nwhile true {}\nquar"), ["quarks"]);
  assert.deepEqual(offered("3 \\otimes"), ["⊗"]);
});

test("long work reports its progress", async (context) => {
  let milliseconds = 0;
  context.mock.method(performance, "now", () => (milliseconds += 50));
  const { events } = await run("let n = 0; while n < 1000000 { n += 1 }");
  assert.ok(events.some((event) => event.type === "progress"));
});

test("the memory limit ends a run, and keeps what it had printed", async () => {
  const source = 'print("before"); let all = [[n, n, n] for n in 0..9000000]';
  const { output, error } = await run(source, { memoryLimit: 32 * 2 ** 20 });
  assert.equal(output, "before");
  assert.match(error?.message ?? "", /memory limit of 32 MiB/);
});

test("the allocator holds the limit where the library does not look", async () => {
  const { error } = await run(`"${"x".repeat(2 ** 21)}"`, { memoryLimit: 2 ** 20 });
  assert.match(error?.message ?? "", /memory limit of 1 MiB/);
});

test("endless recursion and endless printing are clear errors", async () => {
  assert.match((await run("fn f(n) = 1 + f(n + 1); f(0)")).error?.message ?? "", /the depth of/);
  assert.match((await run("while true { print(1) }")).error?.message ?? "", /more output than/);
});

test("there are no files", async () => {
  for (const source of ['read("a")', 'write("a", "b")', 'use "a.lie"', 'plot(3 of SU(3), "a.svg")']) {
    assert.match((await run(source)).error?.help ?? "", /this page has no files/);
  }
});

test("each example of the reference runs, unless it needs files", async () => {
  const failed: string[] = [];
  for (const { name, example } of (await newLanguage()).chapters.flatMap((chapter) => chapter.entries)) {
    if ((await run(example, { typeset: true })).error !== undefined) {
      failed.push(name);
    }
  }
  assert.deepEqual(failed.sort(), ["plot", "read", "read_csv", "write"]);
});

test("a product that goes through the large kernel has the right dimension", async () => {
  const { output } = await run("algebra A8; dim([1,1,1,1,1,1,1,1] ⊗ [1,1,1,1,1,1,1,1])");
  assert.equal(output, String(2n ** 72n));
});
