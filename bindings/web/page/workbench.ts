/** Joins the editor, the worker and the results. */

import { byId } from "./dom.ts";
import { Editor } from "./editor.ts";
import type { Language } from "./language.ts";
import { fragmentFor } from "./link.ts";
import type { Report, RunEvent } from "./protocol.ts";
import { Results } from "./results.ts";
import type { Runner } from "./runner.ts";
import { Status } from "./status.ts";

export class Workbench {
  readonly editor: Editor;
  private readonly status = new Status();

  constructor(
    private readonly runner: Runner,
    language: Language,
    source: string,
  ) {
    this.editor = new Editor(byId("editor", HTMLElement), language, source, () => this.runAndKeep());
    this.status.stopButton.addEventListener("click", () => this.stop());
  }

  run(): void {
    const source = this.editor.source;
    const results = this.newResults();
    this.status.start();
    this.runner.run(source, (event) => {
      this.receive(event, results);
      // After an edit, the places are those of another text.
      if ("span" in event && this.editor.source === source) {
        this.editor.underline(results.reports);
      }
    });
  }

  /** Also puts the script in the address, so that it outlasts a reload. */
  runAndKeep(): void {
    this.run();
    history.replaceState(null, "", fragmentFor(this.editor.source));
  }

  open(source: string): void {
    this.editor.replace(source);
    this.runAndKeep();
  }

  stop(): void {
    if (this.runner.isRunning) {
      this.runner.stop();
      this.status.end("Stopped after");
    }
  }

  refuse(report: Report): void {
    this.runner.stop();
    this.status.start();
    this.newResults().addReport(report);
    this.status.end("Failed after");
  }

  private newResults(): Results {
    this.editor.underline([]);
    return new Results(byId("results", HTMLElement), {
      source: this.editor.source,
      select: (span) => this.editor.select(span),
    });
  }

  private receive(event: RunEvent, results: Results): void {
    switch (event.type) {
      case "value":
        results.addValue(event);
        break;
      case "print":
        results.addLine(event.text);
        break;
      case "warning":
      case "error":
        results.addReport(event);
        break;
      case "progress":
        this.status.show(event);
        break;
      case "done":
        results.endPrinting();
        this.status.end(outcomeOf(results));
        break;
    }
  }
}

function outcomeOf(results: Results): string {
  if (results.reports.some((report) => report.type === "error")) {
    return "Failed after";
  }
  return results.isEmpty ? "Done, with no output, in" : "Done in";
}
