import { add, compare, divide, rational, toNumber, type Rational } from "./rational";

/** The exact median of at least one number. */
export function medianOf(numbers: readonly Rational[]): Rational {
  // Doubles sort much faster than fractions, which are compared only where their doubles tie.
  const values = Float64Array.from(numbers, toNumber);
  const sorted = values.toSorted();
  const atRank = (rank: number): Rational =>
    numbers.filter((_, index) => values[index] === sorted[rank]).sort(compare)[rank - sorted.indexOf(sorted[rank])];
  return divide(add(atRank((numbers.length - 1) >> 1), atRank(numbers.length >> 1)), rational(2));
}
