import { formatTime } from "../time.js";
import { formatNumber } from "./csv.js";
import type { Encoder } from "./encoder.js";
import type { Cell, TableSchema } from "./schema.js";

/** One array, with an object on each line. */
export function jsonEncoder(schema: TableSchema): Encoder {
  const columns = Object.entries(schema.columns).map(([name, { type }]) => {
    const format = (value: Cell): string => {
      if (typeof value !== "number") return JSON.stringify(value);
      return type === "time" ? `"${formatTime(value)}"` : formatNumber(value);
    };
    return { name, format, value: null as Cell };
  });
  const members = columns.map(({ name }) => `"${name}":null`);
  let before = "[\n";
  return {
    write(rows) {
      let text = "";
      for (const row of rows) {
        for (const [i, column] of columns.entries()) {
          const value = row[column.name] ?? null;
          if (value !== column.value) members[i] = `"${column.name}":${column.format(value)}`;
          column.value = value;
        }
        text += `${before}{${members.join(",")}}`;
        before = ",\n";
      }
      return text;
    },
    end: () => (before === "[\n" ? "[]\n" : "\n]\n"),
  };
}
