import type { RateRow } from "../../../core/rates/derived-tables.js";
import { toArrowFile } from "../../../core/tables/arrow.js";
import { csvBytes, csvHeader } from "../../../core/tables/csv.js";
import { encode } from "../../../core/tables/formats.js";
import { parquetEncoder } from "../../../core/tables/parquet.js";
import { type AnyRow, compareBy, type TableSchema } from "../../../core/tables/schema.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { CachedHistory } from "../cache/history.js";
import { dailyLinesName } from "../cache/month.js";
import { SIMULATED_NOTICE } from "../cache/month-table.js";

/** Adds a `notice` column to a simulated site's table, so that a downloaded file still says that it is simulated. */
export function labelled(schema: TableSchema, simulated: boolean): TableSchema {
  if (!simulated) return schema;
  const notice = { type: "text", description: "simulated: these are not real market rates" } as const;
  return { ...schema, columns: { ...schema.columns, notice } };
}

export function labelledRows(rows: readonly AnyRow[], simulated: boolean): readonly AnyRow[] {
  return simulated ? rows.map((row) => ({ ...row, notice: "simulated" })) : rows;
}

/** CSV lines with no header, which can be cached and joined later. */
export function apiLines(schema: TableSchema, rows: readonly AnyRow[], simulated: boolean): Buffer {
  return csvBytes(labelled(schema, simulated), labelledRows(rows, simulated));
}

export function joinedCsv(schema: TableSchema, lines: readonly Uint8Array[], simulated: boolean): Buffer {
  return Buffer.concat([Buffer.from(csvHeader(labelled(schema, simulated))), ...lines]);
}

export function apiCsv(schema: TableSchema, rows: readonly AnyRow[], simulated: boolean): Buffer {
  return joinedCsv(schema, [apiLines(schema, rows, simulated)], simulated);
}

export function apiParquet(schema: TableSchema, groups: Iterable<readonly AnyRow[]>, simulated: boolean): Buffer {
  function* rows(): Generator<readonly AnyRow[]> {
    for (const group of groups) yield labelledRows(group, simulated);
  }
  return Buffer.concat([...encode(parquetEncoder(labelled(schema, simulated)), rows())] as Uint8Array[]);
}

/** An uncompressed Arrow file, since the Arrow libraries for JavaScript ship no codec. */
export function plainArrow(schema: TableSchema, rows: readonly AnyRow[], simulated: boolean): Uint8Array {
  const metadata = new Map([["description", schema.description]]);
  if (simulated) metadata.set("notice", SIMULATED_NOTICE);
  return toArrowFile(schema, [rows], { metadata, plain: true });
}

/** Every size of every board's latest slot. */
export function latestRows(countries: readonly CountryRates[]): RateRow[] {
  return countries
    .flatMap(({ boards }) => boards.flatMap((board) => board.latest.spot.rows))
    .sort(compareBy(["currency", "venue", "size_usd"]));
}

/** The CSV lines of all of a currency's daily rows, from each month's cache entry. */
export function dailyLines(history: CachedHistory, currency: string, simulated: boolean): Buffer[] {
  return history.months
    .filter(({ summary }) => summary.spans.some((span) => span.currency === currency))
    .map(({ daily }) => daily.load<Buffer>(dailyLinesName(currency)))
    .map((lines) => (simulated ? Buffer.from(lines.toString().replaceAll("\n", ",simulated\n")) : lines));
}
