import type { Run } from "../core/algorithms/run";
import type { Instance } from "../core/instance";
import { compare, max, ZERO } from "../core/numbers/rational";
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
      if (step.done) this.hasEnded = true;
      else this.tighten(step.value);
    }
    return this.bounds;
  }

  /** Takes in what later runs found, so that none of them is shown beating the bounds. */
  learnFrom(runs: readonly Pick<Run, "after" | "makespan" | "provedLower">[]): Bounds {
    for (const { after, makespan, provedLower = ZERO } of runs) {
      this.tighten({ ...this.bounds, lower: provedLower, upper: makespan, assignment: after });
    }
    return this.bounds;
  }

  private tighten(found: Bounds): void {
    const lower = max(this.bounds.lower, found.lower);
    const { upper, assignment } = compare(found.upper, this.bounds.upper) <= 0 ? found : this.bounds;
    this.bounds = { lower, upper, assignment, proved: compare(lower, upper) === 0, work: found.work };
    this.hasEnded ||= this.bounds.proved;
  }
}
