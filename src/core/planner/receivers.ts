import { NONE } from "../instance";
import { ascendingOrder } from "../structures/order";
import type { Board } from "./board";

const BLOCK = 64;

/** The open machines in order of the room that they have left, least first. One that is overfull has negative room. */
export class Receivers {
  /** The order is cut into blocks, none empty, so that a change shifts few entries. */
  private readonly blocks: number[][] = [];
  private readonly rooms: Float64Array;
  /** Where `seek` ended. */
  private block = 0;
  private index = 0;

  constructor(
    private readonly board: Board,
    capacities: Float64Array,
  ) {
    const { machineCount, instance } = board.origin;
    this.rooms = capacities.map((capacity, machine) => capacity - board.loads[machine]);
    const order = Array.from(ascendingOrder(this.rooms)).filter((machine) => !instance.draining?.[machine]);
    for (let first = 0; first < order.length; first += BLOCK) this.blocks.push(order.slice(first, first + BLOCK));
    board.work += 30 * machineCount;
  }

  roomOn(machine: number): number {
    return this.rooms[machine];
  }

  mostRoom(): number {
    const last = this.blocks[this.blocks.length - 1];
    return this.rooms[last[last.length - 1]];
  }

  /** The machine with the least room that holds the job and no rival of it, or NONE. */
  tightestFor(job: number): number {
    const { blocks, board } = this;
    this.seek(board.sizes[job], NONE);
    for (let { block, index } = this; block < blocks.length; block++, index = 0) {
      for (; index < blocks[block].length; index++) {
        if (board.rivalOn(blocks[block][index], job) === NONE) return blocks[block][index];
      }
    }
    return NONE;
  }

  /** The machine with the most room, and at least `leastRoom`, that holds no rival of the job, or NONE. */
  roomiestFor(job: number, leastRoom: number): number {
    const { blocks, board, rooms } = this;
    for (let block = blocks.length - 1; block >= 0; block--) {
      for (let index = blocks[block].length - 1; index >= 0; index--) {
        const machine = blocks[block][index];
        if (rooms[machine] < leastRoom) return NONE;
        if (board.rivalOn(machine, job) === NONE) return machine;
      }
    }
    return NONE;
  }

  move(job: number, to: number): void {
    const { board } = this;
    const from = board.machineOf[job];
    board.move(job, to);
    if (from !== board.limbo) this.addRoom(from, board.sizes[job]);
    this.addRoom(to, -board.sizes[job]);
  }

  private addRoom(machine: number, amount: number): void {
    const { blocks, rooms } = this;
    this.seek(rooms[machine], machine);
    const left = blocks[this.block];
    for (let index = this.index + 1; index < left.length; index++) left[index - 1] = left[index];
    left.pop();
    if (left.length === 0 && blocks.length > 1) blocks.splice(this.block, 1);

    this.seek((rooms[machine] += amount), machine);
    const joined = blocks[this.block];
    for (let index = joined.length; index > this.index; index--) joined[index] = joined[index - 1];
    joined[this.index] = machine;
    if (joined.length === 2 * BLOCK) blocks.splice(this.block + 1, 0, joined.splice(BLOCK));
    this.board.work += 10 + (joined.length >> 2);
  }

  /** Finds the first entry that does not come before this room and machine, or else the end of the last block. */
  private seek(room: number, machine: number): void {
    const { blocks } = this;
    let block = 0;
    for (let high = blocks.length - 1; block < high;) {
      const middle = (block + high) >>> 1;
      if (this.precedes(blocks[middle][blocks[middle].length - 1], room, machine)) block = middle + 1;
      else high = middle;
    }
    let index = 0;
    for (let high = blocks[block].length; index < high;) {
      const middle = (index + high) >>> 1;
      if (this.precedes(blocks[block][middle], room, machine)) index = middle + 1;
      else high = middle;
    }
    this.block = block;
    this.index = index;
  }

  private precedes(entry: number, room: number, machine: number): boolean {
    return this.rooms[entry] < room || (this.rooms[entry] === room && entry < machine);
  }
}
