import type { Assignment } from "../instance";
import { Random } from "../numbers/random";
import { compare, max, min, rational, rawPartWay, rawProduct, toNumber, type Rational } from "../numbers/rational";
import { respectsConstraints } from "../optimum/obstacles";
import { quickLowerBound } from "../optimum/quick-bounds";
import { solve } from "../optimum/search";
import { alignWith } from "./align";
import { BestPlan, changesBetween, orderChanges } from "./best-plan";
import { isPlainRebalancing, separateBigJobs } from "./big-jobs";
import { Board, type Changes } from "./board";
import { ExactRepair } from "./exact-repair";
import { moveOffLatest, placeForced } from "./greedy-moves";
import { undoIdleCycle } from "./idle-moves";
import { LocalRepair } from "./local-repair";
import type { Origin } from "./origin";
import { shedAndPlace, type Style } from "./shed-and-place";
import { SheddingBound } from "./shedding-bound";

/** Up to this many jobs that may move, the exact search gets the work to run to its end. */
const FEW_JOBS = 12;
const WORK_FOR_FEW_JOBS = 40_000_000;
const MOST_EXACT_MOVES = 60;
const MOST_JOBS_TO_SOLVE = 20_000;
/** Where the plan is still a wide gap above the bound, the solver's first schedules are worth a pass over more jobs. */
const MOST_JOBS_TO_SOLVE_AT_A_WIDE_GAP = 1_000_000;
const WIDE_GAP = 0.005;
const SOLVER_WORK = 2_000_000;
/** Gaps to the bound, as a share of the makespan, that are worth little work and next to none. */
const SMALL_GAP = 1e-4;
const NEGLIGIBLE_GAP = 1e-6;
const FEWEST_TARGETS = 3;
const MOST_TARGETS = 14;

/** Finds plans for budgets that never fall, each from the plan before. */
export class PlanSearch {
  readonly best: BestPlan;
  /** No plan ends sooner, whatever its budget. */
  floor: Rational;
  private budget = -1;
  /** No plan within the current budget ends sooner. */
  private lower: Rational;
  private readonly board: Board;
  private readonly bound: SheddingBound;
  private readonly local: LocalRepair;
  private readonly exact: ExactRepair;
  private readonly styles: Style[];
  /** Plans from elsewhere that wait for a budget that covers them. */
  private waiting: Changes[] = [];
  private hasSolved = false;
  /** The work that the exact search last ran out of; it waits for more, as larger budgets are only harder. */
  private tooLittleForExact = 0;

  constructor(
    private readonly origin: Origin,
    ownResult?: Assignment,
  ) {
    const { instance, home, maxVolume } = origin;
    const board = (this.board = new Board(origin));
    placeForced(board);
    this.best = new BestPlan(board);
    this.bound = new SheddingBound(origin);
    this.local = new LocalRepair(board, new Random(1));
    this.exact = new ExactRepair(board);
    this.lower = this.floor = this.bound.lowerBound(Infinity, quickLowerBound(instance), this.best.makespan);
    const spread = instance.apart !== undefined;
    const thrifty = maxVolume !== undefined;
    this.styles = [
      { spread, thrifty },
      { spread, thrifty: !thrifty },
      { spread: !spread, thrifty },
    ];
    if (ownResult && respectsConstraints(instance, ownResult)) this.waiting.push(changesBetween(home, ownResult));
  }

  /** Improves the best plan with about this much work, and returns a lower bound for the budget. */
  advance(budget: number, work: number): Rational {
    const { best, board } = this;
    if (budget > this.budget) this.lower = this.bound.lowerBound(budget, this.floor, best.makespan);
    this.budget = budget;
    const steps = [
      () => this.offerWaiting(),
      () => this.tryTargets(board.work + this.worthwhile(work) / 2),
      () => this.tryGreedy(board.work + work + 50 * budget),
      () => this.descend(work),
      () => this.tryOptimum(),
      () => this.searchExactly(this.worthwhile(work) / 2),
    ];
    for (const step of steps) if (!this.isProved()) step();
    best.dropIdleMoves();
    this.avoidCycles(work / 4);
    return this.lower;
  }

