/** One instance of the WebAssembly module: the other side of `src/host.rs`. */

import type { Request } from "./protocol.ts";

interface Exports {
  memory: WebAssembly.Memory;
  serve(length: number): void;
}

export class OutOfMemory extends Error {}

/** Hands each answer to `receive`. Once this has thrown, the instance is of no more use. */
export type Engine = <Answer>(request: Request, receive: (answer: Answer) => void) => void;

/** Half of a surrogate pair is no character, and Rust would refuse it. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

export async function startEngine(module: WebAssembly.Module): Promise<Engine> {
  const decoder = new TextDecoder();
  let requestBytes: Uint8Array = new Uint8Array();
  let receiveJson: (json: string) => void = () => {};

  // Addresses past 2 GiB arrive as negative numbers.
  const bytesAt = (start: number, length: number): Uint8Array =>
    new Uint8Array(exports.memory.buffer, start >>> 0, length >>> 0);

  const host = {
    copy_request: (start: number): void => bytesAt(start, requestBytes.length).set(requestBytes),
    take_answer: (start: number, length: number): void => receiveJson(decoder.decode(bytesAt(start, length))),
    milliseconds: (): number => performance.now(),
    throw_fault: (start: number, length: number): never => {
      throw new Error(decoder.decode(bytesAt(start, length)));
    },
    throw_out_of_memory: (): never => {
      throw new OutOfMemory();
    },
  };
  const instance = await WebAssembly.instantiate(module, { host });
  const exports = instance.exports as unknown as Exports;

  return (request, receive) => {
    requestBytes = new TextEncoder().encode(JSON.stringify(request, wellFormed));
    receiveJson = (json) => receive(JSON.parse(json));
    exports.serve(requestBytes.length);
  };
}
