import type { Board } from "./board";
import type { Deadline } from "./deadline";

/** Sends jobs home, smallest first, until no single one can go without passing the deadline or breaking a constraint. */
export function undoIdleMoves(board: Board, deadline: Deadline): void {
  const { instance, open } = board.origin;
  const loads = board.wholeLoads();
  const rooms = deadline.wholeCapacities().map((capacity, machine) => capacity - loads[machine]);
  const pending = new Set(open);
  // A set is iterated in order of insertion, so a machine that gains room comes up again.
  for (const machine of pending) {
    pending.delete(machine);
    const gridRoom = deadline.capacities[machine] - board.loads[machine];
    const gone = board.goneFrom(machine);
    board.work += 10 + gone.length;
    const fitting = gone.filter((job) => board.sizes[job] <= gridRoom);
    for (const job of fitting.sort((a, b) => board.sizes[a] - board.sizes[b] || a - b)) {
      const size = instance.sizes.whole(job);
      if (size > rooms[machine] || !board.mayReturn(job)) continue;
      const host = board.machineOf[job];
      board.move(job, machine);
      rooms[machine] -= size;
      rooms[host] += size;
      pending.add(host);
    }
  }
}

/** Sends all the jobs of a cycle home together, if that keeps the deadline. */
export function undoIdleCycle(board: Board, jobs: readonly number[], deadline: Deadline): void {
  const { home, instance } = board.origin;
  const hosts = jobs.map((job) => board.machineOf[job]);
  for (const job of jobs) board.move(job, home[job]);
  const fits = (machine: number): boolean => {
    const roundedOff = instance.sizes.onGrid ? 0 : home.length;
    return board.loads[machine] + roundedOff <= deadline.capacities[machine];
  };
  if (!jobs.every((job) => board.mayReturn(job) && fits(home[job])))
    jobs.forEach((job, i) => board.move(job, hosts[i]));
}
