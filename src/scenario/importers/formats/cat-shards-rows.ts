import { listed } from "../../words";
import { CUT_OFF, DataError, placeAt, type Place } from "../data-error";
import type { Source } from "../importer";
import { parseJson } from "../json";
import { firstLines, LEADING_LINES, linesOf, wordsOf, type Line } from "../text";

const ALIASES = {
  index: ["i", "idx"],
  shard: ["s", "sh"],
  prirep: ["p", "pr", "primaryorreplica"],
  state: ["st"],
  store: ["sto"],
  node: ["n"],
};
type Field = keyof typeof ALIASES;
type Cells = Partial<Record<Field, string>>;

export interface ShardRow {
  readonly cells: Cells;
  readonly place: () => Place;
}

export const REQUEST = "Save the answer to GET _cat/shards?format=json&bytes=b.";
const FIELDS = new Map(
  Object.entries(ALIASES).flatMap(([field, aliases]) => [field, ...aliases].map((name) => [name, field as Field])),
);
const REQUIRED: readonly Field[] = ["index", "shard", "store", "node"];
const JSON_START = /^\s*\[\s*\{/;
const ROW_START = /^\s*\S+\s+\d+\s+[prs]\s+(STARTED|RELOCATING|INITIALIZING|UNASSIGNED)(\s|$)/i;
const USUAL_HEADER = /^index shard prirep state docs store (dataset )?ip node$/i;
const AMOUNT = /^(\d+|[\d.,]+[kmgtp]?b)$/i;

export function isShardListing(text: string): boolean {
  return JSON_START.test(text) || firstLines(text).some(startsListing);
}

export function shardRows(source: Source): ShardRow[] {
  return /^\s*\[\s*[{\]]/.test(source.text) ? jsonRows(source.text) : textRows(source);
}

function fieldOf(name: string): Field | undefined {
  return FIELDS.get(name.toLowerCase());
}

function isHeader({ text }: Line): boolean {
  const fields = new Set(wordsOf(text).flatMap((word) => fieldOf(word) ?? []));
  return fields.has("index") && fields.has("shard") && fields.size >= 4 && !/[,;]/.test(text);
}

function startsListing(line: Line): boolean {
  return ROW_START.test(line.text) || isHeader(line);
}

function checkFields(present: readonly (Field | undefined)[], place: () => Place): void {
  const missing = REQUIRED.filter((field) => !present.includes(field)).map((field) => `"${field}"`);
  if (missing.length > 0)
    throw new DataError(`This is no full list of shards: it has no ${listed(missing)}. ${REQUEST}`, place());
}

function jsonRows(text: string): ShardRow[] {
  return parseJson(text).children.map(({ children, offset }, position) => {
    const place = (): Place => placeAt(text, offset);
    const cells: Cells = {};
    for (const { key, kind, text: value } of children) {
      const field = fieldOf(key);
      if (field) cells[field] = kind === "literal" && value === "null" ? "" : value.trim();
    }
    if (position === 0 && cells.state !== "UNASSIGNED") checkFields(Object.keys(cells) as Field[], place);
    return { cells, place };
  });
}

function textRows({ text, notes }: Source): ShardRow[] {
  const all = [...linesOf(text)];
  const start = all.findIndex(startsListing);
  if (start < 0) throw new DataError(`No line is a header or a row of shards. ${REQUEST}`, all[0]);
  notes.add(LEADING_LINES, start);
  const header = isHeader(all[start]) ? all[start] : undefined;
  const lines = all.slice(start).filter((line) => line.text !== header?.text);
  const isUsual = !header || USUAL_HEADER.test(wordsOf(header.text).join(" "));
  const read = isUsual ? usualReader(lines) : readerUnder(header);
  const rows = lines.map((line) => ({ cells: read(line), place: () => line }));
  if (!/\s$/.test(text.slice(-1))) checkLastNode(rows);
  return rows;
}

/** Reads `index shard prirep state [docs] [store] [dataset] [ip] node` by the shape of each word, as any may be blank. */
function usualReader(lines: readonly Line[]): (line: Line) => Cells {
  const split = (line: Line): { start: string[]; amounts: string[]; address: string[] } => {
    const words = wordsOf(line.text);
    let end = 4;
    while (end < words.length - 1 && AMOUNT.test(words[end])) end++;
    return { start: words.slice(0, 4), amounts: words.slice(4, end), address: words.slice(end) };
  };
  const hasIp = lines.some((line) => /^(\w+(\.\w+){3}|\S*:\S*:\S*) (?!->)/.test(split(line).address.join(" ")));
  return (line) => {
    if (!ROW_START.test(line.text))
      throw new DataError(`The file has a line that is not "INDEX NUMBER p|r STATE ...". ${CUT_OFF}`, line);
    const { start, amounts, address } = split(line);
    const [index, shard, prirep, state] = start;
    const store = amounts.find((amount) => /b$/i.test(amount)) ?? amounts[1];
    if (!store && amounts.length === 1 && !hasIp)
      throw new DataError("This number may be documents or bytes. Add ?v to the request, for a header.", line);
    return { index, shard, prirep, state, store, node: address.slice(hasIp ? 1 : 0).join(" ") };
  };
}

/** Where cells are blank or hold spaces, a word belongs to the heading that it lines up with on its left or right. */
function readerUnder(header: Line): (line: Line) => Cells {
  const tokensOf = ({ text }: Line): { word: string; start: number; end: number }[] =>
    Array.from(text.matchAll(/\S+(?: -> \S+ +\S+ +\S+)?/g), ({ 0: word, index }) => ({
      word,
      start: index,
      end: index + word.length,
    }));
  const headings = tokensOf(header);
  const fields = headings.map(({ word }) => fieldOf(word));
  checkFields(fields, () => header);
  return (line) => {
    const tokens = tokensOf(line);
    if (tokens.some(({ word }) => word === "UNASSIGNED")) return { state: "UNASSIGNED" };
    let previous = -1;
    const aligned = tokens.map(({ start, end }) => {
      const column = headings.findIndex((heading) => heading.start === start || heading.end === end);
      const isMoreOfNode = fields[previous] === "node" && start < (headings[previous + 1]?.start ?? Infinity);
      return (previous = column > previous ? column : isMoreOfNode ? previous : NaN);
    });
    const isAligned = !aligned.includes(NaN);
    if (!isAligned && tokens.length !== headings.length)
      throw new DataError(`This row does not line up with the header. ${REQUEST}`, line);
    const cells: Cells = {};
    tokens.forEach(({ word }, i) => {
      const field = fields[isAligned ? aligned[i] : i];
      if (field) cells[field] = cells[field] ? `${cells[field]} ${word}` : word;
    });
    return cells;
  };
}

/** A cut inside the last node's name would otherwise invent a node. */
function checkLastNode(rows: readonly ShardRow[]): void {
  const nodes = rows.map(({ cells }) => cells.node?.replace(/^.* -> \S+ +\S+ +/, "") ?? "");
  const last = nodes.pop();
  if (!last || nodes.includes(last) || !nodes.some((node) => node.startsWith(last))) return;
  const message = `The file ends within what looks like a longer node name. ${CUT_OFF} If it is whole, end it with a line break.`;
  throw new DataError(message, rows[rows.length - 1].place());
}
