import { POWERS } from "../methods/numbers.js";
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

const [NEWLINE, COMMA, MINUS, POINT, ZERO] = [10, 44, 45, 46, 48];
/** More than the longest plain decimal of a double. */
const NUMBER_ROOM = 400;

/** Writes the last `count` digits of a 32-bit `value`, ending just before `end`. */
function putDigits(bytes: Buffer, end: number, value: number, count: number): void {
  for (let at = end - 1, rest = value | 0; at >= end - count; at--, rest = (rest / 10) | 0)
    bytes[at] = ZERO + (rest % 10);
}

/** Returns the position after the number. A decimal of 12 digits that reads back as `value` is also its shortest. */
function putNumber(bytes: Buffer, start: number, value: number): number {
  const size = Math.abs(value);
  let wholeDigits = 1;
  while (wholeDigits < 10 && size >= POWERS[wholeDigits]!) wholeDigits++;
  const decimals = size < 1 ? 15 : 12 - wholeDigits;
  const scale = POWERS[decimals]!;
  const scaled = Math.round(size * scale);
  if (wholeDigits > 9 || scaled / scale !== size) return start + bytes.write(formatNumber(value), start, "latin1");
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const whole = Math.floor(size);
  at += wholeDigits;
  putDigits(bytes, at, whole, wholeDigits);
  if (whole === size) return at;
  bytes[at] = POINT;
  at += 1 + decimals;
  // In two halves, each of which fits 32 bits.
  const fraction = scaled - whole * scale;
  const high = Math.floor(fraction / 1e8);
  putDigits(bytes, at, fraction - high * 1e8, Math.min(decimals, 8));
  putDigits(bytes, at - 8, high, decimals - 8);
  while (bytes[at - 1] === ZERO) at--;
  return at;
}

const TEXT: Partial<Record<ColumnType, (value: never) => string>> = {
  time: formatTime,
  date: String,
  text: formatText,
  boolean: String,
  prices: (prices: readonly number[]) => prices.map(formatNumber).join(" "),
};

export function csvHeader(schema: TableSchema): string {
  return `${Object.keys(schema.columns).join(",")}\n`;
}

/**
 * The lines of `rows` as UTF-8, each with its newline. A missing value is an empty cell. It writes bytes because, over
 * millions of rows, making a string of each number and each line costs more than deriving the rates does.
 */
export function csvBytes(schema: TableSchema, rows: readonly AnyRow[]): Buffer {
  const columns = Object.values(schema.columns).map(({ type }) => ({
    format: TEXT[type] as ((value: Cell) => string) | undefined,
    // Most cells repeat the one above, whose bytes are then copied.
    value: null as Cell,
    start: 0,
    end: 0,
  }));
  const { cellsOf } = shapeOf(schema);
  let bytes = Buffer.allocUnsafe(rows.length * columns.length * 9 + NUMBER_ROOM);
  let at = 0;
  for (const row of rows) {
    const cells = cellsOf(row);
    for (let index = 0; index < cells.length; index++) {
      const column = columns[index]!;
      const value = cells[index] as Cell;
      const repeats = value === column.value;
      const text = repeats || value === null ? undefined : column.format?.(value);
      const room = NUMBER_ROOM + (text ? 3 * text.length : column.end - column.start);
      if (at + room > bytes.length) bytes = Buffer.concat([bytes], 2 * bytes.length + room);
      if (repeats) for (let i = column.start; i < column.end; i++) bytes[at++] = bytes[i]!;
      else {
        column.value = value;
        column.start = at;
        if (text !== undefined) at += bytes.write(text, at);
        else if (value !== null) at = putNumber(bytes, at, value as number);
        column.end = at;
      }
      bytes[at++] = COMMA;
    }
    bytes[at - 1] = NEWLINE;
  }
  return bytes.subarray(0, at);
}

export function csvLines(schema: TableSchema, rows: readonly AnyRow[]): string {
  return csvBytes(schema, rows).toString();
}

export function toCsv(schema: TableSchema, rows: readonly AnyRow[]): string {
  return csvHeader(schema) + csvLines(schema, rows);
}

export function csvEncoder(schema: TableSchema): Encoder {
  let header = csvHeader(schema);
  const write = (rows: readonly AnyRow[]): Buffer => {
    const lines = csvBytes(schema, rows);
    const bytes = header ? Buffer.concat([Buffer.from(header), lines]) : lines;
    header = "";
    return bytes;
  };
  return { write, end: () => write([]) };
}
