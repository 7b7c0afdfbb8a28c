import { NONE, openMachines, type Assignment, type Instance, type Move } from "../instance";
import type { Cycle, OrderedMoves } from "./contract";
import { append } from "../structures/lists";

/**
 * Orders moves so that no job arrives where one of its label has yet to leave; those that need not wait keep their order.
 * The moves of a cycle are consecutive and end with the parked job, which is set aside just before the first of them.
 */
export function orderMoves(instance: Instance, before: Assignment, moves: readonly Move[]): OrderedMoves {
  const { apart } = instance;
  if (!apart) return { moves, cycles: [] };
  const leaving = new Map<number, Move[]>();
  const place = (job: number, machine: number): number => apart[job] * instance.speeds.length + machine;
  for (const move of moves.toReversed()) if (apart[move.job] >= 0) append(leaving, place(move.job, move.from), move);

  const waiting = new Set<Move>();
  const done = new Set<Move>();
  const ordered: Move[] = [];
  const rings: Move[][] = [];
  const finish = (move: Move): void => {
    done.add(move);
    ordered.push(move);
  };
  for (const first of moves) {
    if (apart[first.job] < 0) ordered.push(first);
    if (apart[first.job] < 0 || done.has(first)) continue;
    // Each move on the path waits for the next one.
    for (const path = [first]; path.length > 0;) {
      const move = path[path.length - 1];
      waiting.add(move);
      const blockers = leaving.get(place(move.job, move.to))?.filter((other) => !done.has(other)) ?? [];
      const blocker = blockers.find((other) => !waiting.has(other));
      if (blocker) path.push(blocker);
      else if (blockers.length === 0) finish(path.splice(-1)[0]);
      else {
        const ring = path.slice(path.indexOf(blockers[0])).reverse();
        const strays = ring.flatMap((link) => leaving.get(place(link.job, link.to)) ?? []);
        const stray = strays.find((other) => !done.has(other) && !waiting.has(other));
        // A job that shares a machine of the ring leaves beforehand, so that the ring can turn in one go.
        if (stray) path.push(stray);
        else {
          path.length -= ring.length;
          ring.forEach(finish);
          rings.push(ring);
        }
      }
    }
  }
  return { moves: ordered, cycles: rings.length === 0 ? [] : parkRings(instance, apart, before, ordered, rings) };
}

/** Finds for each ring a machine that holds no job of its label when its turn comes; if possible, one that never does. */
function parkRings(
  instance: Instance,
  apart: Int32Array,
  before: Assignment,
  moves: readonly Move[],
  rings: readonly Move[][],
): Cycle[] {
  const holders = new Map<number, number[]>(rings.map(([{ job }]) => [apart[job], []]));
  apart.forEach((label, job) => holders.get(label)?.push(before[job]));
  const visited = new Map(Array.from(holders, ([label, machines]) => [label, new Set(machines)]));
  for (const { job, to } of moves) visited.get(apart[job])?.add(to);

  const open = openMachines(instance);
  const ringAt = new Map(rings.map((ring) => [ring[0], ring]));
  const cycles: Cycle[] = [];
  for (const move of moves) {
    const held = holders.get(apart[move.job]);
    const seen = visited.get(apart[move.job]);
    if (!held || !seen) continue;
    const jobs = ringAt.get(move)?.map(({ job }) => job);
    if (jobs) {
      const parkOn =
        open.find((machine) => !seen.has(machine)) ?? open.find((machine) => !held.includes(machine)) ?? NONE;
      seen.add(parkOn);
      cycles.push({ jobs, parkedJob: jobs[jobs.length - 1], parkOn });
    }
    held[held.indexOf(move.from)] = move.to;
  }
  return cycles;
}
