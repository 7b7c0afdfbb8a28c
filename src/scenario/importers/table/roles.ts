import { nameToSource } from "../../syntax/tokens";
import { quoted } from "../../words";
import { DataError } from "../data-error";
import type { Source } from "../importer";
import { information } from "../notes";
import { isMissing, looksLikeSize } from "./cells";
import { findColumn, isIdHeading, isNameHeading, listHeadings, speaksOfTime } from "./headings";
import type { Table } from "./table";

/** Which column holds what. */
export interface Roles {
  readonly size: number;
  readonly name?: number;
  readonly on?: number;
}

const SAMPLE_ROWS = 1000;
const GUESSED_NAMES = information(
  (_, heading) => `Took the job names from the column ${heading}. Choose another with "name COLUMN".`,
);

export function assignRoles(table: Table, { options, notes }: Source): Roles {
  const { header } = table;
  const [size, name, on] = [options.size, options.name, options.on].map((heading) =>
    heading === undefined ? undefined : findColumn(header, heading),
  );
  const numeric = numericColumns(table).filter((column) => column !== name && column !== on);
  const roles = { size: size ?? onlyColumn(sizeCandidates(table, numeric), table), name, on };
  if (name !== undefined) return roles;
  const free = [...header.cells.keys()].filter((column) => column !== roles.size && column !== on);
  const textual = free.filter((column) => !numeric.includes(column) && table.rows.some((row) => row.cells[column]));
  const named = free.find((column) => isNameHeading(header.cells[column]));
  const guess = named ?? textual[0] ?? free.find((column) => isIdHeading(header.cells[column]));
  if (named === undefined && textual.length > 1) notes.add(GUESSED_NAMES, 1, quoted(header.cells[textual[0]]));
  return { ...roles, name: guess };
}

/** The columns in which at least half of the cells are sizes, so that one slip is reported at its own line. */
function numericColumns({ header, rows }: Table): number[] {
  return [...header.cells.keys()].filter((column) => {
    let [filled, numbers] = [0, 0];
    for (let i = 0; i < rows.length && filled < SAMPLE_ROWS; i++) {
      const cell = rows[i].cells[column] ?? "";
      if (isMissing(cell)) continue;
      filled++;
      numbers += Number(looksLikeSize(cell));
    }
    return numbers > 0 && 2 * numbers >= filled;
  });
}

/** Leaves out a column without a heading: it holds a data frame's row numbers, and no option could name it. */
export function sizeCandidates(table: Table, numeric = numericColumns(table)): number[] {
  const named = numeric.filter((column) => table.header.cells[column] !== "");
  return named.length > 0 ? named : numeric;
}

function onlyColumn(candidates: readonly number[], { header, rows }: Table): number {
  if (candidates.length === 1) return candidates[0];
  const headings = candidates.map((column) => header.cells[column]);
  if (candidates.length > 1) {
    const example = nameToSource(
      headings.find(speaksOfTime) ?? headings.find((heading) => !isIdHeading(heading)) ?? headings[0],
    );
    const cause = `Several columns hold numbers: ${listHeadings(headings)}.`;
    throw new DataError(`${cause} Choose one with the option "size", as in: size ${example}`, header);
  }
  const cause = rows.length === 0 ? "No row follows the header" : "No column holds numbers";
  const remedy = 'Separate cells by commas, semicolons or tabs, and name the column of sizes with "size COLUMN".';
  throw new DataError(`${cause}, which has ${listHeadings(header.cells)}. ${remedy}`, header);
}
