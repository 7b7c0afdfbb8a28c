import { isAtMost } from "../../numbers/tolerance";
import { membersByGroup } from "../../structures/arrays";
import { EarliestFinish } from "../../structures/earliest-finish";
import type { HistoryStep } from "../contract";
import { largestFirst } from "../job-order";
import type { LiveSchedule } from "../live-schedule";
import { balanceCritical, sortAndMerge, type Bundle } from "./bundles";
import type { Profile } from "./profile";
import type { Removal } from "./removal";
import { scheduleVirtually } from "./virtual-schedule";

/**
 * Steps 1 and 2 of the migration phase: places the removed jobs again. Returns the virtual schedule's ratio, on which
 * the guarantee depends, and appends what it does to `steps` if given.
 */
export function reassign(schedule: LiveSchedule, profile: Profile, removal: Removal, steps?: HistoryStep[]): number {
  const { machineAt, speeds } = profile;
  const smallUpTo = schedule.totalSize / (profile.b * speeds.length);
  const removed = largestFirst(schedule, removal.removed);
  const large = removed.filter((job) => !isAtMost(schedule.sizeOf(job), smallUpTo));
  const { bundles, ratio } = bundleLargeJobs(schedule, profile, large, steps);

  const ranks = new EarliestFinish(speeds);
  machineAt.forEach((machine, rank) => {
    for (const job of bundles[rank]?.jobs ?? []) schedule.place(job, machine);
    ranks.setLoad(rank, removal.loads[machine] + (bundles[rank]?.load ?? 0));
  });
  for (const job of removed.slice(large.length)) {
    const machine = schedule.place(job, machineAt[ranks.place(schedule.sizeOf(job))]);
    steps?.push({ kind: "greedy", job, machine });
  }
  return ratio;
}

function bundleLargeJobs(
  schedule: LiveSchedule,
  { machineAt, speeds, totalSpeed, virtualEpsilon }: Profile,
  jobs: number[],
  steps?: HistoryStep[],
): { bundles: Bundle[]; ratio: number } {
  // With no large job the virtual makespan is 0, and every machine would count as critical.
  if (jobs.length === 0) return { bundles: [], ratio: 1 };
  const sizes = Float64Array.from(jobs, (job) => schedule.sizeOf(job));
  const wholeLower = schedule.totalSize / totalSpeed;
  const { assignment, makespan, ratio } = scheduleVirtually(sizes, speeds, wholeLower, virtualEpsilon);
  const unsorted = membersByGroup(assignment, speeds.length).map((members) => ({
    load: members.reduce((load, member) => load + sizes[member], 0),
    jobs: Array.from(members, (member) => jobs[member]),
  }));
  const sorted = sortAndMerge(unsorted, speeds, makespan);
  const bundles = balanceCritical(sorted, speeds, makespan);
  if (steps) {
    const virtualRank = new Map<number, number>();
    const record = (kind: HistoryStep["kind"], state: Bundle[]): void =>
      state.forEach((bundle, rank) => {
        for (const job of bundle.jobs) {
          if (virtualRank.get(job) !== rank) steps.push({ kind, job, machine: machineAt[rank] });
          virtualRank.set(job, rank);
        }
      });
    record("virtual", sorted);
    record("balance", bundles);
  }
  return { bundles, ratio };
}
