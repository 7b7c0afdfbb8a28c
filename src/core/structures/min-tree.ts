import { TOLERANCE } from "../numbers/tolerance";

/**
 * Which of a fixed number of non-negative keys is least, in O(log n) a change. Ties, within the tolerance, go to the
 * lowest index. All keys start at 0.
 */
export class MinTree {
  private readonly leaves: number;
  private readonly keys: Float64Array;
  private readonly winners: Int32Array;

  constructor(count: number) {
    this.leaves = leafCount(count);
    this.keys = new Float64Array(this.leaves).fill(Infinity, count);
    this.winners = new Int32Array(2 * this.leaves);
    for (let i = 0; i < this.leaves; i++) this.winners[this.leaves + i] = i;
    for (let node = this.leaves - 1; node >= 1; node--) this.winners[node] = this.winners[2 * node];
  }

  least(): number {
    return this.winners[1];
  }

  key(index: number): number {
    return this.keys[index];
  }

  set(index: number, key: number): void {
    const { keys, winners } = this;
    keys[index] = key;
    for (let node = (this.leaves + index) >> 1; node >= 1; node >>= 1) {
      const left = winners[2 * node];
      const right = winners[2 * node + 1];
      // A mask, not a branch: the outcome is a coin toss, which processors predict badly.
      winners[node] = left ^ ((left ^ right) & -Number(keys[right] < keys[left] * (1 - TOLERANCE)));
    }
  }
}

/** The least power of two that is at least `count`. */
export function leafCount(count: number): number {
  return count <= 1 ? 1 : 1 << (32 - Math.clz32(count - 1));
}
