import { NONE } from "../instance";
import { EarliestFinish } from "../structures/earliest-finish";
import { MinHeap } from "../structures/min-heap";
import type { Board } from "./board";

/** How many jobs of the latest machine are tried before the greedy moves end. */
const TRIES = 12;

/** Moves each job to the machine where it finishes first, among those that it may go to. */
class Dispatcher {
  private readonly finish: EarliestFinish;

  constructor(private readonly board: Board) {
    const { instance, machineCount } = board.origin;
    this.finish = new EarliestFinish(instance.speeds.values);
    for (let machine = 0; machine < machineCount; machine++) this.refresh(machine);
    board.work += 30 * machineCount;
  }

  machineFor(job: number): number {
    const { board, finish } = this;
    const barred: number[] = [];
    let machine = finish.machineFor(board.sizes[job]);
    for (; board.rivalOn(machine, job) !== NONE; machine = finish.machineFor(board.sizes[job])) {
      barred.push(machine);
      finish.setLoad(machine, Infinity);
    }
    for (const other of barred) this.refresh(other);
    board.work += 20 + 40 * barred.length;
    return machine;
  }

  move(job: number, to: number): void {
    const from = this.board.machineOf[job];
    this.board.move(job, to);
    if (from !== this.board.limbo) this.refresh(from);
    this.refresh(to);
  }

  private refresh(machine: number): void {
    const { origin, loads } = this.board;
    this.finish.setLoad(machine, origin.instance.draining?.[machine] ? Infinity : loads[machine]);
  }
}

/** The first plan: only the forced jobs move, largest first. */
export function placeForced(board: Board): void {
  board.liftForced();
  const dispatcher = new Dispatcher(board);
  for (const job of board.origin.forced) dispatcher.move(job, dispatcher.machineFor(job));
}

/** Adds moves to the board: each takes a job off the latest machine, the largest that then finishes sooner. */
export function moveOffLatest(board: Board, budget: number, workLimit: number): void {
  const { origin, loads } = board;
  const { jobAt, sizeAt, firstSlot } = origin;
  const speeds = origin.instance.speeds.values;
  const dispatcher = new Dispatcher(board);
  const timeOf = (machine: number): number => loads[machine] / speeds[machine];
  const latest = new MinHeap();
  for (const machine of origin.open) latest.push(machine, -timeOf(machine));
  const cursors = firstSlot.slice();

  const relieve = (from: number): number => {
    const end = firstSlot[from + 1];
    let slot = origin.firstAtMost(origin.volumeLimit - board.volume, cursors[from], end);
    for (let tries = 0; tries < TRIES; tries++) {
      while (slot < end && !board.isHome(jobAt[slot])) slot++;
      if (slot === end || sizeAt[slot] === 0) break;
      const to = dispatcher.machineFor(jobAt[slot]);
      const room = timeOf(from) * speeds[to] - loads[to];
      if (to !== from && sizeAt[slot] < room) {
        dispatcher.move(jobAt[slot], to);
        cursors[from] = slot + 1;
        return to;
      }
      slot = origin.firstAtMost(tries < TRIES / 2 ? sizeAt[slot] : sizeAt[slot] / 2, slot + 1, end);
    }
    return NONE;
  };
  while (board.moveCount < budget && latest.size > 0 && board.work < workLimit) {
    const time = -latest.topKey();
    const from = latest.pop();
    if (time !== timeOf(from)) continue;
    const to = relieve(from);
    if (to === NONE) return;
    latest.push(from, -timeOf(from));
    latest.push(to, -timeOf(to));
    board.work += 20;
  }
}
