import { compare, divide, multiply, ONE, parseDecimal, powerOfTen, type Rational } from "../../core/numbers/rational";
import { diagnostic, replacement, spanning, type Code, type Diagnostic, type Span } from "../diagnostics";
import { MAX_EXPONENT, MAX_NUMBER_LENGTH } from "../limits";
import { findUnitSymbol, UNIT_SYMBOLS, type Unit } from "../units";
import { listed, quoted } from "../words";
import type { Cursor } from "./cursor";
import type { Token } from "./tokens";

export interface Quantity extends Span {
  readonly value: Rational;
  readonly unit: Unit;
  /** False for the stand-in of a number that was reported as wrong. */
  readonly valid: boolean;
}

export interface NumberRule {
  /** With its article: "a speed". */
  readonly noun: string;
  readonly sign: "positive" | "non-negative" | "any";
  readonly whole?: boolean;
  readonly takesUnit?: boolean;
}

export const SIZE: NumberRule = { noun: "a size", sign: "non-negative", takesUnit: true };
export const SPEED: NumberRule = { noun: "a speed", sign: "positive" };
export const COUNT: NumberRule = { noun: "a count", sign: "positive", whole: true };
export const MOVES: NumberRule = { noun: "a number of moves", sign: "non-negative", whole: true };

const LARGEST = powerOfTen(MAX_EXPONENT);
const SMALLEST = powerOfTen(-MAX_EXPONENT);
export const RANGE = `0, or from 1e-${MAX_EXPONENT} to 1e${MAX_EXPONENT}`;

export function isInRange({ num, den }: Rational): boolean {
  const magnitude = { num: num < 0n ? -num : num, den };
  return num === 0n || (compare(magnitude, LARGEST) <= 0 && compare(magnitude, SMALLEST) >= 0);
}

/** A wrong number is reported and read as 1, so that the rest of its line is still checked. */
export function readNumber(cursor: Cursor, rule: NumberRule, inList = false): Quantity {
  let token = cursor.take("number", rule.noun);
  if (inList) token = withoutSeparator(token);
  let { text } = token;
  let span: Span = token;
  const next = rule.takesUnit && span.endColumn === cursor.last.endColumn ? cursor.peek() : undefined;
  const unitToken = next && inList ? withoutSeparator(next) : next;
  if (unitToken && findUnitSymbol(unitToken.text) && /[\d.]$/.test(text)) {
    cursor.take("unit", "a unit");
    text += unitToken.text;
    span = spanning(token, unitToken);
  }
  const { line, column, endColumn } = span;
  const read = interpret(text, span, rule, inList);
  if ("value" in read) return { value: read.value, unit: read.unit, valid: true, line, column, endColumn };
  cursor.report(read);
  return { value: ONE, unit: "none", valid: false, line, column, endColumn };
}

/** One or more numbers, split by spaces or by a comma or semicolon with a space after it. */
export function readList(cursor: Cursor, rule: NumberRule, visit: (quantity: Quantity) => void): void {
  do {
    const first = cursor.peek();
    visit(readNumber(cursor, rule, true));
    const next = cursor.peek();
    if (next?.text === "," || next?.text === ";") cursor.take("unit", "a separator");
    else if (first && next && /^0\d\d(?!\d)/.test(next.text) && /^\d{1,3}$/.test(first.text)) {
      const span = spanning(first, next);
      const message = `"${first.text} ${next.text}" may be one number or two. Join it with _, or split it with a comma.`;
      const fixes = ["_", ", "].map((joint) => replacement(span, first.text + joint + next.text));
      cursor.report(diagnostic("ambiguous-number", span, message, fixes));
    }
  } while (cursor.hasMore("number"));
}

function withoutSeparator(token: Token): Token {
  const separated = token.text.length > 1 && (token.text.endsWith(",") || token.text.endsWith(";"));
  return separated ? { ...token, text: token.text.slice(0, -1), endColumn: token.endColumn - 1 } : token;
}

