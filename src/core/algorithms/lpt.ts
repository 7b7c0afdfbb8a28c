import { EarliestFinish } from "../structures/earliest-finish";
import { descendingOrder } from "../structures/order";
import { ANY_MACHINES, type OfflineRow } from "./contract";
import { listSchedulingRatio } from "./greedy";
import { areIdentical } from "./machine-kinds";

/** Friesen's bound for any speeds; 1.66 is this fraction cut short. */
const ANY_SPEEDS_RATIO = 5 / 3;

export const lpt: OfflineRow = {
  id: "lpt",
  title: "Largest job first",
  summary: "Sees all jobs, and puts them largest first on the machine that would finish each first.",
  source: "Graham 1969; Friesen 1987",
  provenance: "recalled",
  promise: "4/3 − 1/(3m) on identical machines; else at most 5/3",
  model: "offline",
  options: [],
  suits: ANY_MACHINES,
  guarantee: (speeds) => ({
    ratio: areIdentical(speeds)
      ? (4 * speeds.length - 1) / (3 * speeds.length)
      : Math.min(ANY_SPEEDS_RATIO, listSchedulingRatio(speeds)),
    migrations: 0,
  }),
  schedule({ sizes, speeds }) {
    const machines = new EarliestFinish(speeds.values);
    const assignment = new Int32Array(sizes.length);
    for (const job of descendingOrder(sizes.values)) assignment[job] = machines.place(sizes.values[job]);
    return { assignment };
  },
};
