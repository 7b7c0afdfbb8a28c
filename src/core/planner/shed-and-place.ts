import { NONE } from "../instance";
import { sum } from "../structures/arrays";
import { MinHeap } from "../structures/min-heap";
import type { Board } from "./board";
import { Receivers } from "./receivers";

export interface Style {
  /** Whether a job goes to the machine with the most room, rather than to the one that it fits best. */
  readonly spread: boolean;
  /** Whether to spend moves, rather than shed much more than is needed. */
  readonly thrifty: boolean;
}

/**
 * Builds a plan for the capacities from the origin. Each overfull machine sheds its largest jobs, and last the smallest
 * that suffices; all of them are placed largest first, and one that fits nowhere gives way to a smaller one.
 * Returns whether every machine is within its capacity. Either way the board respects the limits and constraints.
 */
export function shedAndPlace(board: Board, capacities: Float64Array, budget: number, style: Style): boolean {
  const { origin, sizes } = board;
  const { jobAt, sizeAt, firstSlot, forced, open } = origin;
  board.liftForced();
  const receivers = new Receivers(board, capacities);
  const overshoot = style.thrifty ? fairOvershoot(board, capacities) : Infinity;
  const cursors = firstSlot.slice();
  const offered = new Int32Array(origin.machineCount).fill(NONE);
  const offers = new MinHeap();

  const offerNext = (machine: number): void => {
    const excess = -receivers.roomOn(machine);
    if (excess <= 0 || offered[machine] !== NONE) return;
    const end = firstSlot[machine + 1];
    const largest = Math.min(receivers.mostRoom(), origin.volumeLimit - board.volume);
    let first = cursors[machine];
    if (first < end && sizeAt[first] > largest) first = origin.firstAtMost(largest, first, end);
    let slot = first < end && sizeAt[first] >= excess ? origin.firstAtMost(excess - 1, first, end) : first;
    const hasSmaller = slot < end && sizeAt[slot] > 0;
    if (slot > first && (sizeAt[slot - 1] - excess <= overshoot || !hasSmaller)) slot--;
    else if (!hasSmaller) return;
    offered[machine] = slot;
    // Of equal jobs the one on the machine with most to shed goes first, so that no machine is left with the small ones.
    offers.push(machine, -sizeAt[slot] - excess / (excess + sizeAt[slot]));
    board.work += 15;
  };
  const receiverFor = (job: number): number =>
    style.spread ? receivers.roomiestFor(job, sizes[job]) : receivers.tightestFor(job);

  open.forEach(offerNext);
  for (let placed = 0; placed < forced.length || (offers.size > 0 && board.moveCount < budget);) {
    if (placed < forced.length && (sizes[forced[placed]] + 1 >= -offers.topKey() || board.moveCount >= budget)) {
      const job = forced[placed++];
      const fitting = receiverFor(job);
      const to = fitting === NONE ? receivers.roomiestFor(job, -Infinity) : fitting;
      receivers.move(job, to);
      offerNext(to);
      continue;
    }
    const from = offers.pop();
    const slot = offered[from];
    const job = jobAt[slot];
    const isFree = board.isHome(job) && board.volume + sizes[job] <= origin.volumeLimit;
    const to = isFree ? receiverFor(job) : NONE;
    if (to !== NONE) receivers.move(job, to);
    offered[from] = NONE;
    cursors[from] = slot + 1;
    offerNext(from);
  }
  return open.every((machine) => receivers.roomOn(machine) >= 0);
}

/** Each overfull machine's share of the room, or the volume, that may go to waste. */
function fairOvershoot({ origin, loads, volume }: Board, capacities: Float64Array): number {
  const excesses = origin.open.map((machine) => loads[machine] - capacities[machine]).filter((excess) => excess > 0);
  const spareRoom = sum(capacities) - sum(loads);
  return Math.min(spareRoom / 2, origin.volumeLimit - volume - sum(excesses)) / Math.max(1, excesses.length);
}
