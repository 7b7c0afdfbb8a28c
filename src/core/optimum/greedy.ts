import { NONE, type Assignment } from "../instance";
import type { Amounts } from "../numbers/amounts";
import { withRoom } from "../structures/arrays";
import { EarliestFinish } from "../structures/earliest-finish";
import { descendingOrder } from "../structures/order";
import { labelCount } from "./obstacles";
import type { Problem } from "./problem";

/** Shutting out a label's machines for each job would take quadratic time, so jobs of a long label go in batches. */
const SHUT_OUT_PER_JOB = 8;

/**
 * Puts each job that has no machine, largest first, where it finishes first (Graham's LPT), and returns the same array.
 * A job with a label takes the best machine that the label has not used.
 */
export function placeRest(problem: Problem, assignment: Assignment): Assignment {
  const { sizes, speeds, apart, draining } = problem.instance;
  const { values } = sizes;
  const loads = new Float64Array(speeds.length);
  const order = waitingJobs(sizes, assignment, loads);
  if (order.length === 0) return assignment;
  const finish = new EarliestFinish(speeds.values);
  loads.forEach((load, machine) => finish.setLoad(machine, draining?.[machine] ? Infinity : load));
  const labels = apart && chainLabels(apart, order, assignment);

  const place = (job: number): number => {
    const machine = (assignment[job] = finish.machineFor(values[job]));
    loads[machine] += values[job];
    return machine;
  };
  for (let i = 0; i < order.length; i++) {
    const job = order[i];
    if (assignment[job] >= 0) continue;
    if (!labels || apart[job] < 0) {
      const machine = place(job);
      finish.setLoad(machine, loads[machine]);
      continue;
    }
    const { first, next } = labels;
    let [waiting, placed] = [first[apart[job]], 0];
    for (; assignment[waiting] >= 0; waiting = next[waiting], placed++) finish.setLoad(assignment[waiting], Infinity);
    for (let early = placed / SHUT_OUT_PER_JOB; waiting !== NONE; waiting = next[waiting]) {
      if (values[waiting] < values[job] && --early < 0) break;
      finish.setLoad(place(waiting), Infinity);
    }
    for (let member = first[apart[job]]; member !== waiting; member = next[member]) {
      finish.setLoad(assignment[member], loads[assignment[member]]);
    }
  }
  return assignment;
}

/** The jobs with no machine, largest first. The others are added to `loads`. */
function waitingJobs({ values, grid, onGrid }: Amounts, assignment: Assignment, loads: Float64Array): Int32Array {
  let waiting = new Int32Array(64);
  let count = 0;
  for (let job = 0; job < values.length; job++) {
    if (assignment[job] >= 0) loads[assignment[job]] += values[job];
    else (waiting = withRoom(waiting, count + 1))[count++] = job;
  }
  const keys = new Float64Array(count).map((_, i) => (onGrid ? grid : values)[waiting[i]]);
  return descendingOrder(keys).map((i) => waiting[i]);
}

/** A linked list for each label: the jobs that have a machine, then the others in `order`. */
function chainLabels(
  apart: Int32Array,
  order: Int32Array,
  assignment: Assignment,
): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(labelCount(apart)).fill(NONE);
  const next = new Int32Array(apart.length);
  const prepend = (job: number): void => {
    if (apart[job] < 0) return;
    next[job] = first[apart[job]];
    first[apart[job]] = job;
  };
  for (let i = order.length - 1; i >= 0; i--) prepend(order[i]);
  assignment.forEach((machine, job) => machine >= 0 && prepend(job));
  return { first, next };
}
