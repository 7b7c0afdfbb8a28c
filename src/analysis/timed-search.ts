import type { Run } from "../core/algorithms/run";
import type { Instance } from "../core/instance";
import { max, ZERO } from "../core/numbers/rational";
import type { Bounds } from "../core/optimum/contract";
import { searchOptimum } from "../core/optimum/search";

export const DEFAULT_TIME_LIMIT = 2;

/** The search for the optimum, which a clock may pause. This is the only place where time affects a figure. */
export class TimedSearch {
  bounds: Bounds;
  /** Whether more time would not help. */
  hasEnded: boolean;
  private readonly steps: Iterator<Bounds, void>;

  /** Computes the quick bounds, starting from what the runs found. */
  constructor(instance: Instance, runs: readonly Pick<Run, "after" | "provedLower">[] = []) {
    const knownLower = runs.map((run) => run.provedLower ?? ZERO).reduce(max, ZERO);
    this.steps = searchOptimum(instance, { known: runs.map((run) => run.after), knownLower });
    this.bounds = this.steps.next().value as Bounds;
    this.hasEnded = this.bounds.proved;
  }

  runFor(seconds: number): Bounds {
    const deadline = performance.now() + seconds * 1000;
    while (!this.hasEnded && performance.now() < deadline) {
      const step = this.steps.next();
      if (!step.done) this.bounds = step.value;
      this.hasEnded = step.done || this.bounds.proved;
    }
    return this.bounds;
  }
}
