/** All that one run has given, in order. */

import { Printed } from "./printed.ts";
import type { Report, Shown } from "./protocol.ts";
import { type Origin, reportBlock } from "./report.ts";
import { valueBlock } from "./value.ts";

export class Results {
  readonly reports: Report[] = [];
  private printed: Printed | null = null;

  constructor(
    private readonly list: HTMLElement,
    private readonly origin: Origin,
  ) {
    list.replaceChildren();
  }

  get isEmpty(): boolean {
    return this.list.childElementCount === 0;
  }

  addValue(shown: Shown): void {
    this.append(valueBlock(shown));
  }

  addReport(report: Report): void {
    this.reports.push(report);
    this.append(reportBlock(report, this.origin));
  }

  addLine(line: string): void {
    if (this.printed === null) {
      this.printed = new Printed(line);
      this.list.append(this.printed.block);
    } else {
      this.printed.add(line);
    }
  }

  endPrinting(): void {
    this.printed?.draw();
    this.printed = null;
  }

  private append(block: HTMLElement): void {
    this.endPrinting();
    this.list.append(block);
  }
}
