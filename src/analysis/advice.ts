import { emw } from "../core/algorithms/emw";
import type { Choice } from "../core/algorithms/run";
import { divide, ONE, subtract, toNumber } from "../core/numbers/rational";
import { diagnostic, type Diagnostic } from "../scenario/diagnostics";
import { rewriteAlgorithm } from "../scenario/meaning/suitability";
import { counted } from "../scenario/words";
import { formatApart, formatGuarantee, formatPercent } from "./format";
import type { Result, ScenarioRun } from "./result";
import { runUnasked } from "./runs";

/** A change is worth a hint if it takes this share off the makespan. */
const CLEAR_GAIN = 0.03;
const RELAXED_GUARANTEE = 2;

/** Hints for runs of the paper's algorithm that `budget auto` or `guarantee` would clearly improve, as measured. */
export function adviceFor(result: Result): Diagnostic[] {
  return result.runs.filter((run) => run.choice.algorithm === emw).flatMap((run) => adviceForRun(result, run));
}

function adviceForRun(result: Result, run: ScenarioRun): Diagnostic[] {
  const { choice } = run;
  const planned: Choice = run.plan ? choice : { ...choice, budget: "auto" };
  const relaxed = { ...planned, options: { ...choice.options, guarantee: RELAXED_GUARANTEE } };
  const candidates = [...(run.plan ? [] : [planned]), ...(choice.options.guarantee === undefined ? [relaxed] : [])];
  const hints: Diagnostic[] = [];
  let toBeat = toNumber(run.makespan) * (1 - CLEAR_GAIN);
  for (const candidate of candidates) {
    if (toBeat <= toNumber(result.optimum.lower)) break;
    const better = runUnasked(result, candidate);
    if (!better || toNumber(better.makespan) >= toBeat) continue;
    toBeat = toNumber(better.makespan) * (1 - CLEAR_GAIN);
    // Where the file already compares the two, a hint would only repeat it.
    if (!result.runs.includes(better)) hints.push(hint(result, run, better));
  }
  return hints;
}

function hint({ scenario }: Result, run: ScenarioRun, better: ScenarioRun): Diagnostic {
  const gain = formatPercent(subtract(ONE, divide(better.makespan, run.makespan)), "down");
  const [from, to] = formatApart(run.makespan, better.makespan, scenario.unit);
  const [had, has] = [run, better].map(({ guarantee }) => guarantee && formatGuarantee(guarantee.ratio));
  const promise = !has ? "no guarantee" : has === had ? "the same guarantee" : `a guarantee of ${has}`;
  const message = `"${better.choice.label}" ends ${gain} sooner, at ${to} instead of ${from}, with ${counted(better.moves.length, "move")} and ${promise}.`;
  return diagnostic("better-plan", run.choice.span, message, [rewriteAlgorithm(run.choice, better.choice.label)]);
}
