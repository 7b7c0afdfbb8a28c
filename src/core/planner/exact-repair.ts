import { NONE } from "../instance";
import type { Board } from "./board";
import type { Deadline } from "./deadline";

export type Verdict = "found" | "none" | "unknown";

/**
 * Branch and bound over all plans. It takes a machine that breaks a constraint or is overfull, and branches on which of
 * its own jobs leaves and where to. The receiver may overflow in turn, which yields swaps and chains. A job moves once,
 * and one that is passed over stays in the later branches. It recurses once for each move.
 */
export class ExactRepair {
  /** For each slot, 1 once its job has moved or must stay. */
  private readonly settled: Uint8Array;
  /** For each machine, how many jobs must still leave it because of `drain` and `apart`. */
  private readonly owed: Int32Array;
  /** For each machine, 1 if it starts with no job. */
  private readonly startsBare: Uint8Array;
  private capacities: Float64Array = new Float64Array(0);
  private wholeCapacities?: bigint[];
  private budget = 0;
  private workLimit = 0;
  private accepts?: () => boolean;

  constructor(private readonly board: Board) {
    const { jobAt, machineCount, home } = board.origin;
    this.settled = new Uint8Array(jobAt.length);
    this.owed = new Int32Array(machineCount);
    this.startsBare = new Uint8Array(machineCount).fill(1);
    for (let job = 0; job < home.length; job++) this.startsBare[home[job]] = 0;
  }

  /** Leaves the plan on the board if it finds one. With `accepts`, which may turn a plan down, "none" proves nothing. */
  search(deadline: Deadline, budget: number, workLimit: number, accepts?: () => boolean): Verdict {
    const { board, owed } = this;
    const { forced, home, instance } = board.origin;
    this.capacities = deadline.capacities;
    this.wholeCapacities = instance.sizes.onGrid ? undefined : deadline.wholeCapacities();
    this.budget = budget;
    this.workLimit = workLimit;
    this.accepts = accepts;
    board.reset();
    owed.fill(0);
    for (const job of forced) owed[home[job]]++;
    if (this.visit()) return "found";
    return board.work < workLimit ? "none" : "unknown";
  }

  private visit(): boolean {
    const { board, capacities, owed } = this;
    const { loads, origin } = board;
    let moves = board.moveCount;
    let volume = board.volume;
    let fullest = NONE;
    let debtor = NONE;
    board.work += 5 + (capacities.length >> 1);
    for (let machine = 0, mostExcess = 0; machine < capacities.length; machine++) {
      const excess = loads[machine] - capacities[machine];
      if (owed[machine] > 0) debtor = machine;
      if (excess > mostExcess) [fullest, mostExcess] = [machine, excess];
      if (excess > 0) volume += excess;
      moves += excess > 0 ? Math.max(owed[machine], this.fewestToShed(machine, excess)) : owed[machine];
    }
    if (moves > this.budget || volume > origin.volumeLimit) return false;
    if (debtor !== NONE) return this.branch(debtor, this.slotsInBreach(debtor), false);
    if (fullest !== NONE) return this.branch(fullest, undefined, moves === this.budget);

    if (!board.isWithinVolume()) return false;
    const { wholeCapacities } = this;
    const late = wholeCapacities ? board.wholeLoads().findIndex((load, i) => load > wholeCapacities[i]) : NONE;
    if (late === NONE) return this.accepts?.() ?? true;
    return moves < this.budget && this.branch(late, undefined, false);
  }

  /** Some job in `slots`, or else any of the machine's own, must leave. If `mustFit`, no move is left for the receiver. */
  private branch(machine: number, slots: number[] | undefined, mustFit: boolean): boolean {
    const { board, settled } = this;
    const { firstSlot, jobAt, sizeAt, instance } = board.origin;
    const first = firstSlot[machine];
    const count = slots ? slots.length : firstSlot[machine + 1] - first;
    const excess = board.loads[machine] - this.capacities[machine];
    const mostMoves = mustFit ? this.fewestToShed(machine, excess) : this.budget - board.moveCount;
    const passed: number[] = [];
    let found = false;
    for (let i = 0, triedSize = -1; i < count && !found && board.work < this.workLimit; i++) {
      const slot = slots ? slots[i] : first + i;
      board.work++;
      if (settled[slot]) continue;
      if (!slots && this.fewestToShed(machine, excess, slot) > mostMoves) break;
      settled[slot] = 1;
      passed.push(slot);
      const isPlain = instance.sizes.onGrid && (!instance.apart || instance.apart[jobAt[slot]] < 0);
      if (isPlain && sizeAt[slot] === triedSize) continue;
      if (isPlain) triedSize = sizeAt[slot];
      found = this.send(jobAt[slot], machine, mustFit);
    }
    for (const slot of passed) settled[slot] = 0;
    return found;
  }

  /** Tries each receiver: first those that have room. */
  private send(job: number, from: number, mustFit: boolean): boolean {
    const { board, capacities, owed } = this;
    const { open, instance, volumeLimit } = board.origin;
    const size = board.sizes[job];
    if (board.volume + size > volumeLimit) return false;
    const repaid = Number(instance.draining?.[from] === 1 || board.rivalOn(from, job) !== NONE);
    let triedBare = -1;
    for (let pass = 0; pass < 2; pass++) {
      board.work += 1 + (open.length >> 1);
      for (const to of open) {
        const room = capacities[to] - board.loads[to];
        if (to === from || size <= room !== (pass === 0) || size > capacities[to]) continue;
        if (mustFit && room >= 0 && room < size) continue;
        if (this.startsBare[to] && board.guestsOn(to).length === 0 && !this.wholeCapacities) {
          if (capacities[to] === triedBare) continue;
          triedBare = capacities[to];
        }
        const rival = board.rivalOn(to, job);
        if (rival !== NONE && !board.isHome(rival)) continue;
        const incurred = Number(rival !== NONE);
        owed[from] -= repaid;
        owed[to] += incurred;
        board.move(job, to);
        if (this.visit()) return true;
        board.move(job, from);
        owed[from] += repaid;
        owed[to] -= incurred;
        if (board.work >= this.workLimit) return false;
      }
    }
    return false;
  }

  /** The unsettled jobs of one breach of a constraint on the machine, of which one must leave. */
  private slotsInBreach(machine: number): number[] {
    const { board, settled } = this;
    const { firstSlot, jobAt, instance } = board.origin;
    const slots: number[] = [];
    for (let slot = firstSlot[machine]; slot < firstSlot[machine + 1]; slot++) {
      board.work++;
      if (settled[slot]) continue;
      if (instance.draining?.[machine]) return [slot];
      const job = jobAt[slot];
      if (slots.length > 0 && instance.apart?.[job] !== instance.apart?.[jobAt[slots[0]]]) continue;
      if (board.rivalOn(machine, job) !== NONE) slots.push(slot);
    }
    return slots;
  }

  private fewestToShed(machine: number, excess: number, from = this.board.origin.firstSlot[machine]): number {
    const { board, settled, budget } = this;
    const { firstSlot, sizeAt } = board.origin;
    let count = 0;
    let slot = from;
    for (const end = firstSlot[machine + 1]; excess > 0 && slot < end && count <= budget; slot++) {
      if (settled[slot]) continue;
      excess -= sizeAt[slot];
      count++;
    }
    board.work += 1 + ((slot - from) >> 1);
    return excess > 0 ? Infinity : count;
  }
}
