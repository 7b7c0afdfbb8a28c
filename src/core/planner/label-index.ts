import { NONE, type Assignment } from "../instance";
import { labelCount } from "../optimum/obstacles";
import { membersByGroup } from "../structures/arrays";

/** Finds a job of a label on a machine, in logarithmic time however many jobs the label has. */
export class LabelIndex {
  /** The labelled jobs by label, and then by home. */
  private readonly members: Int32Array;
  private readonly firstMember: Int32Array;
  /** The job, of each label and machine, that has moved there last. */
  private readonly guests = new Map<number, number>();

  /** `machineOf` is read as it changes; `moved` must hear of each change. */
  constructor(
    private readonly apart: Int32Array,
    private readonly home: Assignment,
    private readonly machineOf: Assignment,
    private readonly machineCount: number,
  ) {
    const first = (this.firstMember = new Int32Array(labelCount(apart) + 1));
    for (const label of apart) if (label >= 0) first[label + 1]++;
    for (let label = 1; label < first.length; label++) first[label] += first[label - 1];
    this.members = new Int32Array(first[first.length - 1]);
    const next = first.slice();
    for (const jobs of membersByGroup(home, machineCount)) {
      for (const job of jobs) if (apart[job] >= 0) this.members[next[apart[job]]++] = job;
    }
  }

  /** Another job of this one's label on the machine, one that has moved there if there is any, or else NONE. */
  rivalOn(machine: number, job: number): number {
    const { members, home, firstMember } = this;
    const label = this.apart[job];
    if (label < 0) return NONE;
    const guest = this.guests.get(this.keyOf(job, machine)) ?? job;
    if (guest !== job) return guest;
    const end = firstMember[label + 1];
    let index = firstMember[label];
    for (let high = end; index < high;) {
      const middle = (index + high) >>> 1;
      if (home[members[middle]] < machine) index = middle + 1;
      else high = middle;
    }
    for (; index < end && home[members[index]] === machine; index++) {
      if (members[index] !== job && this.machineOf[members[index]] === machine) return members[index];
    }
    return NONE;
  }

  /** A job that joins another guest of its label hides it, so that one must be the next to leave. */
  moved(job: number, from: number, to: number): void {
    const { guests, home, machineCount } = this;
    if (this.apart[job] < 0) return;
    if (from !== home[job] && guests.get(this.keyOf(job, from)) === job) guests.delete(this.keyOf(job, from));
    if (to !== home[job] && to < machineCount) guests.set(this.keyOf(job, to), job);
  }

  allWentHome(): void {
    this.guests.clear();
  }

  private keyOf(job: number, machine: number): number {
    return this.apart[job] * (this.machineCount + 1) + machine;
  }
}
