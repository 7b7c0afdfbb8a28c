import { dirname } from "node:path";
import { Analysis } from "../analysis/analysis";
import { formatInterval } from "../analysis/format";
import { decodeText } from "../scenario/decode";
import type { Diagnostic } from "../scenario/diagnostics";
import { loadImports, readerOf } from "../scenario/imports";
import { printable } from "../scenario/words";
import { diskAt, readInput } from "./files";
import { ProgressLine } from "./progress";

const SECONDS_BETWEEN_UPDATES = 0.1;

/** Reads a scenario with its data files, runs it, and searches for the optimum for up to `timeLimit` seconds. */
export async function analyseFile(path: string, timeLimit: number, { record = false } = {}): Promise<Analysis> {
  const bytes = await readInput(path);
  const readFiles = readerOf(await loadImports(decodeText(bytes).text, diskAt(dirname(path))));
  const progress = new ProgressLine();
  try {
    const analysis = new Analysis(bytes, {
      readFiles,
      record,
      onProgress: (activity, share) => progress.show(activity, share),
    });
    const start = performance.now();
    for (
      let spent = 0;
      spent < timeLimit && analysis.canSearch && analysis.result;
      spent = (performance.now() - start) / 1000
    ) {
      const { optimum, scenario } = analysis.result;
      progress.show(`Narrowing the optimum, now ${formatInterval(optimum, scenario.unit)}`, spent / timeLimit);
      analysis.searchFor(Math.min(SECONDS_BETWEEN_UPDATES, timeLimit - spent));
    }
    return analysis;
  } finally {
    progress.clear();
  }
}

/** `file:line:column: severity: message [code]`, one a line. */
export function formatDiagnostics(path: string, diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .map(
      ({ line, column, severity, message, code }) =>
        `${printable(`${path}:${line}:${column}: ${severity}: ${message} [${code}]`)}\n`,
    )
    .join("");
}
