/** Serves the built site on this machine, and opens it in Chromium. */

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";

export const DIST = fileURLToPath(new URL("../dist", import.meta.url));

/** The site must work from any folder of a server. */
const FOLDER = "/some/folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};
const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export interface Site {
  address: string;
  browser: Browser;
  close(): Promise<void>;
}

function chromiumPath(): string {
  return process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
}

export async function openSite(): Promise<Site> {
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: OFFLINE_FLAGS });
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const name = pathname.replace(FOLDER, "") || "index.html";
    const content = pathname.startsWith(FOLDER) ? await readFile(join(DIST, name)).catch(() => null) : null;
    response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = async (): Promise<void> => {
    await browser.close();
    server.close();
  };
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, browser, close };
}
