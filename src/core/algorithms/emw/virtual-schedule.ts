import type { Assignment } from "../../instance";
import { Amounts } from "../../numbers/amounts";
import { toNumber } from "../../numbers/rational";
import { isAtMost } from "../../numbers/tolerance";
import { solve, WORK_PER_SECOND } from "../../optimum/search";

export interface VirtualSchedule {
  readonly assignment: Assignment;
  readonly makespan: number;
  /** The best proved bound on `makespan` over the optimum of the whole input; 1 where the paper's ratio holds. */
  readonly ratio: number;
}

const USUAL_WORK = WORK_PER_SECOND / 25;
const WORK_TO_KEEP_THE_GUARANTEE = WORK_PER_SECOND / 4;

/**
 * Step 1a: the removed large jobs, alone on empty machines, as well as a fixed amount of work allows.
 * `wholeLower` is a lower bound on the optimum of the whole input.
 */
export function scheduleVirtually(sizes: Float64Array, speeds: Float64Array, wholeLower: number): VirtualSchedule {
  const { assignment, lower, upper } = solve(
    { sizes: Amounts.of(sizes), speeds: Amounts.of(speeds) },
    {
      work: WORK_TO_KEEP_THE_GUARANTEE,
      shouldStop: (bounds) => bounds.work >= USUAL_WORK && isAtMost(toNumber(bounds.upper), wholeLower),
    },
  );
  const makespan = toNumber(upper);
  const bestLower = Math.max(toNumber(lower), wholeLower);
  return { assignment, makespan, ratio: isAtMost(makespan, bestLower) ? 1 : makespan / bestLower };
}
