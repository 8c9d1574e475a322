import { shapeOf } from "./row-shape.js";
import type { AnyRow, Cell, ColumnType, RowOf, TableSchema } from "./schema.js";

/** A dictionary-encoded column: its distinct values, and each row's index into them. */
export interface CodedColumn {
  values: Cell[];
  codes: Uint8Array | Uint32Array;
}

/** A column of numbers or times, with NaN for a missing one, or a dictionary-encoded column of any other type. */
export type ColumnCells = Float64Array | CodedColumn;

/** A table in columnar form, in the schema's order. Typed arrays are joined, stored and encoded as plain bytes. */
export type Columns = ColumnCells[];

const NUMERIC: readonly ColumnType[] = ["time", "number", "integer"];

export function lengthOf(column: ColumnCells): number {
  return column instanceof Float64Array ? column.length : column.codes.length;
}

/** A cell's index in a dictionary, to which it is added if it is new. */
function placeIn(places: Map<Cell, number>, cell: Cell): number {
  if (!places.has(cell)) places.set(cell, places.size);
  return places.get(cell)!;
}

function coded(places: Map<Cell, number>, codes: Uint32Array): CodedColumn {
  return { values: [...places.keys()], codes: places.size <= 256 ? new Uint8Array(codes) : codes };
}

export function toColumns(schema: TableSchema, rows: readonly AnyRow[]): Columns {
  const table = rows.map(shapeOf(schema).cellsOf);
  return Object.values(schema.columns).map(({ type }, c) => {
    if (NUMERIC.includes(type)) {
      const numbers = new Float64Array(table.length);
      for (let i = 0; i < table.length; i++) numbers[i] = (table[i]![c] as number | null) ?? Number.NaN;
      return numbers;
    }
    const [places, codes] = [new Map<Cell, number>(), new Uint32Array(table.length)];
    for (let i = 0; i < table.length; i++) {
      const cell = table[i]![c] as Cell;
      codes[i] = i > 0 && cell === table[i - 1]![c] ? codes[i - 1]! : placeIn(places, cell);
    }
    return coded(places, codes);
  });
}

/** Each row's cell as a number, with NaN for a missing one. */
export function numbered<Value extends Cell>(column: ColumnCells, numberOf: (value: Value) => number): Float64Array {
  if (column instanceof Float64Array) return column;
  const { values, codes } = column;
  const known = values.map((cell) => (cell === null ? Number.NaN : numberOf(cell as Value)));
  const numbers = new Float64Array(codes.length);
  for (let i = 0; i < codes.length; i++) numbers[i] = known[codes[i]!]!;
  return numbers;
}

/** Times as the binary formats hold them, with 0 for a missing one. */
export function int64s(times: Float64Array): BigInt64Array {
  const counts = new BigInt64Array(times.length);
  for (let i = 0; i < times.length; i++) counts[i] = BigInt(times[i] || 0);
  return counts;
}

function cellReader(column: ColumnCells): (index: number) => Cell {
  if (column instanceof Float64Array) return (i) => (Number.isNaN(column[i]) ? null : column[i]!);
  const { values, codes } = column;
  return (i) => values[codes[i]!]!;
}

export function fromColumns<Schema extends TableSchema>(schema: Schema, columns: Columns): RowOf<Schema>[] {
  const rowAt = shapeOf(schema).rowAt(columns.map(cellReader));
  const rows = new Array<AnyRow>(lengthOf(columns[0]!));
  for (let i = 0; i < rows.length; i++) rows[i] = rowAt(i);
  return rows as RowOf<Schema>[];
}

function joinColumn(parts: readonly ColumnCells[]): ColumnCells {
  const length = parts.reduce((sum, part) => sum + lengthOf(part), 0);
  const joined = parts[0] instanceof Float64Array ? new Float64Array(length) : new Uint32Array(length);
  const places = new Map<Cell, number>();
  let at = 0;
  for (const part of parts) {
    if (part instanceof Float64Array) joined.set(part, at);
    else {
      const moved = part.values.map((cell) => placeIn(places, cell));
      for (let i = 0; i < part.codes.length; i++) joined[at + i] = moved[part.codes[i]!]!;
    }
    at += lengthOf(part);
  }
  return joined instanceof Float64Array ? joined : coded(places, joined);
}

/** The rows of one or more parts, one after the other. */
export function joinColumns(parts: readonly Columns[]): Columns {
  return parts[0]!.map((_, c) => joinColumn(parts.map((part) => part[c]!)));
}
