/** The licences of all that goes into the site, from the packages' own files. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Package {
  name: string;
  version: string;
  license: string;
  folder: string;
  main?: string;
}

interface CargoMetadata {
  packages: (Omit<Package, "folder"> & { manifest_path: string })[];
}

const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;
const RULE = "=".repeat(100);

function cargo(...words: string[]): string {
  return execFileSync("cargo", [...words, "--locked"], { encoding: "utf8", maxBuffer: 2 ** 26 });
}

function crates(): Package[] {
  const target = "wasm32-unknown-unknown";
  const tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const metadata: CargoMetadata = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", target));
  return metadata.packages
    .filter(({ name, version }) => name !== "liescript-web" && linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function npmPackages(bundledFiles: string[]): Package[] {
  const folders = bundledFiles.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const read = (folder: string): Package => ({
    ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")),
    folder,
  });
  return [...new Set(folders)].map(read);
}

/** A package with no licence file has its notice at the top of its code. */
function notice({ name, folder, main }: Package): string {
  const comment = main && readFileSync(join(folder, main), "utf8").match(/^\/\*!.*?\*\//s)?.[0];
  if (!comment) {
    throw new Error(`${name} has no licence file and no notice`);
  }
  return comment;
}

function licenceTexts(found: Package): string[] {
  const files = readdirSync(found.folder).filter((file) => LICENCE_FILE.test(file));
  const texts = files.map((file) => readFileSync(join(found.folder, file), "utf8").trim());
  return texts.length > 0 ? texts : [notice(found)];
}

/** Each text comes once, under the names of all the packages that have it. */
export function licences(bundledFiles: string[]): string {
  const holders = new Map<string, string[]>();
  for (const found of [...crates(), ...npmPackages(bundledFiles)]) {
    for (const text of licenceTexts(found)) {
      holders.set(text, [...(holders.get(text) ?? []), `${found.name} ${found.version} (${found.license})`]);
    }
  }
  const sections = [...holders].map(([text, names]) => [RULE, ...names, RULE, "", text, ""].join("\n"));
  const preface = "This site holds the packages below, and Rust's standard library (MIT OR Apache-2.0).\n";
  return [preface, ...sections].join("\n");
}
