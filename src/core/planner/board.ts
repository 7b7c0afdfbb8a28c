import { NONE, type Assignment } from "../instance";
import { compare, divide, multiply, rational, type Rational } from "../numbers/rational";
import { LabelIndex } from "./label-index";
import type { Origin } from "./origin";

/** A plan as its difference from the origin: `jobs[i]` goes to `targets[i]`. */
export interface Changes {
  readonly jobs: Int32Array;
  readonly targets: Int32Array;
}

/** Lists of jobs, each job in at most one, with constant-time removal. */
class JobLists {
  readonly lists: number[][];
  private readonly positions: Int32Array;

  constructor(listCount: number, jobCount: number) {
    this.lists = Array.from({ length: listCount }, () => []);
    this.positions = new Int32Array(jobCount);
  }

  add(list: number, job: number): void {
    this.positions[job] = this.lists[list].push(job) - 1;
  }

  remove(list: number, job: number): void {
    const jobs = this.lists[list];
    const last = jobs[jobs.length - 1];
    jobs[(this.positions[last] = this.positions[job])] = last;
    jobs.pop();
  }
}

/** The schedule that is being worked on. Nothing here takes time in proportion to the jobs that stay at home. */
export class Board {
  /** Counted operations of every search on this board. */
  work = 0;
  moveCount = 0;
  volume = 0;
  /** One more machine, where a job waits that has yet to be placed. */
  readonly limbo: number;
  readonly machineOf: Assignment;
  readonly loads: Float64Array;
  readonly sizes: Float64Array;
  private readonly arrivals: JobLists;
  private readonly departures: JobLists;
  private readonly labels?: LabelIndex;

  constructor(readonly origin: Origin) {
    const { home, machineCount, instance } = origin;
    this.limbo = machineCount;
    this.machineOf = home.slice();
    this.sizes = instance.sizes.grid;
    this.loads = new Float64Array(machineCount + 1);
    this.loads.set(origin.loads);
    this.arrivals = new JobLists(machineCount + 1, home.length);
    this.departures = new JobLists(machineCount, home.length);
    this.labels = instance.apart && new LabelIndex(instance.apart, home, this.machineOf, machineCount);
  }

  /** The jobs on a machine that is not their home. */
  guestsOn(machine: number): readonly number[] {
    return this.arrivals.lists[machine];
  }

  /** The jobs that have left this home. */
  goneFrom(machine: number): readonly number[] {
    return this.departures.lists[machine];
  }

  isHome(job: number): boolean {
    return this.machineOf[job] === this.origin.home[job];
  }

  move(job: number, to: number): void {
    const from = this.machineOf[job];
    if (from === to) return;
    const home = this.origin.home[job];
    const size = this.sizes[job];
    this.machineOf[job] = to;
    this.loads[from] -= size;
    this.loads[to] += size;
    this.labels?.moved(job, from, to);
    this.work += this.labels ? 14 : 4;
    if (from === home) {
      this.departures.add(home, job);
      this.moveCount++;
      this.volume += size;
    } else this.arrivals.remove(from, job);
    if (to === home) {
      this.departures.remove(home, job);
      this.moveCount--;
      this.volume -= size;
    } else this.arrivals.add(to, job);
  }

  /** Another job of this one's label on the machine, or NONE. */
  rivalOn(machine: number, job: number): number {
    if (!this.labels) return NONE;
    this.work += 5;
    return this.labels.rivalOn(machine, job);
  }

  mayReturn(job: number): boolean {
    const { home, instance } = this.origin;
    return !instance.draining?.[home[job]] && this.rivalOn(home[job], job) === NONE;
  }

  /** Sends every job home. */
  reset(): void {
    const { machineOf, origin } = this;
    origin.loads.forEach((load, machine) => {
      const gone = this.departures.lists[machine];
      for (const job of gone) machineOf[job] = machine;
      gone.length = this.arrivals.lists[machine].length = 0;
      this.loads[machine] = load;
    });
    this.work += 4 * origin.machineCount + this.moveCount;
    this.labels?.allWentHome();
    this.moveCount = this.volume = 0;
  }

  /** Sends every job home but those that the constraints force out, which wait in limbo. */
  liftForced(): void {
    this.reset();
    for (const job of this.origin.forced) this.move(job, this.limbo);
  }

  restore({ jobs, targets }: Changes): void {
    this.reset();
    for (let i = 0; i < jobs.length; i++) this.move(jobs[i], targets[i]);
  }

  changes(): Changes {
    const jobs = new Int32Array(this.moveCount);
    let count = 0;
    for (const gone of this.departures.lists) for (const job of gone) jobs[count++] = job;
    this.work += this.origin.machineCount + 2 * count;
    return { jobs, targets: jobs.map((job) => this.machineOf[job]) };
  }

  /** Exact, in multiples of `sizes.unit`. */
  wholeLoads(): bigint[] {
    const { instance, wholeLoads, machineCount } = this.origin;
    this.work += 10 * machineCount;
    if (instance.sizes.onGrid) return Array.from(this.loads.subarray(0, machineCount), BigInt);
    const loads = wholeLoads.slice();
    this.departures.lists.forEach((gone, home) => {
      for (const job of gone) {
        const size = instance.sizes.whole(job);
        loads[home] -= size;
        loads[this.machineOf[job]] += size;
      }
    });
    this.work += 20 * this.moveCount;
    return loads;
  }

  /** Exact. The draining machines must be empty. */
  makespan(): Rational {
    const { instance, capacities, machineCount } = this.origin;
    const { sizes, speeds } = instance;
    this.work += 200 + machineCount;
    if (sizes.onGrid) return capacities.makespan(this.loads.subarray(0, machineCount));
    const latest = this.wholeLoads()
      .map((num, machine) => ({ num, den: speeds.whole(machine) }))
      .reduce((a, b) => (compare(a, b) >= 0 ? a : b));
    return multiply(rational(latest.num, latest.den), divide(sizes.unit, speeds.unit));
  }

  /** Exact. */
  isWithinVolume(): boolean {
    const { instance, maxVolume, volumeLimit } = this.origin;
    if (!maxVolume || instance.sizes.onGrid || this.volume + this.moveCount <= volumeLimit) {
      return this.volume <= volumeLimit;
    }
    this.work += 20 * this.moveCount;
    return compare(instance.sizes.sumOf(this.changes().jobs), maxVolume) <= 0;
  }
}
