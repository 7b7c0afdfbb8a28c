import { compare, ONE, toNumber, toText, type Rational } from "../core/numbers/rational";
import type { Unit } from "../scenario/units";
import { withThousands } from "../scenario/words";
import type { Interval } from "./result";

/** A lower bound is rounded down and an upper bound up, so that what is shown is still a bound. */
export type Rounding = "nearest" | "down" | "up";

const BYTE_UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];
const MOST_DIGITS = 15;

/** Up to `digits` significant digits, but every digit of a whole part. No locale is used. */
export function formatNumber(value: number, digits = 5, rounding: Rounding = "nearest"): string {
  if (value < 0) return `-${formatNumber(-value, digits, rounding)}`;
  const exponent = Number(value.toExponential().split("e")[1]);
  const kept = value < 1e15 ? Math.max(digits, exponent + 1) : digits;
  let rounded = Number(value.toPrecision(kept));
  const step = Number(`1e${exponent + 1 - kept}`);
  if (rounding === "down" && rounded > value) rounded = Number((rounded - step).toPrecision(kept));
  if (rounding === "up" && rounded < value) rounded = Number((rounded + step).toPrecision(kept));
  return rounded >= 1e15 ? rounded.toExponential() : withThousands(rounded);
}

/** "9,120", "4 min 12 s" or "1.3 GiB". */
export function formatAmount(amount: number | Rational, unit: Unit, rounding: Rounding = "nearest"): string {
  const value = typeof amount === "number" ? amount : toNumber(amount);
  if (unit === "none") return formatNumber(value, 5, rounding);
  if (unit === "seconds") return formatDuration(value, rounding);
  let power = 0;
  while (power + 1 < BYTE_UNITS.length && value >= 2 ** (10 * power + 10)) power++;
  return `${formatNumber(value / 2 ** (10 * power), 3, rounding)} ${BYTE_UNITS[power]}`;
}

function formatDuration(seconds: number, rounding: Rounding): string {
  if (seconds > 0 && seconds < 1)
    return `${formatNumber(Number((seconds * 1000).toPrecision(MOST_DIGITS)), 3, rounding)} ms`;
  if (seconds < 60 || seconds >= 1e15) return `${formatNumber(seconds, 3, rounding)} s`;
  const whole = { nearest: Math.round, down: Math.floor, up: Math.ceil }[rounding](seconds);
  const parts = { h: Math.floor(whole / 3600), min: Math.floor(whole / 60) % 60, s: whole % 60 };
  return Object.entries(parts)
    .flatMap(([symbol, count]) => (count > 0 ? `${withThousands(count)} ${symbol}` : []))
    .join(" ");
}

/** Two amounts, with as many digits as it takes to tell them apart if they differ. */
export function formatApart(a: Rational, b: Rational, unit: Unit): [string, string] {
  const usual: [string, string] = [formatAmount(a, unit), formatAmount(b, unit)];
  if (usual[0] !== usual[1] || compare(a, b) === 0) return usual;
  const suffix = { none: "", seconds: " s", bytes: " B" }[unit];
  return [digitsApart(a, b, 3) + suffix, digitsApart(b, a, 3) + suffix];
}

function digitsApart(value: Rational, other: Rational, fewest: number, rounding: Rounding = "nearest"): string {
  const side = compare(value, other);
  for (let digits = fewest; digits <= MOST_DIGITS; digits++) {
    const text = formatNumber(toNumber(value), digits, rounding);
    const shownSide = Math.sign(Number(text.replaceAll(",", "")) - toNumber(other));
    if (shownSide === side && (side === 0 || text !== formatNumber(toNumber(other), digits))) return text;
  }
  return toText(value);
}

/** One figure where the bounds meet, else "A to B". */
export function formatInterval({ lower, upper }: Interval, unit: Unit, joint = "to"): string {
  if (compare(lower, upper) === 0) return formatAmount(upper, unit);
  return `${formatAmount(lower, unit, "down")} ${joint} ${formatAmount(upper, unit, "up")}`;
}

/** A ratio or its interval. It never rounds onto or across `against`, so only an optimal schedule shows as 1. */
export function formatRatio({ lower, upper }: Interval, against: Rational = ONE): string {
  if (compare(lower, upper) === 0) return digitsApart(lower, against, 4);
  const low = against === ONE ? formatNumber(toNumber(lower), 4, "down") : digitsApart(lower, against, 4, "down");
  return `${low} to ${digitsApart(upper, against, 4, "up")}`;
}

/** A guaranteed ratio, rounded up. */
export function formatGuarantee(ratio: number): string {
  return formatNumber(Number(ratio.toPrecision(13)), 5, "up");
}

export function formatPercent(share: number, rounding: Rounding = "nearest"): string {
  return `${formatNumber(Number((share * 100).toPrecision(13)), 2, rounding)}%`;
}
