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
  const { history, plan, buffer, before, after } = run;
  const name = quoted(scenario.jobs.nameOf(job));
  const steps = (history && stepsByJob(history.steps).get(job)) ?? [];
  const [first, last] = [on(scenario, before[job]), on(scenario, after[job])];
  const moved = before[job] !== after[job];
  const sentences = [explainArrival(scenario, run, job, buffer?.heldAtEnd.includes(job))];
  if (buffer?.heldAtEnd.includes(job)) sentences.push(explainRelease(scenario, { job, from: NONE, to: before[job] }));
  if (plan) {
    const own = steps.at(-1)?.machine ?? before[job];
    const paper = own === before[job] ? "leave it there" : `move it to ${on(scenario, own)}`;
    if (history && own !== after[job]) sentences.push(`The paper's own plan would ${paper}.`);
    const index = moved ? run.moves.findIndex((move) => move.job === job) : NONE;
    sentences.push(moved ? explainMove(scenario, run, index) : `The planner leaves it on ${first}.`);
  } else if (history) {
    sentences.push(...steps.map((step) => explainStep(scenario, run, step)));
    if (steps.length === 0) sentences.push("It is not removed at the end, so it stays there.");
    else sentences.push(moved ? `So it moves from ${first} to ${last}.` : "It lands where it was, which is no move.");
  } else if (moved) {
    sentences.push(
      explainMove(
        scenario,
        run,
        run.moves.findIndex((move) => move.job === job),
      ),
    );
  }
  if ((scenario.instance.pinnedTo?.[job] ?? NONE) !== NONE) sentences.push(`${name} is pinned, so it may not move.`);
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

export function explainStep(scenario: Scenario, { history }: ScenarioRun, { kind, job, machine }: HistoryStep): string {
  const [name, place] = [quoted(scenario.jobs.nameOf(job)), on(scenario, machine)];
  switch (kind) {
    case "remove": {
      const limit = formatAmount((history?.keptLoads[machine] ?? 0) / scenario.machines[machine].speed, scenario.unit);
      return `${name} is removed from ${place}, as the largest job on a machine that runs past its limit of ${limit}.`;
    }
    case "virtual":
      return `${name} counts as large, so it is scheduled with the other large removed jobs on empty virtual machines, and gets the copy of ${place} (step 1a).`;
    case "balance":
      return `${name} passes to the virtual copy of ${place}, to even out the critical machines (step 1b).`;
    case "greedy":
      return `${name} counts as small, so it is placed last, on ${place}, which finishes it first (step 2).`;
  }
}

export function explainRelease(scenario: Scenario, { job, to }: Move): string {
  return `With no more jobs to come, ${quoted(scenario.jobs.nameOf(job))} leaves the buffer for ${on(scenario, to)}.`;
}

export function explainMove(scenario: Scenario, { moves, plan, choice }: ScenarioRun, index: number): string {
  const { job, from, to } = moves[index];
  const move = `${quoted(scenario.jobs.nameOf(job))} from ${on(scenario, from)} to ${on(scenario, to)}`;
  if (plan) {
    const cause = scenario.machines[from].draining ? ", since its machine is draining" : "";
    return `The planner moves ${move}${cause} (move ${withThousands(index + 1)} of ${withThousands(moves.length)}).`;
  }
  const { id, model } = choice.algorithm;
  return model === "bounded-migration"
    ? `While later jobs arrive, ${id} moves ${move}, in one move or several.`
    : `After the last arrival, ${id} moves ${move}.`;
}
