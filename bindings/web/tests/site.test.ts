/** The files of the built site. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST } from "./browser.ts";

/** A browser fetches only the fonts that a result needs. These serve reps, numbers and matrices. */
const USUAL_FONTS = /KaTeX_(Main-(Regular|Bold)|Math-Italic|Size\d-Regular)\./;

test("the download is under 1.5 MB compressed", (context) => {
  const files = readdirSync(DIST, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const fetched = files.filter(({ name }) => USUAL_FONTS.test(name) || !/\.(woff2|txt)$/.test(name));
  const sizes = fetched.map((file) => gzipSync(readFileSync(join(file.parentPath, file.name))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  context.diagnostic(`${total} bytes with gzip`);
  assert.ok(total < 1_500_000, `${total} bytes`);
});

test("the site has the licences of its parts", () => {
  const text = readFileSync(join(DIST, "licences.txt"), "utf8");
  for (const name of ["liescript", "num-bigint", "katex", "@codemirror/view", "xz-decompress"]) {
    assert.match(text, new RegExp(`^${name} \\d`, "m"));
  }
});
