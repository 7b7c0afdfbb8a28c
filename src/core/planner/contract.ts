import type { Assignment, Instance, Move } from "../instance";
import type { Rational } from "../numbers/rational";

export interface PlanRequest {
  /** Must be free of obstacles (`findObstacle`). */
  readonly instance: Instance;
  /** Where the jobs are now. It may break `apart` or use draining machines; the plan mends that. */
  readonly start: Assignment;
  /** Infinity for no limit. */
  readonly maxMoves: number;
  /** The most total size that may move. */
  readonly maxVolume?: Rational;
  /** An algorithm's own result. If it is within the limits, the plan is no worse. */
  readonly ownResult?: Assignment;
  /** Called between rounds with the share of the work done, from 0 to 1. It may throw to cancel. */
  readonly onProgress?: (share: number) => void;
}

/** Moves that block each other under `apart`: each target still holds a job of the same label. */
export interface Cycle {
  readonly jobs: readonly number[];
  /** The last of `jobs`. It is set aside just before the first of them moves, so that the others can go. */
  readonly parkedJob: number;
  /** A machine that can hold it meanwhile, or NONE if it must be taken offline. */
  readonly parkOn: number;
}

export interface OrderedMoves {
  /** Each moved job once, in an order that can be carried out (given that each cycle's job is parked first). */
  readonly moves: readonly Move[];
  readonly cycles: readonly Cycle[];
}

/** The best plan found for one budget. */
export interface CurvePoint extends OrderedMoves {
  readonly budget: number;
  readonly makespan: Rational;
  /** No plan within this budget and the volume ends sooner. */
  readonly lower: Rational;
  readonly proved: boolean;
}

export interface Plan extends CurvePoint {
  readonly assignment: Assignment;
  /** By rising budget and never rising makespan, from the fewest moves that are allowed to this plan's budget. */
  readonly curve: readonly CurvePoint[];
}

/** The moves that `drain` and `apart` force do not fit the limits. */
export interface Shortfall {
  readonly limit: "moves" | "volume";
  readonly forcedByDrain: number;
  readonly forcedByApart: number;
  readonly forcedVolume: Rational;
}

export type PlanOutcome = { readonly plan: Plan } | { readonly shortfall: Shortfall };
