import { NONE } from "../instance";
import type { Board } from "./board";

/** The open machines in order of the room that they have left, least first. One that is overfull has negative room. */
export class Receivers {
  private readonly machines: Int32Array;
  private readonly ranks: Int32Array;
  /** For each machine, the last job that was found to have a rival there. */
  private readonly barredFor: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly capacities: Float64Array,
  ) {
    const { open, machineCount } = board.origin;
    this.machines = new Int32Array(open.toSorted((a, b) => this.roomOn(a) - this.roomOn(b) || a - b));
    this.ranks = new Int32Array(machineCount);
    this.machines.forEach((machine, rank) => (this.ranks[machine] = rank));
    this.barredFor = new Int32Array(machineCount + 1).fill(NONE);
    board.work += 30 * machineCount;
  }

  roomOn(machine: number): number {
    return this.capacities[machine] - this.board.loads[machine];
  }

  mostRoom(): number {
    return this.roomOn(this.machines[this.machines.length - 1]);
  }

  /** The machine with the least room that holds the job and no rival of it, or NONE. */
  tightestFor(job: number): number {
    const { machines, barredFor } = this;
    const size = this.board.sizes[job];
    let rank = 0;
    for (let end = machines.length; rank < end;) {
      const middle = (rank + end) >>> 1;
      if (this.roomOn(machines[middle]) >= size) end = middle;
      else rank = middle + 1;
    }
    this.bar(job);
    while (rank < machines.length && barredFor[machines[rank]] === job) rank++;
    return rank < machines.length ? machines[rank] : NONE;
  }

  /** The machine with the most room, enough or not, that holds no rival of the job. */
  roomiestFor(job: number): number {
    const { machines, barredFor } = this;
    this.bar(job);
    let rank = machines.length - 1;
    while (rank > 0 && barredFor[machines[rank]] === job) rank--;
    return machines[rank];
  }

  move(job: number, to: number): void {
    const { board } = this;
    const from = board.machineOf[job];
    if (from !== board.limbo) {
      board.move(job, board.limbo);
      this.reorder(from);
    }
    board.move(job, to);
    this.reorder(to);
  }

  private bar(job: number): void {
    const { board } = this;
    if (board.origin.nextOfLabel) for (const machine of board.machinesOfRivals(job)) this.barredFor[machine] = job;
  }

  private reorder(machine: number): void {
    const { machines, ranks } = this;
    const room = this.roomOn(machine);
    const first = ranks[machine];
    let rank = first;
    for (; rank > 0 && this.roomOn(machines[rank - 1]) > room; rank--) {
      ranks[(machines[rank] = machines[rank - 1])] = rank;
    }
    for (; rank + 1 < machines.length && this.roomOn(machines[rank + 1]) < room; rank++) {
      ranks[(machines[rank] = machines[rank + 1])] = rank;
    }
    ranks[(machines[rank] = machine)] = rank;
    this.board.work += 2 + (Math.abs(rank - first) >> 1);
  }
}
