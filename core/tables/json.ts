import { formatTime } from "../time.js";
import { formatNumber, joinedCells } from "./csv.js";
import type { Encoder } from "./encoder.js";
import type { Cell, ColumnType, TableSchema } from "./schema.js";

function member(cell: Cell, type: ColumnType, name: string): string {
  if (typeof cell !== "number") return `"${name}":${JSON.stringify(cell)}`;
  return `"${name}":${type === "time" ? `"${formatTime(cell)}"` : formatNumber(cell)}`;
}

/** One array, with an object on each line. */
export function jsonEncoder(schema: TableSchema): Encoder {
  let before = "[\n";
  return {
    write(rows) {
      if (rows.length === 0) return "";
      const text = `${before}{${joinedCells(schema, rows, member).join("},\n{")}}`;
      before = ",\n";
      return text;
    },
    end: () => (before === "[\n" ? "[]\n" : "\n]\n"),
  };
}
