import type { HistoryStep } from "../../core/algorithms/contract";
import { NONE, type Move } from "../../core/instance";
import type { Scenario } from "../../scenario/scenario";
import { quoted, withThousands } from "../../scenario/words";
import { formatAmount } from "../format";
import type { Result, ScenarioRun } from "../result";
import { memoized } from "./memo";

const stepsByJob = memoized((steps: readonly HistoryStep[]) => {
  const byJob = new Map<number, HistoryStep[]>();
  for (const step of steps) byJob.set(step.job, [...(byJob.get(step.job) ?? []), step]);
  return byJob;
});

/** A job's history in plain sentences. They hold the user's names, so they must be shown as text. */
export function explainJob({ scenario }: Result, run: ScenarioRun, job: number): string[] {
  const { history, plan, buffer, before, after, moves } = run;
  const steps = (history && stepsByJob(history.steps).get(job)) ?? [];
  const [first, last] = [on(scenario, before[job]), on(scenario, after[job])];
  const moved = before[job] !== after[job];
  const isHeldToEnd = buffer?.heldAtEnd.includes(job);
  const sentences = [explainArrival(scenario, run, job, isHeldToEnd)];
  if (isHeldToEnd) sentences.push(explainRelease(scenario, { job, from: NONE, to: before[job] }, "it"));
  if (history && !plan) {
    sentences.push(...steps.map((step) => explainStep(scenario, run, step, "It")));
    if (steps.length === 0) sentences.push("It is not removed at the end, so it stays there.");
    else sentences.push(moved ? `So it moves from ${first} to ${last}.` : "It lands where it was, which is no move.");
    return sentences;
  }
  const own = steps.at(-1)?.machine ?? before[job];
  if (history && own !== after[job]) {
    const paper = own === before[job] ? "leave it there" : `move it to ${on(scenario, own)}`;
    sentences.push(`The paper's own plan would ${paper}.`);
  }
  const index = moved ? moves.findIndex((move) => move.job === job) : NONE;
  if (moved) sentences.push(explainMove(scenario, run, index, "it"));
  else if ((scenario.instance.pinnedTo?.[job] ?? NONE) !== NONE) sentences.push("It is pinned, so it may not move.");
  else if (plan) sentences.push(`The planner leaves it on ${first}.`);
  return sentences;
}

function on({ machines }: Scenario, machine: number): string {
  return quoted(machines[machine].name);
}

function sized({ jobs, instance, unit }: Scenario, job: number): string {
  return `${quoted(jobs.nameOf(job))} (${formatAmount(instance.sizes.values[job], unit)})`;
}

export function explainArrival(scenario: Scenario, run: ScenarioRun, job: number, isHeldToEnd = false): string {
  const { algorithm } = run.choice;
  const [subject, machine] = [sized(scenario, job), on(scenario, run.before[job])];
  if (algorithm.model === "offline") {
    return algorithm.needsPlacement
      ? `${subject} starts on ${machine}.`
      : `${subject} goes to ${machine}; ${algorithm.id} sees all the jobs before it places any.`;
  }
  if (isHeldToEnd) return `${subject} arrives and waits in the buffer until the input ends.`;
  if (run.buffer) return `${subject} arrives and goes to ${machine}, at once or after a wait in the buffer.`;
  if (run.history) {
    return run.history.large[job]
      ? `${subject} is large on arrival, so it goes to ${machine}, the least busy machine.`
      : `${subject} is small on arrival, so it goes to ${machine}, which is furthest below its share of the small jobs.`;
  }
  if (run.parameters?.dominant)
    return `${subject} goes to ${machine}, which has over 3/4 of all speed and takes every job.`;
  if (algorithm.id === "greedy") return `${subject} arrives and goes to ${machine}, which would finish it first.`;
  return `${subject} arrives, and ${algorithm.id} puts it on ${machine}.`;
}

export function explainStep(
  scenario: Scenario,
  { history }: ScenarioRun,
  { kind, job, machine }: HistoryStep,
  name = sized(scenario, job),
): string {
  const place = on(scenario, machine);
  switch (kind) {
    case "remove": {
      const limit = formatAmount((history?.keptLoads[machine] ?? 0) / scenario.machines[machine].speed, scenario.unit);
      return `${name} is removed from ${place}, as the largest job on a machine that runs past its limit of ${limit}.`;
    }
    case "virtual":
      return `${name} counts as large, so it joins a schedule of the large removed jobs on empty virtual machines, on the copy of ${place} (step 1a).`;
    case "balance":
      return `${name} passes to the virtual copy of ${place}, to even out the critical machines (step 1b).`;
    case "greedy":
      return `${name} counts as small, so it is placed last, on ${place}, which finishes it first (step 2).`;
  }
}

export function explainRelease(scenario: Scenario, { job, to }: Move, name = sized(scenario, job)): string {
  return `With no more jobs to come, ${name} leaves the buffer for ${on(scenario, to)}.`;
}

export function explainMove(
  scenario: Scenario,
  { moves, plan, choice }: ScenarioRun,
  index: number,
  name?: string,
): string {
  const { job, from, to } = moves[index];
  const move = `${name ?? sized(scenario, job)} from ${on(scenario, from)} to ${on(scenario, to)}`;
  if (plan) {
    const cause = scenario.machines[from].draining ? ", since its machine is draining" : "";
    return `The planner moves ${move}${cause} (move ${withThousands(index + 1)} of ${withThousands(moves.length)}).`;
  }
  const { id, model } = choice.algorithm;
  return model === "bounded-migration"
    ? `While later jobs arrive, ${id} moves ${move}, in one move or several.`
    : `After the last arrival, ${id} moves ${move}.`;
}
