import { MinTree } from "../structures/min-tree";

/** The loads of a stretch of identical machines, and which of them is least. Ties go to the lowest machine. */
export class LeastLoaded {
  private readonly tree: MinTree;

  /** The machines from `first` on, with these loads. */
  constructor(
    loads: ArrayLike<number>,
    private readonly first = 0,
  ) {
    this.tree = new MinTree(loads.length);
    for (let index = 0; index < loads.length; index++) if (loads[index] > 0) this.tree.set(index, loads[index]);
  }

  machine(): number {
    return this.first + this.tree.least();
  }

  leastLoad(): number {
    return this.tree.key(this.tree.least());
  }

  loadOf(machine: number): number {
    return this.tree.key(machine - this.first);
  }

  setLoad(machine: number, load: number): void {
    this.tree.set(machine - this.first, load);
  }

  /** Returns `machine`. */
  add(machine: number, size: number): number {
    this.setLoad(machine, this.loadOf(machine) + size);
    return machine;
  }

  /** Adds a job to the least loaded machine, and returns that machine. */
  place(size: number): number {
    return this.add(this.machine(), size);
  }
}
