// The JSON result, which is also what the library returns. Fields may be added, but never renamed or removed.
// Machines and jobs are 0-based indexes in the order declared; lines and columns start at 1.

/** For bad input there are only `formatVersion` and `diagnostics`. */
export interface ResultJson<Jobs = JobJson[]> {
  formatVersion: 1;
  unit?: "seconds" | "bytes" | "none";
  machines?: { name: string; speed: number; drain?: true }[];
  jobCount?: number;
  /** Left out of a summary. */
  jobs?: Jobs;
  optimum?: OptimumJson;
  runs?: RunJson[];
  diagnostics: DiagnosticJson[];
}

export interface JobJson {
  name: string;
  size: number;
}

export interface OptimumJson {
  lower: number;
  upper: number;
  proved: boolean;
  /** A schedule whose makespan is `upper`. Left out of a summary. */
  assignment?: number[];
}

export interface ScheduleJson {
  makespan: number;
  /** Each job's machine. Left out of a summary. */
  assignment?: number[];
}

export interface MigrationJson {
  job: number;
  from: number;
  to: number;
}

export interface RunJson {
  algorithm: string;
  /** The id with its options, as it would follow `algorithm` in a scenario. */
  label: string;
  parameters: Record<string, number | boolean | readonly number[]>;
  /** Null where none holds. `migrations` is null where no bound on them is known. */
  guarantee: { ratio: number; migrations: number | null; buffer?: number } | null;
  before: ScheduleJson;
  after: ScheduleJson;
  /** In an order that can be carried out. */
  migrations: MigrationJson[];
  volumeMoved: number;
  ratio: { lower: number; upper: number };
  /** With `budget` or `volume`. */
  plan?: PlanJson;
  /** For a buffer algorithm. */
  mostHeld?: number;
  /** For an algorithm that moves jobs while others arrive. */
  movesAlongTheWay?: number;
}

export interface PlanJson {
  /** Null where only the volume is limited. */
  budget: number | null;
  /** No plan within the limits has a lower makespan. */
  lower: number;
  proved: boolean;
  /** Makespan against moves. */
  curve: { budget: number | null; moves: number; makespan: number; lower: number; proved: boolean }[];
  /** Moves that block each other. First put `parkedJob` on `parkOn`, or take it offline if that is null. */
  cycles: { jobs: number[]; parkedJob: number; parkOn: number | null }[];
}

export interface DiagnosticJson {
  code: string;
  severity: "error" | "warning" | "information" | "hint";
  line: number;
  column: number;
  endColumn: number;
  message: string;
}
