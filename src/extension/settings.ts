import * as vscode from "vscode";
import { DEFAULT_TIME_LIMIT } from "../analysis/timed-search";

export const LANGUAGE = "sched";

export interface Settings {
  readonly timeLimit: number;
  readonly inlayHints: boolean;
  readonly codeLens: boolean;
  readonly betterPlanHints: boolean;
}

export function settingsFor(scope: vscode.Uri): Settings {
  const section = vscode.workspace.getConfiguration("makespan", scope);
  const timeLimit = section.get<unknown>("timeLimit");
  return {
    timeLimit: typeof timeLimit === "number" && timeLimit >= 0 ? timeLimit : DEFAULT_TIME_LIMIT,
    inlayHints: section.get("inlayHints", true),
    codeLens: section.get("codeLens", true),
    betterPlanHints: section.get("betterPlanHints", true),
  };
}
