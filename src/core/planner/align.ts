import { NONE, type Assignment, type Instance } from "../instance";
import { append } from "../structures/lists";

/** A schedule with the finishing times of `goal`, renamed so that many jobs are where they are in `start`. */
export function alignWith(instance: Instance, start: Assignment, goal: Assignment): Assignment {
  return matchJobs(instance, start, matchMachines(instance, start, goal));
}

/** Machines of one speed trade their whole contents, those that share most jobs first. */
function matchMachines({ speeds, pinnedTo, draining }: Instance, start: Assignment, goal: Assignment): Assignment {
  const count = speeds.length;
  const renamed = new Int32Array(count).fill(NONE);
  const taken = new Uint8Array(count);
  const match = (machine: number, name: number): void => {
    if (renamed[machine] !== NONE || taken[name] || speeds.whole(machine) !== speeds.whole(name)) return;
    renamed[machine] = name;
    taken[name] = 1;
  };
  pinnedTo?.forEach((machine) => machine >= 0 && match(machine, machine));
  draining?.forEach((drains, machine) => drains && match(machine, machine));

  const shared = new Map<number, number>();
  goal.forEach((machine, job) => {
    const pair = machine * count + start[job];
    shared.set(pair, (shared.get(pair) ?? 0) + 1);
  });
  for (const [pair] of [...shared].sort((a, b) => b[1] - a[1])) match(Math.floor(pair / count), pair % count);

  const unused = new Map<bigint, number[]>();
  taken.forEach((isTaken, name) => isTaken || append(unused, speeds.whole(name), name));
  renamed.forEach((name, machine) => name === NONE && match(machine, unused.get(speeds.whole(machine))?.pop() ?? NONE));
  return goal.map((machine) => renamed[machine]);
}

/** Jobs of one size and label trade places, so that none leaves a machine that its like goes to. */
function matchJobs({ sizes, apart }: Instance, start: Assignment, goal: Assignment): Assignment {
  const result = goal.slice();
  const alike = new Map<string, number[]>();
  goal.forEach((to, job) => to !== start[job] && append(alike, `${sizes.whole(job)} ${apart?.[job]}`, job));
  for (const jobs of alike.values()) {
    const places = new Map<number, number>();
    for (const job of jobs) places.set(goal[job], (places.get(goal[job]) ?? 0) + 1);
    const movers = jobs.filter((job) => {
      const free = places.get(start[job]) ?? 0;
      if (free > 0) places.set((result[job] = start[job]), free - 1);
      return free === 0;
    });
    for (const [machine, free] of places) for (const job of movers.splice(movers.length - free)) result[job] = machine;
  }
  return result;
}
