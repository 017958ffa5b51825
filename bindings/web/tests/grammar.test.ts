/** The TextMate grammar, run by VS Code's engine and held to the lexer in the module. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { startEngine } from "../page/engine.ts";
import { Language } from "../page/language.ts";
import { module } from "../tools/module.ts";

const ROOT = new URL("../../../", import.meta.url);
const GRAMMAR = new URL("bindings/textmate/liescript.tmLanguage.json", ROOT);

/** The scopes that stand for each of the lexer's classes. */
const SCOPES: Record<string, RegExp> = {
  keyword: /^(keyword\.(control|other|operator\.word)|constant\.language)/,
  number: /^constant\.numeric/,
  operator: /^(keyword\.operator|support\.function\.latex)/,
  string: /^string/,
  comment: /^comment/,
};

await oniguruma.loadWASM(readFileSync(new URL("../node_modules/vscode-oniguruma/release/onig.wasm", import.meta.url)));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR.pathname),
});
const grammar = await registry.loadGrammar("source.liescript");
const lexer = new Language(await startEngine(module));

/** For each UTF-16 unit of a line, its scopes below that of the file. */
function scopesOf(line: string): string[][] {
  assert.ok(grammar);
  const { tokens, ruleStack } = grammar.tokenizeLine(line, textmate.INITIAL);
  assert.equal(ruleStack.depth, 1, `a scope stays open after ${line}`);
  return tokens.flatMap(({ startIndex, endIndex, scopes }) =>
    Array.from({ length: Math.min(endIndex, line.length) - startIndex }, () => scopes.slice(1)),
  );
}

function isOfClass(scopes: string[] | undefined, name: string): boolean {
  return SCOPES[name]?.test(scopes?.[0] ?? "") ?? false;
}

function isKeywordInGrammar(word: string): boolean {
  return scopesOf(word).some((scopes) => isOfClass(scopes, "keyword"));
}

function isKeywordInLexer(word: string): boolean {
  return lexer.highlight(word)[0]?.class === "keyword";
}

test("the grammar has the lexer's keywords, and no others", () => {
  // With nothing typed, completion offers every keyword and builtin.
  const knownWords = lexer.complete("", 0).candidates.map(({ text }) => text);
  const grammarWords = readFileSync(GRAMMAR, "utf8").match(/[a-z]+/g) ?? [];
  const words = [...new Set([...knownWords, ...grammarWords])];
  const keywords = words.filter(isKeywordInLexer);
  assert.ok(keywords.length >= 19);
  assert.deepEqual(words.filter(isKeywordInGrammar), keywords);
  const longerNames = keywords.flatMap((word) => [`${word}_`, `${word}2`, `α${word}`, `a1${word}`]);
  assert.deepEqual(longerNames.filter(isKeywordInGrammar), []);
});

test("the grammar agrees with the lexer on the scripts and the standard library", () => {
  const files = ["scripts/", "stdlib/"].flatMap((folder) =>
    readdirSync(new URL(folder, ROOT)).map((name) => new URL(folder + name, ROOT)),
  );
  const lines = files
    .filter(({ href }) => href.endsWith(".lie"))
    .flatMap((file) => readFileSync(file, "utf8").split("\n"));
  assert.ok(lines.length > 500);
  for (const line of [...lines, 'r"\\" # "', '"a {f("}", {1: 2})} \\" #" # b', "“a” + 𝟑̅ ⊗ ½ · 1..2 ⊕ 0.5"]) {
    const lexed = new Array<string>(line.length).fill("");
    for (const found of lexer.highlight(line)) {
      lexed.fill(found.class, found.span.from, found.span.to);
    }
    for (const [place, scopes] of scopesOf(line).entries()) {
      // The grammar colours more operators than the lexer does, and the `bar` of a number.
      const exact = ["keyword", "string", "comment"].find((name) => isOfClass(scopes, name));
      const name = lexed[place] || exact;
      assert.ok(name === undefined || (lexed[place] === name && isOfClass(scopes, name)), `at ${place} in ${line}`);
    }
  }
});

test("a string that is not closed ends with its line, and its braces hold code", () => {
  assert.deepEqual(scopesOf('"a {3').at(-1), [
    "string.quoted.double.liescript",
    "meta.embedded.line.liescript",
    "constant.numeric.liescript",
  ]);
});
