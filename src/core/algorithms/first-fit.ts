import { NONE } from "../instance";
import { TOLERANCE } from "../numbers/tolerance";
import { leafCount } from "../structures/min-tree";

/**
 * Finds the first machine that would finish a job by a deadline, without trying every machine. A subtree cannot finish
 * it before its least completion time plus the job's time on its fastest machine. That bound is tight, and the search
 * quick, when the speeds are sorted either way.
 */
export class FirstFit {
  private readonly leaves: number;
  private readonly loads: Float64Array;
  private readonly leastTime: Float64Array;
  private readonly leastSlowness: Float64Array;

  constructor(private readonly speeds: Float64Array) {
    const leaves = (this.leaves = leafCount(speeds.length));
    this.loads = new Float64Array(speeds.length);
    this.leastTime = new Float64Array(2 * leaves).fill(Infinity);
    this.leastSlowness = new Float64Array(2 * leaves).fill(Number.MAX_VALUE);
    speeds.forEach((speed, machine) => {
      this.leastTime[leaves + machine] = 0;
      this.leastSlowness[leaves + machine] = 1 / speed;
    });
    for (let node = leaves - 1; node >= 1; node--) {
      this.leastTime[node] = this.leastTime[2 * node];
      this.leastSlowness[node] = Math.min(this.leastSlowness[2 * node], this.leastSlowness[2 * node + 1]);
    }
  }

  /** NONE if no machine would. */
  machineFor(size: number, deadline: number): number {
    const { leaves, leastTime, leastSlowness } = this;
    const limit = deadline * (1 + TOLERANCE);
    for (let node = 1; ;) {
      if (leastTime[node] + size * leastSlowness[node] <= limit) {
        if (node >= leaves) return node - leaves;
        node *= 2;
      } else {
        while (node & 1) node >>= 1;
        if (node++ === 0) return NONE;
      }
    }
  }

  /** For a caller with a proof that some machine would: if rounding hides them all, the least busy one. */
  promisedMachineFor(size: number, deadline: number): number {
    const { leaves, leastTime } = this;
    const machine = this.machineFor(size, deadline);
    if (machine !== NONE) return machine;
    let node = 1;
    while (node < leaves) node = 2 * node + Number(leastTime[2 * node + 1] < leastTime[2 * node]);
    return node - leaves;
  }

  add(machine: number, size: number): void {
    const { leastTime } = this;
    let node = this.leaves + machine;
    leastTime[node] = (this.loads[machine] += size) / this.speeds[machine];
    for (; node > 1; node >>= 1) leastTime[node >> 1] = Math.min(leastTime[node], leastTime[node ^ 1]);
  }
}
