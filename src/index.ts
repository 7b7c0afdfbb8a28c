export * from "./analysis/adversary/library";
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
export { createScheduler, type Scheduler, type SchedulerOptions } from "./analysis/library/scheduler";
