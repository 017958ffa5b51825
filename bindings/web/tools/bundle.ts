/** Writes the site to `dist`, from the page's sources and the module that `build` has compiled. */

import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { licences } from "./licences.ts";

/** KaTeX offers each font in three formats, and any browser that can run the page reads the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  setup(bundler): void {
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/,\s*url\([^)]*\) format\("(woff|truetype)"\)/g, ""),
      loader: "css",
    }));
  },
};

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["page/main.ts", "page/worker.ts", "page/style.css", "page/index.html", "page/icon.svg"],
  outdir: "dist",
  bundle: true,
  minify: true,
  target: "es2022",
  loader: { ".lie": "text", ".woff2": "file", ".html": "copy", ".svg": "copy" },
  assetNames: "fonts/[name]",
  plugins: [onlyWoff2],
  metafile: true,
});
copyFileSync("target/wasm32-unknown-unknown/release/liescript_web.wasm", "dist/liescript.wasm");
writeFileSync("dist/licences.txt", licences(Object.keys(metafile.inputs)));
