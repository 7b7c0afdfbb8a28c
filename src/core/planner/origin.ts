import { openMachines, type Assignment, type Instance } from "../instance";
import { divide, floor, type Rational } from "../numbers/rational";
import { Capacities } from "../optimum/capacities";
import { firstFitting } from "../optimum/packing";
import { descendingOrder } from "../structures/order";
import type { Forced } from "./forced";

/**
 * The schedule that plans start from, made ready for search. Sizes and loads are on the grid. A job's *home* is its
 * machine here. The jobs that may move are listed by home, largest first; an index into that list is a *slot*.
 */
export class Origin {
  readonly machineCount: number;
  readonly open: readonly number[];
  readonly capacities: Capacities;
  readonly loads: Float64Array;
  /** Exact, in multiples of `sizes.unit`. */
  readonly wholeLoads: readonly bigint[];
  readonly jobAt: Int32Array;
  readonly sizeAt: Float64Array;
  /** The total size in all earlier slots. */
  readonly sizeBefore: Float64Array;
  /** A machine's slots run from its entry up to the next machine's. */
  readonly firstSlot: Int32Array;
  /** Largest first. */
  readonly forced: readonly number[];
  /** Rounded down to the grid; Infinity for no limit. */
  readonly volumeLimit: number;

  constructor(
    readonly instance: Instance,
    readonly home: Assignment,
    { byDrain, byApart }: Forced,
    readonly maxVolume?: Rational,
  ) {
    const { sizes, speeds, pinnedTo } = instance;
    const { grid } = sizes;
    this.machineCount = speeds.length;
    this.open = openMachines(instance);
    this.capacities = new Capacities(instance);
    this.wholeLoads = sizes.wholeSums(home, speeds.length);
    this.forced = byDrain.concat(byApart).sort((a, b) => grid[b] - grid[a] || a - b);
    this.volumeLimit = maxVolume ? Number(floor(divide(maxVolume, sizes.gridUnit))) : Infinity;

    const loads = (this.loads = new Float64Array(speeds.length));
    const firstSlot = (this.firstSlot = new Int32Array(speeds.length + 1));
    for (let job = 0; job < home.length; job++) {
      loads[home[job]] += grid[job];
      if (!pinnedTo || pinnedTo[job] < 0) firstSlot[home[job] + 1]++;
    }
    for (let machine = 0; machine < speeds.length; machine++) firstSlot[machine + 1] += firstSlot[machine];
    this.jobAt = new Int32Array(firstSlot[speeds.length]);
    this.sizeAt = new Float64Array(this.jobAt.length);
    this.sizeBefore = new Float64Array(this.jobAt.length + 1);
    this.fillSlots();
  }

  /** The first slot from `from` up to `to` whose job is no larger than `size`, or else `to`. */
  firstAtMost(size: number, from: number, to: number): number {
    return firstFitting(this.sizeAt, size, from, to);
  }

  /** How many of the jobs in the slots from `from` up to `to` it takes to total `amount`; Infinity if all are too few. */
  fewestToShed(amount: number, from: number, to: number): number {
    const { sizeBefore } = this;
    if (amount <= 0) return 0;
    if (sizeBefore[to] - sizeBefore[from] < amount) return Infinity;
    let low = from;
    while (low < to) {
      const middle = (low + to) >>> 1;
      if (sizeBefore[middle] - sizeBefore[from] >= amount) to = middle;
      else low = middle + 1;
    }
    return low - from;
  }

  private fillSlots(): void {
    const { home, jobAt, sizeAt, sizeBefore } = this;
    const { sizes, pinnedTo } = this.instance;
    const order = descendingOrder(sizes.grid);
    const next = this.firstSlot.slice();
    for (let i = 0; i < order.length; i++) {
      const job = order[i];
      if (pinnedTo && pinnedTo[job] >= 0) continue;
      const slot = next[home[job]]++;
      jobAt[slot] = job;
      sizeAt[slot] = sizes.grid[job];
    }
    for (let slot = 0; slot < sizeAt.length; slot++) sizeBefore[slot + 1] = sizeBefore[slot] + sizeAt[slot];
  }
}
