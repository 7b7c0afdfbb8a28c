import { NONE } from "../instance";
import { Random } from "../numbers/random";
import { compare, min } from "../numbers/rational";
import { Layout } from "./layout";
import { STRETCH, type Progress, type Step } from "./progress";
import { SubsetSplitter } from "./subset-split";

const FEW_JOBS = 12;
const MANY_JOBS = 20;

/**
 * Improves the best schedule by sharing out again the jobs of two machines at a time. It aims at the lower bound,
 * then halfway back towards the best makespan at each stall, and in the end just below it.
 */
export function* localSearch(progress: Progress): Step {
  const { problem } = progress;
  const { capacities, machines } = problem;
  if (machines.length < 2) return;
  const search = new PairSearch(progress);
  let best = capacities.makespan(search.layout.loads);
  let low = progress.lower;
  for (let first = true; compare(progress.lower, (best = min(best, progress.upper))) < 0; first = false) {
    yield;
    if (compare(low, progress.lower) < 0) low = progress.lower;
    const last = compare(low, best) >= 0;
    const aim = last ? capacities.below(best) : capacities.at(first ? low : capacities.between(low, best));
    progress.work += 500 + 10 * machines.length;
    search.layout.aimAt(aim);
    const { upper } = progress;
    if (!(yield* search.clearOverflow(last, () => progress.upper !== upper)) && !last) low = capacities.nextTime(aim);
    const reached = capacities.makespan(search.layout.loads);
    if (compare(reached, best) >= 0) continue;
    best = reached;
    progress.offer(search.layout.assignment.slice());
  }
}

class PairSearch {
  readonly layout: Layout;
  private readonly random = new Random(1);
  private readonly splitter = new SubsetSplitter(this.random);
  /** The exchanges on offer: a job that changes sides, its label mate that must go the other way, and the net gain. */
  private readonly movers = new Int32Array(MANY_JOBS);
  private readonly mates = new Int32Array(MANY_JOBS);
  private readonly gains = new Float64Array(MANY_JOBS);
  private exchanges = 0;

  constructor(private readonly progress: Progress) {
    this.layout = new Layout(progress.problem, progress.assignment);
    progress.work += 5 * progress.assignment.length + 20 * progress.problem.machines.length;
  }

  /** Whether it succeeds. Unless `persistent`, it gives up at the first long stall. */
  *clearOverflow(persistent: boolean, outdated: () => boolean): Step<boolean> {
    const { layout, progress, random } = this;
    const { machines } = progress.problem;
    const patience = 20 + 20 * machines.length;
    let pauseAt = progress.work + STRETCH;
    for (let stall = 0; layout.overfull.length > 0;) {
      const before = layout.overflow;
      const overfull = layout.overfull[random.below(layout.overfull.length)];
      this.resplit(overfull, this.otherThan(overfull));
      if (stall > 4) {
        const machine = machines[random.below(machines.length)];
        this.resplit(machine, this.otherThan(machine));
      }
      stall = layout.overflow < before ? 0 : stall + 1;
      if (stall > patience) {
        if (!persistent) return false;
        this.kick(overfull, this.otherThan(overfull));
        stall = 0;
      }
      if (progress.work < pauseAt) continue;
      yield;
      if (persistent && outdated()) return false;
      pauseAt = progress.work + STRETCH;
    }
    return true;
  }

  private otherThan(machine: number): number {
    const { machines } = this.progress.problem;
    const other = machines[this.random.below(machines.length - 1)];
    return other === machine ? machines[machines.length - 1] : other;
  }

  /** Of the splits with the least overflow, takes one that fills either machine to the brim. */
  private resplit(one: number, other: number): void {
    const { layout, random, splitter } = this;
    const flip = random.below(2) === 0;
    const a = flip ? other : one;
    const b = flip ? one : other;
    this.listExchanges(a, b, random.below(8) === 0 ? MANY_JOBS : FEW_JOBS);
    const room = layout.capacities[a] - layout.loads[a];
    const excess = layout.loads[b] - layout.capacities[b];
    const chosen = splitter.nearest(this.gains, this.exchanges, Math.min(room, excess), Math.max(room, excess));
    for (let i = 0; i < this.exchanges; i++) if (chosen & (1 << i)) this.exchange(i, a, b);
    this.progress.work += splitter.work + 6 * this.exchanges;
    splitter.work = 0;
  }

  private kick(a: number, b: number): void {
    this.listExchanges(a, b, 2);
    for (let i = 0; i < this.exchanges; i++) this.exchange(i, a, b);
  }

  private exchange(index: number, a: number, b: number): void {
    const { layout } = this;
    const from = layout.assignment[this.movers[index]];
    layout.move(this.movers[index], from === a ? b : a);
    if (this.mates[index] !== NONE) layout.move(this.mates[index], from);
  }

  /** Gains are those of machine `a`. */
  private listExchanges(a: number, b: number, most: number): void {
    const { jobsOn } = this.layout;
    const fromA = Math.min(jobsOn[a].length, Math.max(most >> 1, most - jobsOn[b].length));
    this.exchanges = 0;
    this.listLeaving(a, b, fromA, -1);
    this.listLeaving(b, a, Math.min(jobsOn[b].length, most - fromA), 1);
  }

  private listLeaving(from: number, to: number, count: number, sign: number): void {
    const { layout, movers, mates, gains, progress } = this;
    const { sizes, pinnedTo } = progress.problem.instance;
    const jobs = layout.jobsOn[from];
    if (count < jobs.length) layout.shuffleFirst(from, count, this.random);
    for (let slot = 0; slot < count; slot++) {
      const job = jobs[slot];
      const labelMates = layout.labelMates(job);
      const mate = labelMates?.find((other) => layout.assignment[other] === to) ?? NONE;
      progress.work += labelMates?.length ?? 0;
      if (mate !== NONE && ((pinnedTo && pinnedTo[mate] >= 0) || this.isListed(mate))) continue;
      movers[this.exchanges] = job;
      mates[this.exchanges] = mate;
      gains[this.exchanges++] = sign * (sizes.grid[job] - (mate === NONE ? 0 : sizes.grid[mate]));
    }
  }

  private isListed(job: number): boolean {
    for (let i = 0; i < this.exchanges; i++) if (this.movers[i] === job) return true;
    return false;
  }
}
