import { printable } from "../scenario/words";

const LINE_WIDTH = 100;
const WIDEST_CELL = 60;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}ー]/gu;

/** Aligned columns. Cells are made printable, and a very long one loses its middle. */
export function formatTable(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string {
  const cells = rows.map((row) => row.map((cell) => withoutMiddle(printable(cell))));
  const widths = cells[0].map((_, column) => cells.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0));
  const padded = (cell: string, column: number): string => {
    const padding = " ".repeat(widths[column] - widthOf(cell));
    return rightAligned.includes(column) ? padding + cell : cell + padding;
  };
  return cells.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}

export function wrap(text: string): string {
  return text.replace(new RegExp(`(.{1,${LINE_WIDTH}})(?: |$)`, "g"), "$1\n").trimEnd();
}

function withoutMiddle(text: string): string {
  const characters = [...text];
  if (characters.length <= WIDEST_CELL) return text;
  return `${characters.slice(0, 19).join("")}…${characters.slice(20 - WIDEST_CELL).join("")}`;
}

/** Terminal columns: two for East Asian letters and emoji, none for combining marks. */
function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, "").replace(WIDE, "xx")].length;
}
