import { exactMakespan, NONE, type Assignment } from "../instance";
import { compare } from "../numbers/rational";
import { placeRest } from "../optimum/greedy";
import { respectsConstraints } from "../optimum/obstacles";
import { Problem } from "../optimum/problem";
import { quickLowerBound } from "../optimum/quick-bounds";
import type { CurvePoint, PlanOutcome, PlanRequest } from "./contract";
import { findShortfall, forcedJobs } from "./forced";
import { orderMoves } from "./move-order";

/** The best plan found within the limits, or the moves that the constraints force if those exceed them. */
export function planMoves({ instance, start, maxMoves, maxVolume, ownResult }: PlanRequest): PlanOutcome {
  const { sizes, speeds } = instance;
  const forced = forcedJobs(instance, start);
  const shortfall = findShortfall(instance, forced, maxMoves, maxVolume);
  if (shortfall) return { shortfall };
  const lower = quickLowerBound(instance);
  const pointOf = (assignment: Assignment): CurvePoint & { assignment: Assignment } => {
    const makespan = exactMakespan(instance, assignment);
    const order = orderMoves(instance, start, assignment);
    const proved = compare(makespan, lower) === 0;
    return { ...order, assignment, budget: order.moves.length, makespan, lower, proved };
  };
  const mended = start.slice();
  for (const job of forced.byDrain.concat(forced.byApart)) mended[job] = NONE;
  const problem = new Problem(instance);
  const curve = [pointOf(placeRest(problem, mended))];
  let best = curve[0];
  const offer = (assignment: Assignment): boolean => {
    const point = pointOf(assignment);
    if (point.budget > maxMoves || compare(point.makespan, best.makespan) >= 0) return false;
    if (maxVolume && compare(sizes.sumOf(point.moves.map(({ job }) => job)), maxVolume) > 0) return false;
    if (!respectsConstraints(instance, assignment)) return false;
    curve.push((best = point));
    return true;
  };
  while (curve.length < 30) {
    const times = problem.loadsOf(best.assignment).map((load, machine) => load / speeds.values[machine]);
    const latest = times.indexOf(Math.max(...times));
    const jobs = problem.jobs.filter((job) => best.assignment[job] === latest).subarray(0, 20);
    if (!jobs.some((job) => offer(placeRest(problem, best.assignment.with(job, NONE))))) break;
  }
  if (ownResult) offer(ownResult);
  const last = { ...best, budget: maxMoves };
  return { plan: { ...last, curve: [...curve.filter(({ budget }) => budget < best.budget), last] } };
}
