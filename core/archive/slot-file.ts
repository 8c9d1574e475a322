import { csvParseRows } from "d3-dsv";
import { csvHeader } from "../tables/csv.js";
import type { AnyRow, Cell, Column, ColumnType } from "../tables/schema.js";
import { parseTime } from "../time.js";
import { firstFault, isUpstreamText } from "./check-row.js";
import { PLAIN_QUOTES, SCHEMAS, type StoredTable } from "./stored-tables.js";

// Text that does not parse is returned unchanged, so that the schema check can quote it in its error.
const toNumber = (text: string): Cell => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text);

const PARSERS: Record<ColumnType, (text: string) => Cell> = {
  time: (text) => parseTime(text) ?? text,
  date: (text) => text,
  text: (text) => text,
  number: toNumber,
  integer: toNumber,
  boolean: (text) => (text === "true" || text === "false" ? text === "true" : text),
  prices: (text) => text.split(" ").map(Number),
};

/** `toCsv` puts an apostrophe before text that starts like a formula. */
const unguarded = (text: string): Cell => text.replace(/^'/, "");

/** Parses an archive's CSV file, or only some currencies' lines. Throws at the first line that breaks the schema. */
export function parseSlotFile(table: StoredTable, text: string, currencies?: ReadonlySet<string>): AnyRow[] {
  const schema = table === "quotes" && text.startsWith(csvHeader(PLAIN_QUOTES)) ? PLAIN_QUOTES : SCHEMAS[table];
  const [header, width] = [csvHeader(schema), Object.keys(schema.columns).length];
  if (!text.startsWith(header)) throw new Error(`line 1: expected the columns ${header.trim()}`);
  const columns = Object.entries<Column>(SCHEMAS[table].columns).map(([name, { type }]) => ({
    name,
    parse: isUpstreamText(table, name) ? unguarded : PARSERS[type],
    empty: type === "prices" ? [] : null,
    text: "",
    value: null as Cell,
  }));
  const currency = columns.findIndex(({ name }) => name === "currency");
  const lines: number[] = [];
  const rows = csvParseRows(text.slice(header.length), (cells, index) => {
    if (cells.length !== width) {
      throw new Error(`line ${index + 2}: expected ${width} cells, found ${cells.length}`);
    }
    if (currencies && !currencies.has(cells[currency]!)) return null;
    lines.push(index + 2);
    const row: AnyRow = {};
    for (const [i, column] of columns.entries()) {
      const cell = cells[i] ?? "";
      // A cell that repeats the one above shares its value, which saves both parsing and memory.
      if (cell !== "" && cell !== column.text) {
        column.text = cell;
        column.value = column.parse(cell);
      }
      row[column.name] = cell === "" ? column.empty : column.value;
    }
    return row;
  });
  const fault = firstFault(table, rows);
  if (fault) throw new Error(`line ${lines[fault.index]}: ${fault.reason}`);
  return rows;
}
