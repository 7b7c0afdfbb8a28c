import type { Edit } from "../scenario/diagnostics";
import { forEachLine, tokensOf } from "../scenario/syntax/tokens";
import { readWords } from "./line";

interface Line {
  readonly original: string;
  readonly statement: string;
  readonly comment?: string;
}

/**
 * Keywords in lower case, one space between words, and the comments of neighbouring statements in one column.
 * Numbers, names and comments stay as they are typed, and a line with a fault is left alone.
 */
export function formatScenario(text: string): Edit[] {
  const lines: Line[] = [];
  forEachLine(text, (lineText, line) => void lines.push(tidy(lineText, line)));
  const edits: Edit[] = [];
  let width = 0;
  lines.forEach((current, index) => {
    if (!hasTrailingComment(current)) width = 0;
    else if (width === 0) {
      for (let next = index; hasTrailingComment(lines[next]); next++) {
        width = Math.max(width, lines[next].statement.length + 1);
      }
    }
    const formatted = current.statement.padEnd(width) + (current.comment ?? "");
    if (formatted === current.original) return;
    edits.push({ line: index + 1, column: 1, endColumn: current.original.length + 1, text: formatted });
  });
  return edits;
}

function tidy(original: string, line: number): Line {
  const { words, faults } = readWords(original, line);
  if (faults.length > 0) return { original, statement: original };
  const keywords = new Map(words.map(({ column, keyword }) => [column, keyword?.word]));
  const tokens = [...tokensOf(original, line)];
  const comment = tokens.at(-1)?.kind === "comment" ? tokens.pop()?.text.trimEnd() : undefined;
  return { original, statement: tokens.map(({ column, text }) => keywords.get(column) ?? text).join(" "), comment };
}

function hasTrailingComment(line: Line | undefined): boolean {
  return line?.comment !== undefined && line.statement !== "";
}
