import { withRoom } from "../../structures/arrays";
import type { HistoryStep, OnlineAlgorithm, Outcome } from "../contract";
import type { LiveSchedule } from "../live-schedule";
import { Arrivals } from "./arrivals";
import { guaranteeOf, notesOn, parametersOf, type Profile } from "./profile";
import { reassign } from "./reassignment";
import { removeLargest } from "./removal";

/** The paper's first case: one machine is so fast that it may as well take everything. */
export function dominantScheduler(schedule: LiveSchedule, profile: Profile): OnlineAlgorithm {
  const fastest = profile.machineAt[profile.machineAt.length - 1];
  return {
    add: (size) => schedule.place(schedule.arrive(size), fastest),
    finish: () => ({ parameters: parametersOf(profile) }),
  };
}

/** The paper's second case: the scheduling phase, then the migration phase. */
export class MigratingScheduler implements OnlineAlgorithm {
  private readonly arrivals: Arrivals;
  private readonly record?: { large: Uint8Array; smallTotals: Float64Array };

  constructor(
    private readonly schedule: LiveSchedule,
    private readonly profile: Profile,
    record: boolean,
  ) {
    this.arrivals = new Arrivals(schedule, profile);
    if (record) this.record = { large: new Uint8Array(16), smallTotals: new Float64Array(16) };
  }

  add(size: number): number {
    const { record, arrivals } = this;
    if (record) {
      const job = this.schedule.jobCount;
      record.large = withRoom(record.large, job + 1);
      record.smallTotals = withRoom(record.smallTotals, job + 1);
      record.large[job] = arrivals.isSmall(size) ? 0 : 1;
      record.smallTotals[job] = arrivals.smallLoads.total;
    }
    return arrivals.add(size);
  }

  finish(): Outcome {
    const { schedule, profile, record } = this;
    const { weights, speeds, totalSpeed, c } = profile;
    const smallTotal = this.arrivals.smallLoads.total;
    const keptLoads = Array.from(profile.rankOf, (rank) =>
      Math.max(weights[rank] * smallTotal, (c - 1) * schedule.totalSize * (speeds[rank] / totalSpeed)),
    );
    const removal = removeLargest(schedule, keptLoads);
    const steps =
      record && removal.removed.map((job): HistoryStep => ({ kind: "remove", job, machine: schedule.machineOf(job) }));
    const virtualRatio = reassign(schedule, profile, removal, steps);
    return {
      parameters: { ...parametersOf(profile), removed: removal.removed.length },
      guarantee: guaranteeOf(profile, virtualRatio),
      notes: notesOn(profile, virtualRatio),
      history: record &&
        steps && {
          large: record.large.subarray(0, schedule.jobCount),
          smallTotals: record.smallTotals.subarray(0, schedule.jobCount),
          smallTotal,
          smallUpTo: this.arrivals.smallUpTo,
          keptLoads,
          steps,
        },
    };
  }
}
