/** The module comes packed with xz. That is a quarter smaller than gzip, and needs nothing of the server. */

import xz from "xz-decompress";

export const MODULE_FILE = "liescript.wasm.xz";

export async function unpackModule(packed: Response): Promise<WebAssembly.Module> {
  if (!packed.ok || packed.body === null) {
    throw new Error(`the server answered ${packed.status} for ${MODULE_FILE}`);
  }
  const unpacked = new Response(new xz.XzReadableStream(packed.body));
  return WebAssembly.compile(await unpacked.arrayBuffer());
}
