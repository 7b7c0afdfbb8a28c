export { compareAlgorithms, type CompareOptions, type Comparison } from "./analysis/adversary/compare";
export type { OwnAlgorithm, OwnMove, OwnScheduler } from "./analysis/adversary/own-algorithm";
export { playAdversary, type AdversaryOptions } from "./analysis/adversary/play";
export type { WorstCase } from "./analysis/adversary/worst-case";
export type * from "./analysis/json-types";
export type { Workload } from "./analysis/library/arguments";
export {
  planMoves,
  solveOptimum,
  type MovePlan,
  type PlanOptions,
  type SolveOptions,
} from "./analysis/library/offline";
export { runScenario, type RunOptions } from "./analysis/library/run-scenario";
export { createScheduler, type FinishedRun, type Scheduler, type SchedulerOptions } from "./analysis/library/scheduler";
