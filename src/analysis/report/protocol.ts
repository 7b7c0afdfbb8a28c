// Everything that passes between the report page and its host. The page imports these types and nothing else.

export type ToPage =
  /** `source` identifies the scenario; the page keeps it in its saved state. Queries quote `revision`. */
  | { readonly type: "report"; readonly source: string; readonly revision: number; readonly report: Report }
  | { readonly type: "answer"; readonly id: number; readonly answer: Answer }
  /** The scenario has errors. A report that is already drawn stays, marked as out of date. */
  | { readonly type: "invalid"; readonly source: string; readonly problems: readonly Problem[] }
  /** Work is under way, until a message without an activity. */
  | { readonly type: "busy"; readonly activity?: string }
  | { readonly type: "show-comparison" };

export type FromPage =
  | { readonly type: "ready" }
  /** A query about an outdated revision is never answered: a newer report is on its way. */
  | { readonly type: "query"; readonly id: number; readonly revision: number; readonly query: Query }
  | { readonly type: "reveal"; readonly line: number }
  /** `run` is an index into the scenario's algorithms. */
  | { readonly type: "write-budget"; readonly revision: number; readonly run: number; readonly budget: number }
  | { readonly type: "save-png"; readonly name: string; readonly base64: string }
  | { readonly type: "command"; readonly command: PageCommand };

export type PageCommand = "proveOptimum" | "compareAll" | "exportPlan" | "exportReport";

export interface Problem {
  readonly line: number;
  readonly message: string;
}

export interface Report {
  readonly title: string;
}

export type Query = never;
export type Answer = never;
