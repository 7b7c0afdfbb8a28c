import { toNumber } from "../../core/numbers/rational";
import { formatRatio } from "../format";
import { planBound, ratioOf, type Result, type ScenarioRun } from "../result";
import { amountFigure } from "./labels";
import type { Curve, CurveStop } from "./protocol";
import { optimumRule, scaleOf } from "./scale";

/** Makespan against the moves that each plan really makes; absent where there is nothing to choose from. */
export function curveOf(result: Result, { plan }: ScenarioRun): Curve | undefined {
  if (!plan) return undefined;
  const { scenario, optimum } = result;
  const points: CurveStop[] = [];
  [...plan.curve, plan].forEach((stop, index) => {
    const moves = stop.moves.length;
    // A later plan never ends later, so it replaces every earlier one that makes as many moves.
    while ((points.at(-1)?.moves ?? -1) >= moves) points.pop();
    const { lower, proved } = planBound(stop, optimum.lower);
    points.push({
      ...(index < plan.curve.length && { point: index }),
      moves,
      makespan: amountFigure(scenario, stop.makespan),
      lower: amountFigure(scenario, lower, proved ? "nearest" : "down"),
      isProved: proved,
      ratio: formatRatio(ratioOf(stop.makespan, optimum)),
    });
  });
  if (points.length < 2) return undefined;
  const scale = scaleOf(toNumber(optimum.lower), points[0].makespan.value, scenario.unit);
  const isUnspent = Number.isFinite(plan.budget) && plan.budget > plan.moves.length;
  return { scale, optimum: optimumRule(result), points, ...(isUnspent && { unspentBudget: plan.budget }) };
}
