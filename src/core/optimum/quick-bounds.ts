import type { Instance } from "../instance";
import { add, compare, divide, max, multiply, rational, ZERO, type Rational } from "../numbers/rational";
import { CountingBounds } from "./counting-bounds";
import { LabelBounds } from "./label-bounds";
import { Problem } from "./problem";

/** A lower bound on the optimum that needs no search. The instance must have no obstacle. */
export function quickLowerBound(instance: Instance): Rational {
  if (instance.sizes.total.num === 0n) return ZERO;
  const problem = new Problem(instance);
  return lowerBoundOf(problem, new CountingBounds(problem.stock), ZERO);
}

/** `known` is a lower bound to start from. Some job must have a positive size. */
export function lowerBoundOf(problem: Problem, counting: CountingBounds, known: Rational): Rational {
  const { capacities, instance } = problem;
  const labels = instance.apart && new LabelBounds(problem, instance.apart);
  const refutes = (full: Float64Array): boolean => {
    const rooms = problem.roomsIn(full);
    return counting.refutes(rooms) || (labels?.refutes(rooms) ?? false);
  };

  let low = max(known, fluidBound(problem));
  if (instance.sizes.onGrid) low = capacities.nextTime(capacities.below(low));
  let high: Rational | undefined;
  let step = capacities.timeOf(1, problem.machines[0]);
  for (let time = low; !high || compare(low, high) < 0;) {
    const full = capacities.at(time);
    if (refutes(full)) low = capacities.nextTime(full);
    else high = capacities.makespan(full);
    time = high ? capacities.between(low, high) : add(low, step);
    step = multiply(step, rational(8));
  }
  return low;
}

/** What holds even if jobs could be cut: in whole numbers of any length, and so exact off the grid too. */
function fluidBound({ instance, jobs, machines }: Problem): Rational {
  const { sizes, speeds, pinnedTo } = instance;
  let best = ZERO;
  const raise = (num: bigint, den: bigint): void => void (best = max(best, { num, den }));

  let load = 0n;
  let speed = 0n;
  machines.forEach((machine, rank) => {
    speed += speeds.whole(machine);
    if (rank < jobs.length) raise((load += sizes.whole(jobs[rank])), speed);
  });
  raise(divide(sizes.total, sizes.unit).num, speed);
  if (pinnedTo) {
    const groupOf = pinnedTo.map((machine) => (machine < 0 ? speeds.length : machine));
    const pinned = sizes.wholeSums(groupOf, speeds.length + 1);
    for (const machine of machines) raise(pinned[machine], speeds.whole(machine));
  }
  return multiply(best, divide(sizes.unit, speeds.unit));
}
