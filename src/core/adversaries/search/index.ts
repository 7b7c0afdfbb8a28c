import { runUnconstrained, type Run } from "../../algorithms/run";
import type { Instance } from "../../instance";
import { Amounts } from "../../numbers/amounts";
import { Random } from "../../numbers/random";
import { compare, divide, ONE, rational, toNumber, type Rational } from "../../numbers/rational";
import { isAtMost, isLess } from "../../numbers/tolerance";
import { solve, WORK_PER_SECOND } from "../../optimum/search";
import { largest } from "../../structures/arrays";
import type { Adversary, Batch, Game, GameSettings } from "../contract";
import type { Opponent } from "../opponent";
import { Candidates, type Piece } from "./candidates";
import { shrink } from "./shrink";

export const search: Adversary = {
  id: "search",
  title: "A search for a small bad input",
  summary: "Tries many small inputs, keeps the one with the highest ratio, and makes it as simple as it can.",
  source: "The ratio is the highest that the search found; a worse input may exist.",
  defaultMachines: 3,
  leastMachines: 2,
  mostMachines: 12,
  takesRatio: false,
  searches: true,
  speeds: (machineCount) => Array.from({ length: machineCount }, () => ONE),
  play: (opponent, settings) => new Search(opponent, settings).play(),
};

/** The load of the fastest machine in the schedule that inputs are cut from. Low ones give round numbers. */
const LEVELS = [6, 12, 9, 24, 4, 15, 60, 10, 18, 36];
/** Effort is counted in jobs placed, so that the result does not depend on the clock. */
const EFFORT = 1_500_000;
const EFFORT_TO_SHRINK = EFFORT / 3;
/** What a job costs an algorithm that calls the solver, and one that is followed by the planner. */
const COST = { plain: 1, searching: 6, planned: 20 };
const WORK_FOR_A_PROOF = WORK_PER_SECOND / 100;

interface Finding {
  readonly sizes: readonly number[];
  readonly run: Run;
  readonly optimum: Rational;
  readonly ratio: Rational;
}

class Search {
  private readonly candidates: Candidates;
  private readonly costOfJob: number;
  private effort = 0;
  private best: Finding;

  constructor(
    private readonly opponent: Opponent,
    private readonly settings: GameSettings,
  ) {
    const { algorithm, budget, volume } = opponent.choice;
    this.candidates = new Candidates(new Random(settings.seed ?? 1), 3 * opponent.speeds.length + 6);
    this.costOfJob = budget !== undefined || volume ? COST.planned : algorithm.searches ? COST.searching : COST.plain;
    const { run } = this.runOn([1]);
    const fastest = opponent.speeds.values.indexOf(largest(opponent.speeds.values));
    const optimum = divide(ONE, opponent.speeds.at(fastest));
    this.best = { sizes: [1], run, optimum, ratio: divide(run.makespan, optimum) };
  }

  play(): Game {
    const { onProgress } = this.settings;
    for (let round = 0; this.effort < EFFORT && !this.hasReachedGuarantee(); round++) {
      onProgress?.("Searching", this.effort / EFFORT);
      this.climb(LEVELS[round % LEVELS.length]);
    }
    onProgress?.("Shrinking");
    this.effort = 0;
    shrink(this.best.sizes, (sizes) => this.effort < EFFORT_TO_SHRINK && this.offer(sizes));
    const { sizes, ...finding } = this.best;
    const remarks = this.hasReachedGuarantee() ? ["That is the algorithm's guarantee, so no input is worse."] : [];
    return { ...finding, batches: batchesOf(sizes), remarks };
  }

  /** From a random input, takes every change that does no harm, until none has helped for a while. */
  private climb(level: number): void {
    const speeds = this.opponent.speeds.values;
    const loads = Array.from(speeds, (speed) => Math.round((level * speed) / largest(speeds)));
    const levelTime = largest(loads.map((load, machine) => load / speeds[machine]));
    const sizesOf = (pieces: readonly Piece[]): number[] => pieces.map(({ size }) => size);
    const scoreOf = (pieces: readonly Piece[]): number =>
      toNumber(this.runOn(sizesOf(pieces)).run.makespan) / levelTime;

    const patience = (60 * speeds.length * speeds.length) / Math.sqrt(this.costOfJob);
    let pieces = this.candidates.cut(loads);
    let score = scoreOf(pieces);
    for (let idle = 0; idle < patience && this.effort < EFFORT; idle++) {
      const next = this.candidates.changed(pieces);
      const nextScore = scoreOf(next);
      if (isLess(score, nextScore)) idle = 0;
      if (isAtMost(score, nextScore)) [pieces, score] = [next, nextScore];
    }
    if (isLess(toNumber(this.best.ratio), score)) this.offer(sizesOf(pieces));
  }

  /** Takes an input as the best if its optimum is proved and its ratio is no lower. */
  private offer(sizes: readonly number[]): boolean {
    const { instance, run } = this.runOn(sizes);
    const isTooLow = (optimum: Rational): boolean => compare(divide(run.makespan, optimum), this.best.ratio) < 0;
    if (isTooLow(divide(instance.sizes.total, instance.speeds.total))) return false;
    const { lower, proved } = solve(instance, { work: WORK_FOR_A_PROOF, shouldStop: ({ lower }) => isTooLow(lower) });
    this.effort += COST.searching * sizes.length;
    if (!proved || isTooLow(lower)) return false;
    this.best = { sizes, run, optimum: lower, ratio: divide(run.makespan, lower) };
    return true;
  }

  private runOn(sizes: readonly number[]): { instance: Instance; run: Run } {
    const { choice, speeds } = this.opponent;
    const instance = { sizes: Amounts.of(sizes), speeds };
    this.effort += this.costOfJob * (sizes.length + speeds.length);
    return { instance, run: runUnconstrained(choice, instance) };
  }

  /** Only the row's guarantee speaks of every input, and only where no limit on moves cuts the algorithm short. */
  private hasReachedGuarantee(): boolean {
    const { choice, speeds } = this.opponent;
    const guarantee = choice.algorithm.guarantee(speeds.values, choice.options);
    if (!guarantee || (guarantee.migrations !== 0 && (typeof choice.budget === "number" || choice.volume)))
      return false;
    return isAtMost(guarantee.ratio, toNumber(this.best.ratio));
  }
}

function batchesOf(sizes: readonly number[]): Batch[] {
  const starts = [...sizes.keys()].filter((job) => sizes[job] !== sizes[job - 1]);
  return starts.map((start, index) => ({
    name: `j${index + 1}`,
    size: rational(sizes[start]),
    count: (starts.at(index + 1) ?? sizes.length) - start,
  }));
}
