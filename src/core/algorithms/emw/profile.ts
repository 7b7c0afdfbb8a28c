import { isAtMost, isLess } from "../../numbers/tolerance";
import { sum } from "../../structures/arrays";
import { ascendingOrder } from "../../structures/order";
import type { Guarantee, Options, Parameters } from "../contract";

/**
 * The constants of the algorithm for one list of speeds. A machine's rank is its place when sorted slowest first,
 * equal speeds in the order declared; every tie goes to the lowest rank.
 */
export interface Profile {
  readonly machineAt: Int32Array;
  readonly rankOf: Int32Array;
  /** By rank. */
  readonly speeds: Float64Array;
  /** By rank: each machine's share of the small jobs. */
  readonly weights: Float64Array;
  readonly totalSpeed: number;
  readonly r: number;
  /** What stands for r in the thresholds and bounds: r itself, or the requested guarantee less 1/3. */
  readonly c: number;
  /** c + 1/3, which is the requested guarantee to its last digit. */
  readonly ratio: number;
  /** The ratio at which many tiny jobs end: r itself, or less when a weaker guarantee is requested. */
  readonly a: number;
  /** A job is small while it is at most the total size over b times the number of machines. */
  readonly b: number;
  /** Whether the fastest machine has over 3/4 of all speed, and so takes every job. */
  readonly dominant: boolean;
  /** How far above its optimum step 1a may end if it cannot be proved optimal; that costs 4/3 as much ratio. */
  readonly virtualEpsilon?: number;
}

export function profileOf(declaredSpeeds: Float64Array, options: Options = {}): Profile {
  const machineAt = ascendingOrder(declaredSpeeds);
  const rankOf = new Int32Array(machineAt.length);
  machineAt.forEach((machine, rank) => (rankOf[machine] = rank));
  const speeds = Float64Array.from(machineAt, (machine) => declaredSpeeds[machine]);
  const totalSpeed = sum(speeds);
  const slower = new Float64Array(speeds.length + 1);
  speeds.forEach((speed, rank) => (slower[rank + 1] = slower[rank] + speed));

  // With the q slowest machines on the first branch of the weights' minimum, their sum is linear. The true sum is the
  // least of these lines, so it reaches 1 at the largest of their solutions.
  const lines = splits(speeds, slower);
  const rExcess = lines.reduce((best, { slow, fast, harmonic }) => Math.max(best, fast / (harmonic + slow)), 0);
  const r = 1 + rExcess;
  const cExcess = options.guarantee === undefined ? rExcess : Math.max(rExcess, options.guarantee - 4 / 3);
  const a =
    cExcess === rExcess
      ? r
      : lines.reduce((best, { slow, harmonic }) => Math.max(best, (1 - cExcess * harmonic) / slow), 1);
  const weights = speeds.map(
    (speed, rank) => speed * (rank === 0 ? a / totalSpeed : Math.min(a / totalSpeed, cExcess / slower[rank])),
  );
  const root = Math.sqrt(cExcess + 4 / 3) - 1;
  const b = options.b ?? 1 / (root * root);
  const dominant = isLess(0.75 * totalSpeed, speeds[speeds.length - 1]);
  const virtualEpsilon = options.epsilon === undefined ? undefined : 0.75 * options.epsilon;
  const ratio = Math.max(r + 1 / 3, options.guarantee ?? 0);
  return { machineAt, rankOf, speeds, weights, totalSpeed, r, c: 1 + cExcess, ratio, a, b, dominant, virtualEpsilon };
}

/** For each split into slow and fast machines: their shares of all speed, and the sum of s_i / P_i over the fast. */
function splits(speeds: Float64Array, slower: Float64Array): { slow: number; fast: number; harmonic: number }[] {
  const total = slower[speeds.length];
  const result = [{ slow: 1, fast: 0, harmonic: 0 }];
  for (let rank = speeds.length - 1; rank >= 1; rank--) {
    const { fast, harmonic } = result[result.length - 1];
    result.push({
      slow: slower[rank] / total,
      fast: fast + speeds[rank] / total,
      harmonic: harmonic + speeds[rank] / slower[rank],
    });
  }
  return result;
}

/** `virtualRatio` is the best proved bound on the virtual machines' makespan over the optimum of the whole input. */
export function guaranteeOf(profile: Profile, virtualRatio = 1): Guarantee {
  const { c, ratio, b, speeds, dominant } = profile;
  if (dominant) return { ratio: 4 / 3, migrations: 0 };
  const ofLargeJobs = ratio + (4 / 3) * Math.max(0, virtualRatio - 1);
  const ofSmallJobs = (1 + 1 / Math.sqrt(b)) * (1 + 1 / Math.sqrt(b));
  const paperBound = Math.floor(((c / (c - 1)) * b + 1) * speeds.length * (1 + 1e-14));
  return {
    ratio: isLess(ofLargeJobs, ofSmallJobs) ? ofSmallJobs : ofLargeJobs,
    migrations: Math.max(paperBound, sum(mostRemoved(profile))),
  };
}

/**
 * By rank: the paper's Lemma 5, with its counts rounded up as they must be. The total is within the paper's bound
 * unless b is below 2 or c above 2; docs/algorithms.md has the argument.
 */
export function mostRemoved({ c, b, speeds, totalSpeed }: Profile): Float64Array {
  return speeds.map((speed) => {
    const q = b * speeds.length * (speed / totalSpeed);
    return Math.ceil(q) + Math.ceil((q * Math.max(0, 2 - c)) / (c - 1)) + 1;
  });
}

/** Says why a run's guarantee is weaker than its row's. */
export function notesOn(profile: Profile, virtualRatio: number): string[] | undefined {
  const { virtualEpsilon } = profile;
  const promised = guaranteeOf(profile, 1 + (virtualEpsilon ?? 0)).ratio;
  if (isAtMost(guaranteeOf(profile, virtualRatio).ratio, promised)) return undefined;
  const cause =
    virtualEpsilon === undefined
      ? "The schedule of the largest jobs was not proved best in the work allowed"
      : "The approximation scheme ran out of work before it reached epsilon";
  return [`${cause}, so the guarantee is the weaker one that was certified.`];
}

export function parametersOf({ r, c, a, b, weights, rankOf, dominant }: Profile): Parameters {
  return { r, b, weights: Array.from(rankOf, (rank) => weights[rank]), ...(c > r && { c, a }), dominant };
}
