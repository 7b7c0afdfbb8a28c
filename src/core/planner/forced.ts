import { NONE, type Assignment, type Instance } from "../instance";
import { compare, type Rational } from "../numbers/rational";
import { labelCount } from "../optimum/obstacles";
import { membersByGroup } from "../structures/arrays";
import type { Shortfall } from "./contract";

/** The fewest jobs, and the smallest, that must move before a schedule respects the constraints. */
export interface Forced {
  readonly byDrain: readonly number[];
  /** Of the jobs of one label on one open machine, all but the pinned one or else the largest. */
  readonly byApart: readonly number[];
}

export function forcedJobs({ sizes, speeds, pinnedTo, apart, draining }: Instance, start: Assignment): Forced {
  const byDrain: number[] = [];
  const byApart: number[] = [];
  if (!apart && !draining) return { byDrain, byApart };
  const keeper = new Int32Array(apart ? labelCount(apart) : 0).fill(NONE);
  const isPinned = (job: number): boolean => pinnedTo !== undefined && pinnedTo[job] >= 0;
  membersByGroup(start, speeds.length).forEach((jobs, machine) => {
    for (const job of jobs) {
      if (draining?.[machine]) byDrain.push(job);
      else if (apart && apart[job] >= 0) {
        const rival = keeper[apart[job]];
        const clashes = rival !== NONE && start[rival] === machine;
        const stays = !clashes || isPinned(job) || (!isPinned(rival) && sizes.whole(job) > sizes.whole(rival));
        if (stays) keeper[apart[job]] = job;
        if (clashes) byApart.push(stays ? rival : job);
      }
    }
  });
  return { byDrain, byApart };
}

export function findShortfall(
  { sizes }: Instance,
  { byDrain, byApart }: Forced,
  maxMoves: number,
  maxVolume?: Rational,
): Shortfall | undefined {
  const forcedVolume = sizes.sumOf(byDrain.concat(byApart));
  const forced = { forcedByDrain: byDrain.length, forcedByApart: byApart.length, forcedVolume };
  if (byDrain.length + byApart.length > maxMoves) return { limit: "moves", ...forced };
  return maxVolume && compare(forcedVolume, maxVolume) > 0 ? { limit: "volume", ...forced } : undefined;
}
