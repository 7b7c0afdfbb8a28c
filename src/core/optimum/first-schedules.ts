import type { Assignment } from "../instance";
import { compare, max, type Rational } from "../numbers/rational";
import { placeRest } from "./greedy";
import { respectsConstraints } from "./obstacles";
import { firstFit, type Packing } from "./packing";
import type { Problem } from "./problem";
import { Progress } from "./progress";

/** Above this many jobs, first fit does the bulk of the first schedule, as it handles equal sizes at one stroke. */
const MOST_JOBS_FOR_LPT = 50_000;
const MULTIFIT_ROUNDS = 8;
const MULTIFIT_ROUNDS_WHEN_HUGE = 3;

/** The best of LPT, the known schedules and MULTIFIT (Coffman, Garey and Johnson). */
export function firstSchedules(problem: Problem, lower: Rational, known: readonly Assignment[]): Progress {
  const { instance, jobs, stock } = problem;
  const inBulk = jobs.length > MOST_JOBS_FOR_LPT && !instance.apart;
  const start = problem.partialAssignment(inBulk ? firstFitAt(problem, lower).packing : []);
  const progress = new Progress(problem, lower, placeRest(problem, start));
  progress.work += 2000 + (inBulk ? 10 : 25) * jobs.length + 100 * problem.machines.length;
  for (const assignment of known) {
    if (!progress.proved && respectsConstraints(instance, assignment)) progress.offer(assignment.slice());
  }
  multifit(progress, stock.sizes.length > MOST_JOBS_FOR_LPT ? MULTIFIT_ROUNDS_WHEN_HUGE : MULTIFIT_ROUNDS);
  return progress;
}

function multifit(progress: Progress, rounds: number): void {
  const { problem } = progress;
  const { capacities } = problem;
  let best: Packing | undefined;
  let [low, high] = [progress.lower, progress.relaxedUpper];
  for (let round = 0; round < rounds && compare(low, high) < 0; round++) {
    const time = round === 0 ? low : capacities.between(low, high);
    const { packing, complete } = firstFitAt(problem, time);
    progress.work += 500 + 4 * packing.length + 10 * problem.machines.length;
    if (complete) [best, high] = [packing, time];
    else low = max(low, capacities.nextTime(capacities.at(time)));
  }
  if (best) progress.offerPacking(best);
}

function firstFitAt(problem: Problem, time: Rational): ReturnType<typeof firstFit> {
  return firstFit(problem.stock, problem.roomsIn(problem.capacities.at(time)), problem.machines.toReversed());
}
