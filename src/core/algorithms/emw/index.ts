import { isLess } from "../../numbers/tolerance";
import { ANY_MACHINES, type OnlineRow } from "../contract";
import { epsilonDemand } from "../ptas/bisection";
import { guaranteeOf, profileOf } from "./profile";
import { dominantScheduler, MigratingScheduler } from "./scheduler";

export const emw: OnlineRow = {
  id: "emw",
  title: "The paper's algorithm",
  summary: "Keeps the fast machines lighter while jobs arrive, then moves the largest few.",
  source: "Englert, Mezlaf and Westermann, ESA 2018",
  provenance: "checked",
  promise: "r + 1/3, at most 1.7993, with O(m) moves",
  model: "migration",
  options: [
    {
      name: "b",
      summary: "A job is small while it is at most the total over b·m. A lower b moves fewer jobs and promises less.",
      example: "4",
      demand: (b) => (b >= 1e-6 && b <= 1e6 ? undefined : "from 0.000001 to 1000000"),
    },
    {
      name: "guarantee",
      summary: "Accept this worst-case ratio, for a more level schedule on ordinary input.",
      example: "2",
      demand(ratio, speeds) {
        const least = guaranteeOf(profileOf(speeds)).ratio;
        if (isLess(ratio, least)) return `at least ${Math.ceil(least * 1e4) / 1e4} on these machines`;
        return ratio > 1000 ? "at most 1000" : undefined;
      },
    },
    {
      name: "epsilon",
      summary: "If the moved large jobs are not placed provably best, go on until that costs at most this much ratio.",
      example: "0.05",
      demand: epsilonDemand,
    },
  ],
  suits: ANY_MACHINES,
  searches: true,
  guarantee(speeds, options) {
    const profile = profileOf(speeds, options);
    return guaranteeOf(profile, 1 + (profile.virtualEpsilon ?? 0));
  },
  start(schedule, options, record) {
    const profile = profileOf(schedule.speeds, options);
    return profile.dominant ? dominantScheduler(schedule, profile) : new MigratingScheduler(schedule, profile, record);
  },
};
