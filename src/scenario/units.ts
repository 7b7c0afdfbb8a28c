import { rational, type Rational } from "../core/numbers/rational";

/** What sizes are measured in. */
export type Unit = "seconds" | "bytes" | "none";

export interface UnitSymbol {
  readonly symbol: string;
  readonly unit: Unit;
  readonly factor: Rational;
}

const bytes = (symbols: string[], base: number): UnitSymbol[] =>
  symbols.map((symbol, i) => ({ symbol, unit: "bytes", factor: rational(BigInt(base) ** BigInt(i + 1)) }));

export const UNIT_SYMBOLS: readonly UnitSymbol[] = [
  { symbol: "ms", unit: "seconds", factor: rational(1, 1000) },
  { symbol: "s", unit: "seconds", factor: rational(1) },
  { symbol: "min", unit: "seconds", factor: rational(60) },
  { symbol: "h", unit: "seconds", factor: rational(3600) },
  { symbol: "B", unit: "bytes", factor: rational(1) },
  ...bytes(["kB", "MB", "GB", "TB"], 1000),
  ...bytes(["KiB", "MiB", "GiB", "TiB"], 1024),
];

const BY_SYMBOL = new Map(UNIT_SYMBOLS.map((row) => [row.symbol.toLowerCase(), row]));

export function findUnitSymbol(text: string): UnitSymbol | undefined {
  return text.length <= 3 ? BY_SYMBOL.get(text.toLowerCase()) : undefined;
}
