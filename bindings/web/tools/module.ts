/** The built module, run in Node through the page's own code. */

import { readFileSync } from "node:fs";
import { MEMORY_LIMIT, runJob } from "../page/job.ts";
import type { Job, Report, RunEvent } from "../page/protocol.ts";
import { MODULE_FILE, unpackModule } from "../page/unpack.ts";

const packed = readFileSync(new URL(`../dist/${MODULE_FILE}`, import.meta.url));
export const module = await unpackModule(new Response(new Uint8Array(packed)));

export interface Outcome {
  events: RunEvent[];
  /** What the program would print, without the last line end. */
  output: string;
  warnings: Report[];
  error: Report | undefined;
}

export async function run(source: string, options: Partial<Job> = {}): Promise<Outcome> {
  const events: RunEvent[] = [];
  await runJob(module, { source, memoryLimit: MEMORY_LIMIT, typeset: false, ...options }, (event) =>
    events.push(event),
  );
  const reports = events.filter((event) => "message" in event);
  return {
    events,
    output: events.flatMap((event) => ("text" in event ? [event.text] : [])).join("\n"),
    warnings: reports.filter((report) => report.type === "warning"),
    error: reports.find((report) => report.type === "error"),
  };
}
