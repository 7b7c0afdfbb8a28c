import * as Q from "../core/numbers/rational";
import type { Unit } from "../scenario/units";
import { withThousands } from "../scenario/words";
import type { Interval } from "./result";

// Rounding is done in exact fractions: on the way through a double, a figure could cross a limit or an optimum.

/** A lower bound is rounded down and an upper bound up, so that what is shown is still a bound. */
export type Rounding = "nearest" | "down" | "up";

const BYTE_UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];
/** Outside these powers of ten a number is written with an exponent. */
const PLAIN_EXPONENTS = { from: -6, to: 14 };

const TO_WHOLE: Record<Rounding, (value: Q.Rational) => bigint> = {
  nearest: ({ num, den }) => Q.floor({ num: 2n * num + den, den: 2n * den }),
  down: Q.floor,
  up: Q.ceil,
};

/** Up to `digits` significant digits, but every digit of a whole part. No locale is used. */
export function formatNumber(number: number | Q.Rational, digits = 5, rounding: Rounding = "nearest"): string {
  if (typeof number === "number" && !Number.isFinite(number)) return String(number);
  const value = rounded(exact(number), digits, rounding);
  if (value.num === 0n) return "0";
  const sign = value.num < 0n ? "-" : "";
  const magnitude = Q.abs(value);
  const exponent = Q.decimalExponent(magnitude);
  if (exponent >= PLAIN_EXPONENTS.from && exponent <= PLAIN_EXPONENTS.to)
    return sign + withThousands(Q.toText(magnitude));
  return `${sign}${Q.toText(Q.divide(magnitude, Q.powerOfTen(exponent)))}e${exponent}`;
}

/** "9,120", "4 min 12 s" or "1.3 GiB". */
export function formatAmount(amount: number | Q.Rational, unit: Unit, rounding: Rounding = "nearest"): string {
  if (unit === "none") return formatNumber(amount, 5, rounding);
  const value = exact(amount);
  if (unit === "seconds") return formatDuration(value, rounding);
  const { factor, suffix } = scaleFor(value, unit);
  return formatNumber(Q.divide(value, factor), 3, rounding) + suffix;
}

/** The single unit in which a value is written: the largest that fits, for bytes. */
function scaleFor(value: Q.Rational, unit: Unit): { factor: Q.Rational; suffix: string } {
  if (unit !== "bytes") return { factor: Q.ONE, suffix: unit === "seconds" ? " s" : "" };
  const power = Math.min(BYTE_UNITS.length - 1, Math.floor(Math.max(0, Q.bitLength(Q.floor(value)) - 1) / 10));
  return { factor: Q.rational(1n << BigInt(10 * power)), suffix: ` ${BYTE_UNITS[power]}` };
}

function formatDuration(seconds: Q.Rational, rounding: Rounding): string {
  const short = rounded(seconds, 3, rounding);
  const wholeSeconds = Q.floor(short);
  if (short.num > 0n && wholeSeconds === 0n) return `${formatNumber(Q.multiply(short, Q.rational(1000)), 3)} ms`;
  if (wholeSeconds < 60n || Q.decimalExponent(short) > PLAIN_EXPONENTS.to) return `${formatNumber(short, 3)} s`;
  const whole = TO_WHOLE[rounding](seconds);
  const parts = { h: whole / 3600n, min: (whole / 60n) % 60n, s: whole % 60n };
  return Object.entries(parts)
    .flatMap(([symbol, count]) => (count > 0n ? `${withThousands(String(count))} ${symbol}` : []))
    .join(" ");
}

/** Two amounts, with as many digits as it takes to tell them apart if they differ. */
export function formatApart(a: Q.Rational, b: Q.Rational, unit: Unit): [string, string] {
  const usual: [string, string] = [formatAmount(a, unit), formatAmount(b, unit)];
  const [shownA, shownB] = usual.map((text) => (unit === "bytes" ? carried(text) : text));
  if (shownA !== shownB || Q.compare(a, b) === 0) return usual;
  const { factor, suffix } = scaleFor(Q.min(a, b), unit);
  const [x, y] = [a, b].map((value) => Q.divide(value, factor));
  let digits = 4;
  while (Q.compare(rounded(x, digits, "nearest"), rounded(y, digits, "nearest")) === 0) digits++;
  return [formatNumber(x, digits) + suffix, formatNumber(y, digits) + suffix];
}

/** "1,024 MiB" is "1 GiB". */
function carried(bytes: string): string {
  const [number, symbol] = bytes.split(" ");
  return number === "1,024" ? `1 ${BYTE_UNITS[BYTE_UNITS.indexOf(symbol) + 1]}` : bytes;
}

/** One figure where the bounds meet, else "A to B". */
export function formatInterval({ lower, upper }: Interval, unit: Unit, joint = "to"): string {
  if (Q.compare(lower, upper) === 0) return formatAmount(upper, unit);
  return `${formatAmount(lower, unit, "down")} ${joint} ${formatAmount(upper, unit, "up")}`;
}

/** A ratio or its interval. It never rounds onto or across 1 or `against`, so only an optimal schedule shows as 1. */
export function formatRatio({ lower, upper }: Interval, against?: Q.Rational): string {
  const marks = against ? [against] : [];
  if (Q.compare(lower, upper) === 0) return formatBeside(lower, [Q.ONE, ...marks], "nearest");
  return `${formatBeside(lower, marks, "down")} to ${formatBeside(upper, marks, "up")}`;
}

/** With as many digits as it takes to stay on the same side of every mark. */
function formatBeside(value: Q.Rational, marks: readonly Q.Rational[], rounding: Rounding): string {
  if (marks.some((mark) => Q.compare(value, mark) === 0)) return Q.toText(value);
  for (let digits = 4; ; digits++) {
    const shown = rounded(value, digits, rounding);
    if (marks.every((mark) => Q.compare(shown, mark) === Q.compare(value, mark))) return formatNumber(shown, digits);
  }
}

/** A guaranteed ratio as it is shown: rounded up, once the noise of doubles is gone. */
export function shownGuarantee(ratio: number): Q.Rational {
  return rounded(exact(ratio < 1.0001 ? ratio : Number(ratio.toPrecision(13))), 5, "up");
}

export function formatGuarantee(ratio: number): string {
  return formatNumber(shownGuarantee(ratio));
}

export function formatPercent(share: number | Q.Rational, rounding: Rounding = "nearest"): string {
  const value = exact(typeof share === "number" ? Number(share.toPrecision(13)) : share);
  return `${formatNumber(Q.multiply(value, Q.rational(100)), 2, rounding)}%`;
}

function exact(value: number | Q.Rational): Q.Rational {
  return typeof value === "number" ? Q.fromNumber(value) : value;
}

function rounded(value: Q.Rational, digits: number, rounding: Rounding): Q.Rational {
  if (value.num === 0n) return value;
  const exponent = Q.decimalExponent(Q.abs(value));
  const lastPlace = exponent + 1 - digits;
  const step = Q.powerOfTen(exponent > PLAIN_EXPONENTS.to ? lastPlace : Math.min(0, lastPlace));
  return Q.multiply(Q.rational(TO_WHOLE[rounding](Q.divide(value, step))), step);
}
