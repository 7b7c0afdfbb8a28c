import { NONE, type Assignment } from "../instance";
import { ceil, divide, floor, min, multiply, rational, type Rational } from "../numbers/rational";
import type { Decider } from "./aims";
import { packExactly, type ExactKind, type ExactMachine } from "./exact-packing";
import { placeRest } from "./greedy";
import type { Progress, Step } from "./progress";
import type { Aim } from "./question";

const MOST_CELLS = 200_000;

interface JobKind extends ExactKind {
  readonly jobs: number[];
}

/** Decides aims on the true sizes and with the labels: slowly, but where the relaxation is not the whole truth. */
export class ExhaustiveDecider implements Decider {
  private kinds: JobKind[] | undefined;

  constructor(private readonly progress: Progress) {}

  upper(): Rational {
    return this.progress.upper;
  }

  *decide({ time, strict }: Aim, variant: number): Step<boolean> {
    const { progress } = this;
    const { instance, machines: open, stock } = progress.problem;
    if (stock.sizes.length * open.length > MOST_CELLS) return false;
    const kinds = (this.kinds ??= yield* this.findKinds());
    if (kinds.length * open.length > MOST_CELLS) return false;

    const rates = Array.from(open, (machine) => divide(instance.speeds.at(machine), instance.sizes.unit));
    const capacities = rates.map((rate) => (strict ? ceil(multiply(time, rate)) - 1n : floor(multiply(time, rate))));
    const machines = this.machinesWith(capacities);
    machines.sort((a, b) => (variant % 2 === 0 ? 1 : -1) * Math.sign(Number(a.room - b.room)));
    progress.work += 500 + 300 * open.length;
    const shares = yield* packExactly(progress, kinds, machines);
    if (!shares) {
      progress.raise(capacities.map((full, rank) => divide(rational(full + 1n), rates[rank])).reduce(min));
      return true;
    }
    const assignment: Assignment = progress.problem.partialAssignment();
    const placed = kinds.map(() => 0);
    for (const { machine, kind, count } of shares) {
      for (let i = 0; i < count; i++) assignment[kinds[kind].jobs[placed[kind]++]] = machines[machine].index;
    }
    progress.offer(placeRest(progress.problem, assignment));
    return true;
  }

  /** Jobs of size 0 are left out: once the others are placed, there is a machine for each. */
  private *findKinds(): Step<JobKind[]> {
    const { instance, jobs, machines } = this.progress.problem;
    const kinds = new Map<string, { size: bigint; label: number; jobs: number[]; count: number }>();
    let last: { size: bigint; label: number; jobs: number[]; count: number } | undefined;
    for (let i = 0; i < jobs.length && kinds.size * machines.length <= MOST_CELLS; i++) {
      const size = instance.sizes.whole(jobs[i]);
      const label = instance.apart?.[jobs[i]] ?? NONE;
      this.progress.work += 15;
      if (i % 8192 === 8191) yield;
      if (size === 0n) continue;
      if (last?.size !== size || last.label !== label) {
        const key = `${size} ${label}`;
        kinds.set(key, (last = kinds.get(key) ?? { size, label, jobs: [], count: 0 }));
        this.progress.work += 50;
      }
      last.count = last.jobs.push(jobs[i]);
    }
    return [...kinds.values()].sort((a, b) => Math.sign(Number(b.size - a.size)));
  }

  private machinesWith(capacities: readonly bigint[]): (ExactMachine & { index: number })[] {
    const { instance, machines: open } = this.progress.problem;
    const machines = Array.from(open, (index, rank) => ({ index, room: capacities[rank], labels: [] as number[] }));
    const byIndex = new Map(machines.map((machine) => [machine.index, machine]));
    instance.pinnedTo?.forEach((index, job) => {
      const machine = byIndex.get(index);
      this.progress.work += 5;
      if (!machine) return;
      machine.room -= instance.sizes.whole(job);
      if (instance.apart && instance.apart[job] >= 0) machine.labels.push(instance.apart[job]);
    });
    return machines;
  }
}
