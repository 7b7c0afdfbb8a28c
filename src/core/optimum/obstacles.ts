import { NONE, openMachines, type Assignment, type Instance } from "../instance";
import { largest, membersByGroup } from "../structures/arrays";
import type { Obstacle } from "./contract";

/** Why no schedule respects the constraints, or undefined if one does. A job has one label, so these are all the ways. */
export function findObstacle(instance: Instance): Obstacle | undefined {
  const { sizes, speeds, pinnedTo, apart, draining } = instance;
  const open = openMachines(instance).length;
  const stranded = pinnedTo && draining ? pinnedTo.findIndex((machine) => draining[machine] === 1) : NONE;
  if (pinnedTo && stranded >= 0) return { kind: "pinned-to-draining", job: stranded, machine: pinnedTo[stranded] };
  if (open === 0 && sizes.length > 0) return { kind: "no-open-machine" };
  if (!apart) return undefined;

  const clash = pinnedTo && findClash(apart, pinnedTo, speeds.length);
  if (clash) return { kind: "pinned-together", jobs: clash, machine: pinnedTo[clash[0]] };
  const counts = new Int32Array(labelCount(apart));
  for (const label of apart) if (label >= 0) counts[label]++;
  const crowded = counts.findIndex((count) => count > open);
  if (crowded < 0) return undefined;
  const jobs: number[] = [];
  apart.forEach((label, job) => label === crowded && jobs.push(job));
  return { kind: "too-many-apart", jobs, openMachines: open };
}

/** Whether every job is on a machine that exists and that it may be on. */
export function respectsConstraints(instance: Instance, assignment: Assignment): boolean {
  const { sizes, speeds, pinnedTo, apart, draining } = instance;
  if (assignment.length !== sizes.length) return false;
  for (let job = 0; job < assignment.length; job++) {
    const machine = assignment[job];
    if (machine < 0 || machine >= speeds.length || draining?.[machine]) return false;
    if (pinnedTo && pinnedTo[job] >= 0 && pinnedTo[job] !== machine) return false;
  }
  return !apart || !findClash(apart, assignment, speeds.length);
}

export function labelCount(apart: Int32Array): number {
  return largest(apart) + 1;
}

/** Two jobs of one label on one machine. */
function findClash(apart: Int32Array, machineOf: Int32Array, machineCount: number): [number, number] | undefined {
  const lastJob = new Int32Array(labelCount(apart)).fill(NONE);
  for (const jobs of membersByGroup(machineOf, machineCount)) {
    for (let i = 0; i < jobs.length; i++) {
      const job = jobs[i];
      if (apart[job] < 0) continue;
      const other = lastJob[apart[job]];
      if (other !== NONE && machineOf[other] === machineOf[job]) return [other, job];
      lastJob[apart[job]] = job;
    }
  }
  return undefined;
}
