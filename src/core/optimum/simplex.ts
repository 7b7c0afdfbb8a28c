import type { Meter } from "./progress";

/** Gains and pivots smaller than this are taken for rounding errors. */
export const EPSILON = 1e-9;
const LEAST_PIVOT = 1e-7;

export interface Column {
  readonly rows: readonly number[];
  readonly entries: readonly number[];
  readonly profit: number;
}

/**
 * Maximises profit under row limits: the revised simplex method on a dense inverse, from the all-slack basis. It works
 * in floating point, so its results are only ever proposals.
 */
export class Simplex {
  /** The first ones are the slacks of the rows. */
  readonly columns: Column[] = [];
  /** For each row, a column of the basis and its value. */
  readonly basis: Int32Array;
  readonly values: Float64Array;
  readonly duals: Float64Array;
  /** By columns: entry (i, j) is at j * size + i. */
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;

  constructor(
    private readonly meter: Meter,
    limits: Float64Array,
  ) {
    const size = limits.length;
    this.values = limits.slice();
    this.basis = Int32Array.from(limits.keys());
    this.duals = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.inverse = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      this.inverse[row * size + row] = 1;
      this.columns.push({ rows: [row], entries: [1], profit: 0 });
    }
    meter.work += 20 * size + ((size * size) >> 3);
  }

  /** Brings in one column that gains; false if there is none. */
  improve(): boolean {
    const entering = this.chooseColumn();
    return entering >= 0 && this.pivot(entering);
  }

  private gainOf({ rows, entries, profit }: Column): number {
    let gain = profit;
    for (let i = 0; i < rows.length; i++) gain -= entries[i] * this.duals[rows[i]];
    return gain;
  }

  private chooseColumn(): number {
    const { columns } = this;
    let [best, bestGain] = [-1, EPSILON];
    for (let index = 0; index < columns.length; index++) {
      const gain = this.gainOf(columns[index]);
      if (gain > bestGain) [best, bestGain] = [index, gain];
    }
    this.meter.work += 2 * columns.length;
    return best;
  }

  private pivot(entering: number): boolean {
    const { inverse, direction, values, duals } = this;
    const size = values.length;
    const column = this.columns[entering];
    direction.fill(0);
    column.rows.forEach((row, k) => {
      const entry = column.entries[k];
      for (let i = 0, start = row * size; i < size; i++) direction[i] += entry * inverse[start + i];
    });
    let [leaving, step] = [-1, Infinity];
    for (let i = 0; i < size; i++) {
      if (direction[i] > LEAST_PIVOT && values[i] < step * direction[i])
        [leaving, step] = [i, values[i] / direction[i]];
    }
    if (leaving < 0) return false;

    const gain = this.gainOf(column);
    const pivot = direction[leaving];
    let touched = 0;
    for (let j = 0; j < size; j++) {
      const start = j * size;
      const factor = inverse[start + leaving] / pivot;
      if (Math.abs(factor) > 1e-13) {
        for (let i = 0; i < size; i++) inverse[start + i] -= factor * direction[i];
        duals[j] += gain * factor;
        touched++;
      }
      inverse[start + leaving] = factor;
    }
    for (let i = 0; i < size; i++) values[i] = Math.max(0, values[i] - step * direction[i]);
    values[leaving] = step;
    this.basis[leaving] = entering;
    this.meter.work += 20 + (((touched + column.rows.length + 8) * size) >> 3);
    return true;
  }
}
