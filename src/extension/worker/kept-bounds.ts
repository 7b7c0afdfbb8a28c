import type { Analysis } from "../../analysis/analysis";
import { memoized } from "../../analysis/memo";
import type { Instance } from "../../core/instance";
import type { Amounts } from "../../core/numbers/amounts";
import { toText } from "../../core/numbers/rational";
import type { Bounds } from "../../core/optimum/contract";

/** What a long search found, in a form that outlives its worker. */
export interface KeptBounds {
  /** The whole instance, not a hash: bounds must never be taken for another's. */
  readonly instance: string;
  readonly bounds: Bounds;
}

export function keepBounds({ result }: Analysis): KeptBounds | undefined {
  return result && { instance: textOf(result.scenario.instance), bounds: result.optimum };
}

export function restoreBounds(analysis: Analysis, kept: KeptBounds): void {
  if (keepBounds(analysis)?.instance === kept.instance) analysis.addBounds(kept.bounds);
}

const textOf = memoized(({ sizes, speeds, pinnedTo, apart, draining }: Instance): string =>
  [exactly(sizes), exactly(speeds), pinnedTo, apart, draining].join(";"),
);

function exactly(amounts: Amounts): string {
  const wholes = amounts.onGrid ? amounts.grid : Array.from(amounts.grid, (_, index) => amounts.whole(index));
  return `${toText(amounts.unit)}*${wholes.join()}`;
}
