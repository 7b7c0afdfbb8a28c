import { compare, divide, ONE, subtract } from "../core/numbers/rational";
import { counted, withThousands } from "../scenario/words";
import {
  formatAmount,
  formatApart,
  formatGuarantee,
  formatInterval,
  formatPercent,
  formatRatio,
  shownGuarantee,
} from "./format";
import { planBound, ratioOf, volumeMoved, type Result, type ScenarioRun } from "./result";

/** One run in plain words, the same in the terminal, the editor and the report. */
export interface Verdict {
  readonly label: string;
  readonly isOptimal: boolean;
  /** One sentence. */
  readonly headline: string;
  readonly makespan: string;
  /** A figure, or "A to B" while the optimum is not proved. */
  readonly ratio: string;
  readonly optimum: string;
  /** The guaranteed ratio; absent where none holds. */
  readonly guarantee?: string;
  /** Moves used against moves allowed, or what a buffer held. */
  readonly moves: string;
  /** Further sentences: the plan's bound, and greedy's figure with what the guarantee buys. */
  readonly remarks: readonly string[];
}

export function verdictOf(result: Result, run: ScenarioRun): Verdict {
  const { optimum, scenario } = result;
  const interval = ratioOf(run.makespan, optimum);
  const isOptimal = compare(interval.upper, ONE) === 0;
  const [makespan] = formatApart(run.makespan, optimum.lower, scenario.unit);
  const ratio = formatRunRatio(result, run);
  const times = `${optimum.proved ? "" : "which is "}${ratio} times ${describeOptimum(result, run)}`;
  const against = isOptimal ? "which is optimal" : times;
  return {
    label: run.choice.label,
    isOptimal,
    headline: `${run.choice.label} ends with makespan ${makespan}, ${against}.`,
    makespan,
    ratio,
    optimum: formatOptimum(result, run),
    guarantee: run.guarantee ? formatGuarantee(run.guarantee.ratio) : undefined,
    moves: describeMoves(result, run),
    remarks: [describePlan(result, run), compareWithGreedy(result, run)].filter((remark) => remark !== undefined),
  };
}

/** Rounding must not make a ratio look as if it broke the guarantee beside it. */
function formatRunRatio({ optimum }: Result, { makespan, guarantee }: ScenarioRun): string {
  return formatRatio(ratioOf(makespan, optimum), guarantee ? shownGuarantee(guarantee.ratio) : undefined);
}

/** The optimum as it is shown beside this run's makespan. */
function formatOptimum({ optimum, scenario }: Result, run: ScenarioRun, joint?: string): string {
  return optimum.proved
    ? formatApart(optimum.upper, run.makespan, scenario.unit)[0]
    : formatInterval(optimum, scenario.unit, joint);
}

export function describeOptimum(result: Result, run: ScenarioRun): string {
  return `${result.optimum.proved ? "a proved optimum of" : "an optimum between"} ${formatOptimum(result, run, "and")}`;
}

/** "3 moves of 96 allowed". */
export function describeMoves({ scenario }: Result, run: ScenarioRun): string {
  const { buffer, plan, guarantee, movesAlongTheWay, choice } = run;
  if (buffer && !plan) {
    const size = guarantee?.buffer === undefined ? "" : ` in a buffer of ${withThousands(guarantee.buffer)}`;
    return `held up to ${counted(buffer.mostHeld, "job")}${size}`;
  }
  const allowed = allowedMoves(run);
  let text = counted(run.moves.length, "move");
  if (allowed !== undefined && (allowed > 0 || plan)) text += ` of ${withThousands(allowed)} allowed`;
  if (movesAlongTheWay !== undefined && !plan) text += `, ${withThousands(movesAlongTheWay)} along the way`;
  if (choice.volume || (scenario.unit === "bytes" && run.moves.length > 0)) {
    const limit = choice.volume ? ` of ${formatAmount(choice.volume, scenario.unit)}` : "";
    text += `, ${formatAmount(volumeMoved(scenario, run), scenario.unit)}${limit} moved`;
  }
  return text;
}

export function allowedMoves({ plan, guarantee }: ScenarioRun): number | undefined {
  if (plan) return Number.isFinite(plan.budget) ? plan.budget : undefined;
  return guarantee?.migrations ?? undefined;
}

function describePlan({ scenario, optimum }: Result, { plan, makespanBefore }: ScenarioRun): string | undefined {
  if (!plan) return undefined;
  const [before, after] = formatApart(makespanBefore, plan.makespan, scenario.unit);
  const change =
    plan.moves.length === 0 ? "The plan moves nothing." : `The plan takes the makespan from ${before} to ${after}.`;
  const { lower, proved } = planBound(plan, optimum.lower);
  if (proved) return `${change} It is proved best within these limits.`;
  const gap = formatPercent(subtract(divide(plan.makespan, lower), ONE), "up");
  return `${change} It is not proved best, but is at most ${gap} above the best within these limits.`;
}

function compareWithGreedy(result: Result, run: ScenarioRun): string | undefined {
  const { baseline, scenario } = result;
  const { model } = run.choice.algorithm;
  if (!baseline || baseline === run || (model !== "migration" && model !== "buffer")) return undefined;
  const [makespan] = formatApart(baseline.makespan, run.makespan, scenario.unit);
  const figure = `Plain greedy ends at ${makespan} (ratio ${formatRunRatio(result, baseline)})`;
  if (!run.guarantee || !baseline.guarantee) return `${figure}.`;
  const [own, greedy] = [run.guarantee.ratio, baseline.guarantee.ratio];
  const promise = `this run was sure to end within ${formatGuarantee(own)} times the optimum`;
  const rival = `greedy's bound on these machines is ${formatGuarantee(greedy)}`;
  if (own >= greedy) return `${figure}. Here the guarantee buys nothing: ${promise}, but ${rival}.`;
  const price = compare(baseline.makespan, run.makespan) < 0 ? ", which is better on this input" : "";
  return `${figure}${price}. The guarantee buys the worst case: ${promise}, while ${rival}.`;
}
