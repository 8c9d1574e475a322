import { existsSync } from "node:fs";
import { Table } from "apache-arrow";
import { type ColumnTable, table as columnTable } from "arquero";
import { Archive } from "../archive/archive.js";
import { UsageError, UserError } from "../errors.js";
import { DOLLAR_LEGS, type DollarLeg } from "../methods/dollar-leg.js";
import { recordBatch } from "../tables/arrow.js";
import type { AnyRow, Cell, TableSchema } from "../tables/schema.js";
import { EXPORT_TABLE_NAMES, EXPORT_TABLES, type ExportRow, type ExportTable } from "./export-tables.js";
import { type Bound, rangeOf } from "./range.js";
import { queryDays } from "./rows.js";

/** The filters of `parallel-fx export`, with its defaults. */
export interface ReadOptions<Name extends ExportTable = ExportTable> {
  table?: Name;
  currencies?: readonly string[];
  venues?: readonly string[];
  /** Both ends are included, and a day such as `2026-01-20` is included whole. */
  from?: Bound;
  to?: Bound;
  dollarLeg?: DollarLeg;
}

function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new UsageError(`${option} must be one of ${choices.join(", ")}, not "${value}".`);
}

/** Opens an archive for the public API. It checks the arguments, since JavaScript callers have no type checks. */
export function openArchive(folder: string, dollarLeg: DollarLeg): Archive {
  checkChoice("dollarLeg", dollarLeg, DOLLAR_LEGS);
  if (!existsSync(folder)) throw new UserError(`There is no archive at ${folder}.`);
  return new Archive(folder);
}

function select(folder: string, options: ReadOptions): { schema: TableSchema; days: Iterable<AnyRow[]> } {
  const { table = "rates", dollarLeg = "spot", from, to } = options;
  checkChoice("table", table, EXPORT_TABLE_NAMES);
  const archive = openArchive(folder, dollarLeg);
  const currencies = options.currencies?.map((code) => code.toUpperCase());
  const venues = options.venues?.map((venue) => venue.toLowerCase());
  const query = { table, dollarLeg, currencies, venues, ...rangeOf(from, to), now: Date.now() };
  return { schema: EXPORT_TABLES[table], days: queryDays(archive, query) };
}

/** A table's rows, with one day in memory at a time. Times are epoch milliseconds, and dates are `YYYY-MM-DD`. */
export function* readRows<Name extends ExportTable = "rates">(
  folder: string,
  options: ReadOptions<Name> = {},
): Generator<ExportRow<Name>> {
  const { schema, days } = select(folder, options);
  const names = Object.keys(schema.columns);
  for (const rows of days) {
    for (const row of rows) yield Object.fromEntries(names.map((name) => [name, row[name]])) as ExportRow<Name>;
  }
}

/** A table of an archive as Arrow, with UTC timestamps and real nulls. */
export function readArrow(folder: string, options: ReadOptions = {}): Table {
  const { schema, days } = select(folder, options);
  const batches = Array.from(days, (rows) => recordBatch(schema, rows));
  return new Table(batches.length > 0 ? batches : [recordBatch(schema, [])]);
}

/** A table of an archive for Arquero. Times and dates are `Date` objects. */
export function readArquero(folder: string, options: ReadOptions = {}): ColumnTable {
  const { schema, days } = select(folder, options);
  const columns = Object.entries(schema.columns).map(([name, { type }]) => ({
    name,
    dated: type === "time" || type === "date",
    cells: [] as (Cell | Date)[],
  }));
  for (const rows of days) {
    for (const { name, dated, cells } of columns) {
      for (const row of rows)
        cells.push(dated && row[name] !== null ? new Date(row[name] as number | string) : (row[name] ?? null));
    }
  }
  return columnTable(Object.fromEntries(columns.map(({ name, cells }) => [name, cells])));
}
