import { NONE } from "../instance";
import { isAtMost } from "../numbers/tolerance";
import { MinHeap } from "../structures/min-heap";
import { ANY_MACHINES, type Guarantee, type OnlineAlgorithm, type OnlineRow } from "./contract";
import { SmallLoads } from "./emw/arrivals";
import { guaranteeOf, notesOn, parametersOf, profileOf, type Profile } from "./emw/profile";
import { reassign } from "./emw/reassignment";
import { dominantScheduler } from "./emw/scheduler";
import type { LiveSchedule } from "./live-schedule";

export const emwBuffer: OnlineRow = {
  id: "emw-buffer",
  title: "The paper's algorithm with a buffer",
  summary: "Holds the large jobs and one small job for each machine back, and never moves a placed job.",
  source: "After Englert, Mezlaf and Westermann, ESA 2018",
  provenance: "derived",
  promise: "r + 1/3, at most 1.7993, with a buffer of ⌈b·m⌉ + m",
  model: "buffer",
  options: [],
  suits: ANY_MACHINES,
  searches: true,
  guarantee: (speeds) => bufferGuarantee(profileOf(speeds)),
  start(schedule) {
    const profile = profileOf(schedule.speeds);
    return profile.dominant ? dominantScheduler(schedule, profile) : bufferingScheduler(schedule, profile);
  },
};

function bufferGuarantee(profile: Profile, virtualRatio = 1): Guarantee {
  const m = profile.speeds.length;
  const buffer = profile.dominant ? 1 : Math.ceil(profile.b * m) + m;
  return { ratio: guaranteeOf(profile, virtualRatio).ratio, migrations: 0, buffer };
}

/**
 * A small job is earmarked for a machine that is within its share, and placed only when the next is earmarked there.
 * So the placed load never passes the share, which is all that the paper's analysis asks of its removal step.
 */
function bufferingScheduler(schedule: LiveSchedule, profile: Profile): OnlineAlgorithm {
  const { machineAt, weights, b } = profile;
  const large = new MinHeap();
  const smallLoads = new SmallLoads(weights);
  const earmarked = new Int32Array(machineAt.length).fill(NONE);
  return {
    add(size) {
      const job = schedule.arrive(size);
      large.push(job, size);
      while (isAtMost(large.topKey(), schedule.totalSize / (b * machineAt.length))) {
        const rank = smallLoads.furthestBelowShare();
        if (earmarked[rank] !== NONE) schedule.place(earmarked[rank], machineAt[rank]);
        smallLoads.add(rank, large.topKey());
        earmarked[rank] = large.pop();
      }
      return schedule.machineOf(job);
    },
    finish() {
      const removed = [...large.contents(), ...earmarked.filter((job) => job !== NONE)];
      const virtualRatio = reassign(schedule, profile, { removed, loads: schedule.loads.slice() });
      return {
        parameters: parametersOf(profile),
        guarantee: bufferGuarantee(profile, virtualRatio),
        notes: notesOn(profile, virtualRatio),
      };
    },
  };
}
