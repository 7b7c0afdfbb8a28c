import { once } from "node:events";
import { resultToJson } from "../analysis/json";
import { printable } from "../scenario/words";

const CHUNK_LENGTH = 1 << 16;

/** Prints the JSON result in pieces: with millions of jobs it is longer than a string can be. */
export async function printJson(analysis: Parameters<typeof resultToJson>[0], summary: boolean): Promise<void> {
  let chunk = "";
  for (const piece of piecesOf(resultToJson(analysis, summary, (jobs) => jobs))) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!process.stdout.write(printable(chunk))) await once(process.stdout, "drain");
    chunk = "";
  }
  process.stdout.write(`${printable(chunk)}\n`);
}

function* piecesOf(value: unknown): Generator<string> {
  if (isFlat(value)) {
    yield JSON.stringify(value);
    return;
  }
  const isList = Symbol.iterator in (value as object);
  let separator = "";
  yield isList ? "[" : "{";
  for (const entry of isList ? (value as Iterable<unknown>) : Object.entries(value as object)) {
    const [key, item] = isList ? [undefined, entry] : (entry as [string, unknown]);
    if (item === undefined) continue;
    const prefix = key === undefined ? separator : `${separator}${JSON.stringify(key)}:`;
    yield prefix;
    yield* piecesOf(item);
    separator = ",";
  }
  yield isList ? "]" : "}";
}

/** A plain value, a list of numbers, or an object of plain values. */
function isFlat(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (Symbol.iterator in value) return Array.isArray(value) && typeof value[0] === "number";
  return Object.values(value).every((field) => typeof field !== "object");
}
