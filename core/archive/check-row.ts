import { CURRENCY_CODE } from "../currencies/currencies.js";
import { QUOTE_DEPTH } from "../methods/quote.js";
import { FORMULA } from "../tables/csv.js";
import type { AnyRow, Cell, Column, ColumnType } from "../tables/schema.js";
import { formatTime, isDay, MINUTE, slotOf } from "../time.js";
import { isBookTable, SCHEMAS, type StoredTable } from "./stored-tables.js";

/** How far ahead of ours another machine's clock may be. */
export const CLOCK_SKEW = 5 * MINUTE;

export const LAST_TIME = Date.UTC(9999, 0);

const FITS: Record<ColumnType, (cell: Cell) => boolean> = {
  time: (cell) => Number.isInteger(cell) && (cell as number) >= 0 && (cell as number) < LAST_TIME,
  date: (cell) => typeof cell === "string" && isDay(cell),
  text: (cell) => typeof cell === "string" && cell !== "" && !FORMULA.test(cell) && !/[\n\r]/.test(cell),
  number: (cell) => Number.isFinite(cell) && (cell as number) >= 0,
  integer: (cell) => Number.isInteger(cell) && (cell as number) >= 0 && (cell as number) < 2 ** 31,
  boolean: (cell) => typeof cell === "boolean",
  prices: (cell) =>
    Array.isArray(cell) && cell.length <= QUOTE_DEPTH && cell.every((price) => price > 0 && Number.isFinite(price)),
};

/**
 * Whether a column holds text copied from an upstream. Only that text may start like a spreadsheet formula. It may not
 * start with an apostrophe, since a CSV file uses one to escape formulas.
 */
export const isUpstreamText = (table: StoredTable, column: string): boolean =>
  table === "methods" && column === "method";

const GUARDABLE = /^[^'\s][^\n\r]*$/;

function cellFault(column: Column, cell: Cell): string | null {
  if (cell === null) return column.nullable ? null : "is missing";
  if (!FITS[column.type](cell) || (column.positive && cell === 0)) return `cannot be ${JSON.stringify(String(cell))}`;
  if (column.values && !column.values.includes(cell as string)) return `must be ${column.values.join(" or ")}`;
  return null;
}

/** The first row that breaks its table's schema, by position and with the reason. */
export function firstFault(table: StoredTable, rows: readonly AnyRow[]): { index: number; reason: string } | null {
  const columns = Object.entries<Column>(SCHEMAS[table].columns);
  const timed = isBookTable(table);
  const coded = timed || table === "official" || table === "series";
  let previous: AnyRow | undefined;
  for (const [index, row] of rows.entries()) {
    for (const [name, column] of columns) {
      const cell = row[name] ?? null;
      if (cell === previous?.[name] || (isUpstreamText(table, name) && GUARDABLE.test(String(cell ?? "")))) continue;
      const fault = cellFault(column, cell);
      if (fault) return { index, reason: `${name} ${fault}` };
    }
    if (timed && slotOf(row.time as number) !== row.time) {
      return { index, reason: `time ${formatTime(row.time as number)} is not the start of a slot` };
    }
    if (table === "series" && (row.bid ?? row.ask ?? row.mid ?? null) === null) {
      return { index, reason: "it has no bid, ask or mid" };
    }
    if (coded && !CURRENCY_CODE.test(row.currency as string)) {
      return { index, reason: `currency ${JSON.stringify(row.currency)} is not a code of three capitals` };
    }
    previous = row;
  }
  return null;
}

export function assertStorable(table: StoredTable, rows: readonly AnyRow[]): void {
  const fault = firstFault(table, rows);
  if (fault) throw new Error(`Refusing to store ${JSON.stringify(rows[fault.index])}: ${fault.reason}`);
}
