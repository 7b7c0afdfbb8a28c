import { isAtMost } from "../../numbers/tolerance";
import { MinHeap } from "../../structures/min-heap";

/** The jobs of one virtual machine. Lists of bundles and of speeds go by rank, slowest first. */
export interface Bundle {
  readonly load: number;
  readonly jobs: readonly number[];
}

const EMPTY: Bundle = { load: 0, jobs: [] };
const byLoad = (a: Bundle, b: Bundle): number => a.load - b.load;

/**
 * The end of step 1a: the heaviest bundle goes to the fastest machine, and a machine that is done by half the
 * makespan takes over the bundle below it. The paper only states that this can be done; the procedure is ours.
 */
export function sortAndMerge(bundles: readonly Bundle[], speeds: Float64Array, makespan: number): Bundle[] {
  const merged: { load: number; jobs: number[] }[] = [];
  // Fills the machines from the fastest down. The lightest bundle so far sits on the slowest of those in use.
  const lightest = new MinHeap();
  for (const next of bundles.toSorted(byLoad).reverse()) {
    if (next.jobs.length === 0) continue;
    const hasRoom =
      lightest.size > 0 && isAtMost(lightest.topKey() / speeds[speeds.length - lightest.size], makespan / 2);
    const index = hasRoom ? lightest.pop() : merged.push({ load: 0, jobs: [] }) - 1;
    merged[index].load += next.load;
    for (const job of next.jobs) merged[index].jobs.push(job);
    lightest.push(index, merged[index].load);
  }
  return new Array<Bundle>(speeds.length - merged.length).fill(EMPTY).concat(merged.reverse().sort(byLoad));
}

/** The highest rank that is critical in the sense of step 1b, or -1. */
export function lastCritical(bundles: readonly Bundle[], speeds: Float64Array, makespan: number): number {
  const total = bundles.reduce((sum, bundle) => sum + bundle.load, 0);
  let speedFromHere = 0;
  for (let rank = speeds.length - 1; rank >= 0; rank--) {
    speedFromHere += speeds[rank];
    if (isAtMost(total, (bundles[rank].load / speeds[rank] - makespan / 3) * speedFromHere)) return rank;
  }
  return -1;
}

/** Step 1b: empties every machine up to the last critical one onto the fastest machines that have room. */
export function balanceCritical(sorted: readonly Bundle[], speeds: Float64Array, makespan: number): Bundle[] {
  const bundles = [...sorted];
  const critical = lastCritical(bundles, speeds, makespan);
  for (let rank = 0; rank <= critical; rank++) {
    const { load, jobs } = bundles[rank];
    if (jobs.length === 0) continue;
    let target = bundles.length - 1;
    // Some machine above the critical one always has room (the paper's Observation 3).
    while (target > critical + 1 && !isAtMost((load + bundles[target].load) / speeds[target], (4 / 3) * makespan)) {
      target--;
    }
    const joined = { load: load + bundles[target].load, jobs: bundles[target].jobs.concat(jobs) };
    for (; target + 1 < bundles.length && bundles[target + 1].load < joined.load; target++) {
      bundles[target] = bundles[target + 1];
    }
    bundles[target] = joined;
    bundles[rank] = EMPTY;
  }
  return bundles;
}
