import assert from "node:assert/strict";
import { toText } from "../../src/core/numbers/rational";
import { parseScenario } from "../../src/scenario/parse";

/** The scenario of a source that must have no error. */
export function scenarioOf(source, readFiles?) {
  const { scenario, diagnostics } = parseScenario(source, readFiles);
  assert.ok(scenario, JSON.stringify(diagnostics));
  return scenario;
}

/** Each job as "NAME SIZE", with its exact size. */
export function jobsOf({ jobs, instance }) {
  return Array.from({ length: jobs.count }, (_, job) => `${jobs.nameOf(job)} ${toText(instance.sizes.at(job))}`);
}

export function withFix(text: string, { edits }) {
  const lines = text.split("\n");
  for (const { line, column, endColumn, text } of edits.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + text + lines[line - 1].slice(endColumn - 1);
  }
  return lines.join("\n");
}

/** Takes the marks out of a text such as `sizes «-1»`, and gives the range that they enclose. */
export function unmark(marked: string) {
  const lines = marked.split("\n");
  const index = lines.findIndex((line) => line.includes("«"));
  const range = { line: index + 1, column: lines[index].indexOf("«") + 1, endColumn: lines[index].indexOf("»") };
  return { text: marked.replace(/[«»]/g, ""), range };
}

export const rangeOf = ({ line, column, endColumn }) => ({ line, column, endColumn });
