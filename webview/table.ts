import { button, element, unbroken, type Child } from "./dom";

export interface Column<Row, Key extends string = string> {
  readonly title: string;
  readonly cell: (row: Row) => Child;
  readonly isNumeric?: boolean;
  /** Present if the table can be sorted by this column. */
  readonly key?: Key;
}

export interface Sorting<Key extends string = string> {
  readonly sort: Key;
  readonly descending: boolean;
}

export interface TableOptions<Row, Key extends string> {
  readonly sorting?: Sorting<Key>;
  readonly onSort?: (sorting: Sorting<Key>) => void;
  readonly decorate?: (line: HTMLTableRowElement, row: Row) => void;
}

export function table<Row, Key extends string>(
  caption: string,
  columns: readonly Column<Row, Key>[],
  rows: readonly Row[],
  { sorting, onSort, decorate }: TableOptions<Row, Key> = {},
): HTMLElement {
  const classOf = ({ isNumeric }: Column<Row, Key>): string => (isNumeric ? "numeric" : "");
  const headings = columns.map((column) => {
    const { key, title } = column;
    const isSorted = key !== undefined && key === sorting?.sort;
    const heading = element("th", { scope: "col", className: classOf(column) });
    if (isSorted) heading.ariaSort = sorting.descending ? "descending" : "ascending";
    const descending = isSorted && !sorting.descending;
    heading.append(
      key && onSort ? button(title, () => onSort({ sort: key, descending }), { className: "sort" }) : title,
    );
    return heading;
  });
  const lines = rows.map((row) => {
    const cells = columns.map((column) => {
      const content = column.cell(row);
      return element(
        "td",
        { className: classOf(column) },
        column.isNumeric && typeof content === "string" ? unbroken(content) : content,
      );
    });
    const line = element("tr", {}, ...cells);
    decorate?.(line, row);
    return line;
  });
  return element(
    "table",
    {},
    element("caption", { className: "unseen" }, caption),
    element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...lines),
  );
}

/** Rows that tie keep their order, and digits in a text compare as numbers. */
export function sorted<Row>(rows: readonly Row[], keyOf: (row: Row) => number | string, descending: boolean): Row[] {
  const collator = new Intl.Collator("en", { numeric: true });
  return rows.toSorted((first, second) => {
    const [a, b] = descending ? [keyOf(second), keyOf(first)] : [keyOf(first), keyOf(second)];
    return typeof a === "string" ? collator.compare(a, String(b)) : Number(a > Number(b)) - Number(a < Number(b));
  });
}
