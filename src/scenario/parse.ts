import { decodeText } from "./decode";
import { diagnostic, FILE_START, inFileOrder, LINE_END, type Code, type Diagnostic, type Span } from "./diagnostics";
import type { FileReader } from "./importers/contract";
import { readerOf } from "./imports";
import { FILE_TOO_LARGE, MAX_ERRORS, MAX_FILE_BYTES } from "./limits";
import { Draft } from "./meaning/draft";
import type { Scenario } from "./scenario";
import { readLine } from "./syntax/statements";
import { forEachLine, stringValue, tokensOf } from "./syntax/tokens";
import { withThousands } from "./words";

export interface Parsed {
  /** Absent if any diagnostic is an error. */
  readonly scenario?: Scenario;
  readonly diagnostics: readonly Diagnostic[];
}

class TooManyErrors {}

/** Reads a scenario from its text, or from a file's bytes. It never throws on bad input. */
export function parseScenario(source: string | Uint8Array, readFiles: FileReader = readerOf(new Map())): Parsed {
  const refuse = (code: Code, message: string): Parsed => ({ diagnostics: [diagnostic(code, FILE_START, message)] });
  if (source.length > MAX_FILE_BYTES) return refuse("limit-exceeded", `This file ${FILE_TOO_LARGE}`);
  const { text, guessed } = typeof source === "string" ? { text: source, guessed: false } : decodeText(source);
  if (text.includes("\0"))
    return refuse("unreadable-file", "This is not a text file. Save the scenario as UTF-8 text.");

  const diagnostics: Diagnostic[] = guessed ? [encodingWarning(text)] : [];
  let errorCount = 0;
  const draft = new Draft((fault) => {
    diagnostics.push(fault);
    if (fault.severity === "error" && ++errorCount === MAX_ERRORS) throw new TooManyErrors();
  }, readFiles);
  try {
    const firstStatement = readLines(text, draft, () => errorCount);
    draft.check(firstStatement);
    const scenario = errorCount === 0 ? draft.build(firstStatement) : undefined;
    return { scenario: errorCount === 0 ? scenario : undefined, diagnostics: withinLines(diagnostics, text) };
  } catch (thrown) {
    if (!(thrown instanceof TooManyErrors)) throw thrown;
    const message = `Reading stopped here, after ${withThousands(MAX_ERRORS)} errors. Mend them to see any others.`;
    diagnostics.push(diagnostic("limit-exceeded", diagnostics[diagnostics.length - 1], message));
    return { diagnostics: withinLines(diagnostics, text) };
  }
}

/** Returns the span of the first statement. */
function readLines(text: string, draft: Draft, errorCount: () => number): Span {
  let firstStatement: Span | undefined;
  forEachLine(text, (lineText, line) => {
    const errorsBefore = errorCount();
    const keyword = readLine(lineText, line, draft, draft.report);
    firstStatement ??= keyword;
    if (errorCount() === errorsBefore || /^\s*(job|sizes|generate|algorithm|expect)\s/i.test(lineText)) return;
    draft.mayLackMachines = true;
    for (const token of tokensOf(lineText.slice(0, 1000), line)) {
      draft.unreadWords.add((token.kind === "string" && stringValue(token)) || token.text);
    }
  });
  return firstStatement ?? FILE_START;
}

function encodingWarning(text: string): Diagnostic {
  let span = FILE_START;
  forEachLine(text, (lineText, line) => {
    const index = lineText.search(/\P{ASCII}/u);
    if (index >= 0) span = { line, column: index + 1, endColumn: index + 2 };
    return index < 0;
  });
  const message =
    "This file is not UTF-8 or UTF-16, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";
  return diagnostic("encoding-guessed", span, message);
}

/** Sorts the diagnostics, and ends those that cover a whole line where the line ends. */
function withinLines(diagnostics: readonly Diagnostic[], text: string): Diagnostic[] {
  const lengths = new Map(diagnostics.filter((fault) => fault.endColumn === LINE_END).map(({ line }) => [line, 0]));
  if (lengths.size > 0)
    forEachLine(text, (lineText, line) => void (lengths.has(line) && lengths.set(line, lineText.length)));
  return inFileOrder(diagnostics).map((fault) =>
    fault.endColumn === LINE_END ? { ...fault, endColumn: (lengths.get(fault.line) ?? 0) + 1 } : fault,
  );
}
