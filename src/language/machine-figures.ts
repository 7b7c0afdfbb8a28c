import { memoized } from "../analysis/memo";
import type { Result } from "../analysis/result";
import { exactLoads, type Assignment, type Instance } from "../core/instance";
import { divide, type Rational } from "../core/numbers/rational";

export interface MachineFigures {
  readonly load: Rational;
  readonly finish: Rational;
  readonly jobCount: number;
}

/** Each machine's figures in a schedule, computed once however often the editor asks. */
export const machineFigures = memoized((assignment: Assignment, instance: Instance): MachineFigures[] => {
  const counts = new Int32Array(instance.speeds.length);
  for (let job = 0; job < assignment.length; job++) counts[assignment[job]]++;
  return exactLoads(instance, assignment).map((load, machine) => ({
    load,
    finish: divide(load, instance.speeds.at(machine)),
    jobCount: counts[machine],
  }));
});

/** The machines that a line declares, by index. */
export function machinesOnLine({ scenario }: Result, line: number): number[] {
  return scenario.machines.flatMap(({ span }, machine) => (span.line === line ? machine : []));
}
