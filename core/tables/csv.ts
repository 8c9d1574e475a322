import { formatTime } from "../time.js";
import type { Encoder } from "./encoder.js";
import { shapeOf } from "./row-shape.js";
import type { AnyRow, Cell, ColumnType, TableSchema } from "./schema.js";

/** The shortest decimal that reads back as the same number, never with an exponent. */
export function formatNumber(value: number): string {
  const text = String(value);
  if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e21) return text;
  const [, sign, digits, exponent] = /^(-?)([\d.]+)e([+-]\d+)$/.exec(text) ?? [];
  if (digits === undefined) return text;
  const bare = digits.replace(".", "");
  const power = Number(exponent);
  return sign + (power < 0 ? `0.${"0".repeat(-power - 1)}${bare}` : bare.padEnd(power + 1, "0"));
}

/** Text that a spreadsheet would run as a formula. */
export const FORMULA = /^[=+\-@\t\r]/;

/** Quotes a cell where CSV needs it, and puts an apostrophe before a formula. */
export function formatText(text: string): string {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[",\n\r]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const TEXT: Record<ColumnType, (value: never) => string> = {
  number: formatNumber,
  integer: formatNumber,
  time: formatTime,
  date: String,
  text: formatText,
  boolean: String,
  prices: (prices: readonly number[]) => prices.map(formatNumber).join(" "),
};

export function csvHeader(schema: TableSchema): string {
  return `${Object.keys(schema.columns).join(",")}\n`;
}

/** Each row's cells as text, joined by commas. Most cells repeat the one above, and are not formatted again. */
export function joinedCells(
  schema: TableSchema,
  rows: readonly AnyRow[],
  format: (cell: Cell, type: ColumnType, name: string) => string,
): string[] {
  const columns = Object.entries(schema.columns);
  const { cellsOf } = shapeOf(schema);
  const texts: string[] = [];
  let above: Cell[] = [];
  return rows.map((row) => {
    const cells = cellsOf(row);
    for (let i = 0; i < cells.length; i++) {
      if (cells[i] !== above[i]) texts[i] = format(cells[i]!, columns[i]![1].type, columns[i]![0]);
    }
    above = cells;
    return texts.join(",");
  });
}

/** The lines of `rows`, each with its newline. A missing value is an empty cell. */
export function csvLines(schema: TableSchema, rows: readonly AnyRow[]): string {
  const lines = joinedCells(schema, rows, (cell, type) => (cell === null ? "" : TEXT[type](cell as never)));
  return [...lines, ""].join("\n");
}

export function csvBytes(schema: TableSchema, rows: readonly AnyRow[]): Buffer {
  return Buffer.from(csvLines(schema, rows));
}

export function toCsv(schema: TableSchema, rows: readonly AnyRow[]): string {
  return csvHeader(schema) + csvLines(schema, rows);
}

export function csvEncoder(schema: TableSchema): Encoder {
  let header = csvHeader(schema);
  const write = (rows: readonly AnyRow[]): Buffer => {
    const bytes = Buffer.from(header + csvLines(schema, rows));
    header = "";
    return bytes;
  };
  return { write, end: () => write([]) };
}
