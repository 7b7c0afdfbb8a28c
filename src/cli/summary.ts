import { formatAmount } from "../analysis/format";
import type { Result, ScenarioRun } from "../analysis/result";
import { verdictOf } from "../analysis/verdict";
import { completionTimes } from "../core/instance";
import { largest } from "../core/structures/arrays";
import { descendingOrder } from "../core/structures/order";
import { counted, withThousands } from "../scenario/words";
import { formatTable, wrap } from "./text-layout";

const MOST_MACHINES = 16;
const MOST_MOVES = 20;
const BAR_WIDTH = 20;

/** The readable form of `makespan run`: the verdict, the loads, the plan and the algorithms side by side. */
export function formatSummary(result: Result): string {
  const { scenario, runs, baseline } = result;
  const [run] = runs;
  const verdict = verdictOf(result, run);
  const compared = baseline && !runs.includes(baseline) ? [...runs, baseline] : runs;
  const sections = [
    `${counted(scenario.jobs.count, "job")} on ${counted(scenario.machines.length, "machine")}`,
    [verdict.headline, ...verdict.remarks].map(wrap).join("\n"),
    formatTable([
      ["algorithm", "makespan", "ratio", "guarantee", "moves"],
      ...compared
        .map((each) => verdictOf(result, each))
        .map(({ label, makespan, ratio, guarantee = "none", moves }) => [label, makespan, ratio, guarantee, moves]),
    ]),
    formatLoads(result, run),
    formatMoves(result, run),
  ];
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

function formatLoads({ scenario }: Result, run: ScenarioRun): string {
  const { machines, instance, unit } = scenario;
  const after = completionTimes(instance, run.after);
  const columns = run.moves.length > 0 ? [completionTimes(instance, run.before), after] : [after];
  const scale = Math.max(...columns.map(largest));
  const bar = (time: number): string => "█".repeat(time > 0 ? Math.max(1, Math.round((BAR_WIDTH * time) / scale)) : 0);
  const hidden = machines.length - MOST_MACHINES;
  const shown = hidden > 0 ? [...descendingOrder(after).subarray(0, MOST_MACHINES)] : [...machines.keys()];
  const table = formatTable([
    ["machine", "speed", ...(columns.length > 1 ? ["before", "", "after", ""] : ["load", ""])],
    ...shown.map((machine) => [
      machines[machine].name,
      machines[machine].draining ? "drain" : formatAmount(machines[machine].speed, "none"),
      ...columns.flatMap((times) => [formatAmount(times[machine], unit), bar(times[machine])]),
    ]),
  ]);
  return hidden > 0 ? `${table}\n... and ${counted(hidden, "more machine")}, none of which ends later` : table;
}

function formatMoves({ scenario }: Result, { moves }: ScenarioRun): string {
  const { jobs, machines, instance, unit } = scenario;
  if (moves.length === 0) return "";
  const table = formatTable([
    ["move", "size", "from", "to"],
    ...moves
      .slice(0, MOST_MOVES)
      .map(({ job, from, to }) => [
        jobs.nameOf(job),
        formatAmount(instance.sizes.values[job], unit),
        machines[from].name,
        machines[to].name,
      ]),
  ]);
  const hidden = moves.length - MOST_MOVES;
  return hidden > 0
    ? `${table}\n... and ${withThousands(hidden)} more; "makespan export --format csv" lists them all`
    : table;
}
