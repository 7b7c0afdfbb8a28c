import { writeSync } from "node:fs";

const QUIET_MILLISECONDS = 400;
const CLEAR_LINE = "\r\x1b[K";

/** One line on standard error that says what long work is doing. It shows only on a terminal. */
export class ProgressLine {
  private readonly start = performance.now();
  private shown = "";

  show(activity: string, share?: number): void {
    if (!process.stderr.isTTY || performance.now() - this.start < QUIET_MILLISECONDS) return;
    const text = `${activity}${share === undefined ? "" : ` (${Math.floor(share * 100)}%)`}...`;
    // Written directly, since the work does not yield to the event loop.
    if (text !== this.shown) writeSync(2, CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    this.shown = text;
  }

  clear(): void {
    if (this.shown) writeSync(2, CLEAR_LINE);
    this.shown = "";
  }
}