  /** Looks for a plan that ends as soon with fewer moves. */
  saveMoves(mostWork: number): void {
    // Where sizes are so fine that the bound is all but met, a second plan as good is a matter of luck.
    const work = this.isProved() ? mostWork : this.worthwhile(mostWork);
    const { best, board, bound, local, origin } = this;
    const deadline = best.deadline("by");
    const isFewest = (): boolean => bound.refutes(deadline.capacities, best.moveCount - 1);
    const workLimit = board.work + work;
    for (const style of this.styles) {
      if (isFewest() || board.work >= workLimit) break;
      if (shedAndPlace(board, deadline.capacities, best.moveCount - 1, style)) best.offer(this.budget);
    }
    while (board.work < workLimit && !isFewest()) {
      board.restore(best.changes);
      if (!local.recallAny()) break;
      if (local.repair(deadline.capacities, best.moveCount - 1, work / 16, workLimit)) best.offer(this.budget);
      board.work += 10 * origin.machineCount;
    }
    const exactLimit = this.exactLimit(work / 2);
    while (best.moveCount <= MOST_EXACT_MOVES && !isFewest()) {
      if (this.exact.search(deadline, best.moveCount - 1, exactLimit) !== "found") break;
      best.keep();
    }
    best.dropIdleMoves();
    this.avoidCycles(work / 4);
  }

  /** Whether larger budgets can show nothing new on a curve. */
  hasLevelledOff(): boolean {
    const { best, budget, floor, origin } = this;
    if (compare(best.makespan, floor) <= 0) return true;
    if (budget <= MOST_EXACT_MOVES + origin.forced.length) return false;
    return this.gapTo(floor) < NEGLIGIBLE_GAP || 3 * best.moveCount < budget;
  }

  private gapTo(bound: Rational): number {
    return 1 - toNumber(bound) / toNumber(this.best.makespan);
  }

  private worthwhile(work: number): number {
    const gap = this.gapTo(this.lower);
    return gap < NEGLIGIBLE_GAP ? work / 12 : gap < SMALL_GAP ? work / 4 : work;
  }

  private isProved(): boolean {
    return compare(this.best.makespan, this.lower) <= 0;
  }

  private offerWaiting(): void {
    this.waiting = this.waiting.filter((changes) => {
      if (changes.jobs.length > this.budget) return true;
      this.board.restore(changes);
      this.best.offer(this.budget);
      return false;
    });
  }

  /** Builds plans for targets that start at the bound, near which the answer mostly lies, and then bisect. */
  private tryTargets(workLimit: number): void {
    const { best, board, budget } = this;
    const { capacities } = this.origin;
    let [low, high] = [this.lower, best.makespan];
    let share = 0;
    for (let round = 0; round < MOST_TARGETS && compare(low, high) < 0; round++) {
      if (round >= FEWEST_TARGETS && board.work >= workLimit) break;
      const full = capacities.at(partWay(low, high, share));
      const fits = this.styles.some((style, rank) => {
        if (rank > 0 && board.work >= workLimit) return false;
        const isComplete = shedAndPlace(board, full, budget, style);
        best.offer(budget);
        return isComplete;
      });
      if (!fits) low = capacities.nextTime(full);
      high = min(high, fits ? capacities.makespan(full) : best.makespan);
      share = fits ? 1 / 2 : Math.min(1 / 2, share * 8 || 1 / 64);
      board.work += 1000;
    }
  }

  private tryGreedy(workLimit: number): void {
    const { best, board, budget, origin } = this;
    if (best.moveCount < budget) {
      board.restore(best.changes);
      moveOffLatest(board, budget, workLimit);
      best.offer(budget);
    }
    if (compare(best.makespan, rawProduct(this.lower, rational(3, 2))) > 0 && isPlainRebalancing(origin)) {
      separateBigJobs(board, budget);
      best.offer(budget);
    }
  }