function interpret(
  text: string,
  span: Span,
  rule: NumberRule,
  inList: boolean,
): { value: Rational; unit: Unit } | Diagnostic {
  if (/^[1-9]\d{0,14}$/.test(text)) return { value: { num: BigInt(Number(text)), den: 1n }, unit: "none" };
  const wrong = (code: Code, cause: string): Diagnostic => diagnostic(code, span, `${quoted(text)} ${cause}`);
  if (text.length > MAX_NUMBER_LENGTH)
    return wrong("limit-exceeded", `is over ${MAX_NUMBER_LENGTH} characters long. Round it.`);
  if (/^\d[\d.]*(?:[,;]\d[\d.]*)+[a-z]*$/i.test(text)) return ambiguity(text, span, inList);

  const [, digits = "", symbolText = ""] = /^(.*[\d.])([a-zµ]*)$/i.exec(text.replace("−", "-")) ?? [];
  const [top, bottom = ONE, ...extra] = digits
    .replace(/(?<=\d)_(?=\d)/g, "")
    .split("/")
    .map((part) => parseDecimal(part) ?? null);
  if (/^[+-]?[\d.]+e[+-]?\d+$/i.test(digits) && !top) return wrong("out-of-range", `is out of range. Use ${RANGE}.`);
  if (!top || !bottom || extra.length > 0) {
    return wrong(
      "invalid-number",
      `is not a number. Expected ${rule.noun}, such as ${rule.whole ? "3 or 1_000" : "12, 0.5 or 4/3"}.`,
    );
  }
  if (bottom.num === 0n) return wrong("invalid-number", "divides by zero. Use a denominator above 0.");
  const symbol = findUnitSymbol(symbolText);
  if (symbolText !== "" && !rule.takesUnit)
    return wrong("invalid-number", `has a unit, but ${rule.noun} takes none. Remove it.`);
  if (symbolText !== "" && !symbol) {
    return wrong("invalid-number", `has an unknown unit. Use ${listed(UNIT_SYMBOLS.map((row) => row.symbol))}.`);
  }

  const plain = bottom === ONE ? top : divide(top, bottom);
  const value = symbol ? multiply(plain, symbol.factor) : plain;
  if (rule.sign === "positive" && value.num <= 0n)
    return wrong("out-of-range", `is too low: ${rule.noun} must be above 0.`);
  if (rule.sign !== "any" && value.num < 0n)
    return wrong("out-of-range", `is negative: ${rule.noun} must be 0 or more.`);
  if (!isInRange(value)) return wrong("out-of-range", `is out of range. Use ${RANGE}.`);
  if (rule.whole && value.den !== 1n)
    return wrong("out-of-range", `is not whole: ${rule.noun} must be a whole number.`);
  return { value, unit: symbol?.unit ?? "none" };
}

function ambiguity(text: string, span: Span, inList: boolean): Diagnostic {
  const isDecimal = /^\d+,\d+[a-z]*$/i.test(text);
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?[a-z]*$/i.test(text);
  const readings = [
    isDecimal && text.replace(",", "."),
    /^\d{1,3}(\.\d{3})+,\d+[a-z]*$/i.test(text) && text.replaceAll(".", "").replace(",", "."),
    (isGrouped || (isDecimal && !inList)) && text.replaceAll(",", ""),
    inList && text.replace(/[,;]/g, "$& "),
  ].filter((reading) => reading !== false);
  const remedy =
    readings.length > 0 ? `Write ${listed(readings.map(quoted))}.` : "Write one number, with a dot for decimals.";
  const message = `${quoted(text)} is ambiguous: a comma may mark decimals, thousands or the next number. ${remedy}`;
  return diagnostic(
    "ambiguous-number",
    span,
    message,
    readings.map((reading) => replacement(span, reading)),
  );
}
