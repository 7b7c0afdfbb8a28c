import { NONE, type Assignment } from "../instance";
import { EarliestFinish } from "../structures/earliest-finish";
import { descendingOrder } from "../structures/order";
import { labelCount } from "./obstacles";
import type { Problem } from "./problem";

/**
 * Puts each job that has no machine, largest first, where it finishes first (Graham's LPT), and returns the same array.
 * The jobs of a label are placed together, when its largest comes up, which always leaves a machine for each.
 */
export function placeRest(problem: Problem, assignment: Assignment): Assignment {
  const { sizes, speeds, apart, draining } = problem.instance;
  if (!assignment.includes(NONE)) return assignment;
  const { values } = sizes;
  const order = sizes.onGrid ? problem.jobs : descendingOrder(values);
  const loads = new Float64Array(speeds.length);
  for (let job = 0; job < values.length; job++) if (assignment[job] >= 0) loads[assignment[job]] += values[job];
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
    for (let member = first[apart[job]]; member !== NONE; member = next[member]) {
      finish.setLoad(assignment[member] >= 0 ? assignment[member] : place(member), Infinity);
    }
    for (let member = first[apart[job]]; member !== NONE; member = next[member]) {
      finish.setLoad(assignment[member], loads[assignment[member]]);
    }
  }
  return assignment;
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
  for (let i = order.length - 1; i >= 0; i--) if (assignment[order[i]] < 0) prepend(order[i]);
  assignment.forEach((machine, job) => machine >= 0 && prepend(job));
  return { first, next };
}