  /** Local search, which aims further below the best plan after a success and less far after a failure. */
  private descend(work: number): void {
    const { best, board, budget, local, origin, styles } = this;
    const began = board.work;
    const patience = Math.max(work / 40, 300 * origin.machineCount);
    board.restore(best.changes);
    for (let share = 1 / 2, failures = 0; !this.isProved();) {
      const workLimit = began + this.worthwhile(work);
      if (board.work >= workLimit) return;
      const justBelow = best.deadline("before").capacities;
      const aim = origin.capacities.at(partWay(best.makespan, this.lower, share));
      const capacities = aim.map((capacity, machine) => Math.min(capacity, justBelow[machine]));
      board.work += 1000;
      // A search that keeps failing is in a dead end. It starts afresh, or from the best plan less one move.
      if (failures % 8 === 7) shedAndPlace(board, capacities, budget, styles[(failures >> 3) % styles.length]);
      else if (failures % 8 === 3) board.restore(best.changes);
      if (failures % 8 >= 2) local.recallAny();
      const fits = local.repair(capacities, budget, patience, workLimit);
      const isBetter = best.offer(budget);
      failures = fits && isBetter ? 0 : failures + 1;
      share = failures === 0 ? Math.min(1 / 2, share * 2) : Math.max(share / 4, 1 / 256);
    }
  }

  /** Once the budget no longer seems to be what holds the plan back, the optimum gives a bound and perhaps a plan. */
  private tryOptimum(): void {
    const { instance, home, jobAt } = this.origin;
    if (this.hasSolved || compare(this.lower, this.floor) > 0) return;
    const gap = this.gapTo(this.floor);
    if (home.length > (gap < WIDE_GAP ? MOST_JOBS_TO_SOLVE : MOST_JOBS_TO_SOLVE_AT_A_WIDE_GAP)) return;
    if (this.budget < jobAt.length / (gap < SMALL_GAP ? 1 : 8)) return;
    this.hasSolved = true;
    const { lower, assignment } = solve(instance, { work: SOLVER_WORK, known: [this.best.assignment()] });
    this.lower = this.floor = max(this.floor, lower);
    this.waiting.push(changesBetween(home, alignWith(instance, home, assignment)));
    this.offerWaiting();
  }

  private searchExactly(work: number): void {
    const { best, budget } = this;
    if (budget > MOST_EXACT_MOVES || work < 2 * this.tooLittleForExact) return;
    const workLimit = this.exactLimit(work);
    while (!this.isProved()) {
      const verdict = this.exact.search(best.deadline("before"), budget, workLimit);
      if (verdict === "found") best.keep();
      else if (verdict === "none") this.lower = best.makespan;
      else return void (this.tooLittleForExact = work);
    }
  }

  private exactLimit(work: number): number {
    return this.board.work + (this.origin.jobAt.length <= FEW_JOBS ? WORK_FOR_FEW_JOBS : work);
  }

  /** Replaces a plan that has cycles by one as good that has fewer, if it finds one. */
  private avoidCycles(work: number): void {
    const { best, board, origin } = this;
    if (!origin.instance.apart || best.orderedMoves().cycles.length === 0) return;
    const deadline = best.deadline("by");
    const { cycles } = best.orderedMoves();
    board.restore(best.changes);
    for (const { jobs } of cycles) undoIdleCycle(board, jobs, deadline);
    if (best.offer(this.budget)) best.dropIdleMoves();
    if (best.moveCount > MOST_EXACT_MOVES || best.orderedMoves().cycles.length === 0) return;
    const hasNoCycle = (): boolean => orderChanges(board, board.changes()).cycles.length === 0;
    if (this.exact.search(best.deadline("by"), best.moveCount, this.exactLimit(work), hasNoCycle) !== "found") return;
    best.keep();
    best.dropIdleMoves();
  }
}

/** `share` is a power of two up to 1, or 0. */
function partWay(from: Rational, to: Rational, share: number): Rational {
  return share === 0 ? from : rawPartWay(from, to, 1 / share);
}
