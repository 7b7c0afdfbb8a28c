import { divide, rawProduct, type Rational } from "../numbers/rational";
import type { Origin } from "./origin";

/** A time by which, or strictly before which, every machine must finish. */
export class Deadline {
  /** On the grid. Where sizes are rounded down to it, a load within its capacity may still be late. */
  readonly capacities: Float64Array;

  constructor(
    private readonly origin: Origin,
    private readonly time: Rational,
    private readonly kind: "by" | "before",
  ) {
    this.capacities = kind === "by" ? origin.capacities.at(time) : origin.capacities.below(time);
  }

  /** Exact, in multiples of `sizes.unit`. */
  wholeCapacities(): bigint[] {
    const { sizes, speeds } = this.origin.instance;
    const { num, den } = rawProduct(this.time, divide(speeds.unit, sizes.unit));
    const margin = this.kind === "by" ? 0n : 1n;
    return Array.from(speeds.values, (_, machine) => (num * speeds.whole(machine) - margin) / den);
  }
}
