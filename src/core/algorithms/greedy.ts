import { EarliestFinish } from "../structures/earliest-finish";
import { ANY_MACHINES, type OnlineRow } from "./contract";
import { areIdentical } from "./machine-kinds";

export const greedy: OnlineRow = {
  id: "greedy",
  title: "Greedy list scheduling",
  summary: "Puts each job on the machine that would finish it first, and never moves one.",
  source: "Graham 1966; Cho and Sahni 1980",
  provenance: "recalled",
  promise: "2 − 1/m on identical machines; else 1.618 on two, and 1 + √(2m − 2)/2 on more",
  model: "online",
  options: [],
  suits: ANY_MACHINES,
  guarantee: (speeds) => ({ ratio: listSchedulingRatio(speeds), migrations: 0 }),
  start(schedule) {
    const machines = new EarliestFinish(schedule.speeds);
    return {
      add: (size) => schedule.place(schedule.arrive(size), machines.place(size)),
      finish: () => ({}),
    };
  },
};

export function listSchedulingRatio(speeds: Float64Array): number {
  const m = speeds.length;
  if (areIdentical(speeds)) return 2 - 1 / m;
  return m === 2 ? (1 + Math.sqrt(5)) / 2 : 1 + Math.sqrt(2 * m - 2) / 2;
}
