import type { Analysis } from "../analysis/analysis";
import type { Code } from "../scenario/diagnostics";

export const ExitStatus = { fine: 0, violated: 1, badInput: 2 } as const;

/** Ends the command with this message and status 2. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly code: Code = "invalid-usage",
  ) {
    super(message);
  }
}

export function statusOf({ result, diagnostics }: Pick<Analysis, "result" | "diagnostics">): number {
  if (!result) return ExitStatus.badInput;
  return diagnostics.some(({ severity }) => severity === "error") ? ExitStatus.violated : ExitStatus.fine;
}
