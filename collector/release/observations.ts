import { createHash, type Hash } from "node:crypto";
import { formatManifest, sha256 } from "../../core/archive/layout.js";
import { TABLES } from "../../core/archive/stored-tables.js";
import { UserError } from "../../core/errors.js";
import { EXPORT_TABLES } from "../../core/export/export-tables.js";
import type { DataVersion, TableHashes } from "../../core/export/metadata/versions.js";
import { csvBytes, csvHeader } from "../../core/tables/csv.js";
import type { AnyRow, TableSchema } from "../../core/tables/schema.js";
import { RELEASE_TABLES } from "./release-tables.js";
import type { ReleaseYears } from "./years.js";

/** The observed tables that every release lists. `backfills` is only the collector's bookkeeping. */
export const OBSERVED = ["benchmarks", "levels", "official", "passes", "quotes", "tickers", "weights"] as const;

/** The tables that format 3 adds. Each is listed only if it has rows, so that an older archive keeps its hash. */
export const MARKET = ["advertisers", "depth", "methods"] as const;

const HASHED = [...OBSERVED, ...MARKET];
type ObservedTable = (typeof HASHED)[number];

const isListed = ([name, { rows }]: readonly [ObservedTable, { rows: number }]): boolean =>
  rows > 0 || OBSERVED.some((table) => table === name);

/** Quotes are hashed as they are exported, which does not depend on how the archive packs them. */
function schemaOf(table: ObservedTable): TableSchema {
  if (table === "advertisers") return RELEASE_TABLES.advertisers;
  if (table !== "quotes") return TABLES[table];
  return { ...TABLES.quotes, columns: { ...EXPORT_TABLES.quotes.columns, rebased: TABLES.quotes.columns.rebased } };
}

export function refuseSimulated(table: string, day: string, rows: readonly AnyRow[]): void {
  if (rows.every((row) => row.origin !== "replay")) return;
  throw new UserError(
    `Rows of ${table} on ${day} are simulated (origin replay). A release holds only real observations.`,
  );
}

/** Hashes each table as one CSV in key order, so the hash does not depend on which archive files hold the rows. */
export class Observations {
  /** The venues and official sources that supplied a row. */
  readonly sources = new Set<string>();
  private readonly tables = new Map<ObservedTable, { rows: number; hash: Hash }>(
    HASHED.map((table) => [table, { rows: 0, hash: createHash("sha256").update(csvHeader(schemaOf(table))) }]),
  );

  add(table: ObservedTable, day: string, rows: readonly AnyRow[]): void {
    refuseSimulated(table, day, rows);
    for (const row of rows) {
      if (row.venues) for (const venue of (row.venues as string).split(" ")) this.sources.add(venue);
      else if (table !== "passes") this.sources.add((row.venue ?? row.source) as string);
    }
    const state = this.tables.get(table)!;
    state.rows += rows.length;
    state.hash.update(csvBytes(schemaOf(table), rows));
  }

  digest(): TableHashes {
    return Object.fromEntries(
      [...this.tables].filter(isListed).map(([name, { rows, hash }]) => [name, { rows, sha256: hash.digest("hex") }]),
    );
  }
}

/** The hash of some hashes, listed as `sha256sum` lists files. */
function hashOfListing(hashes: TableHashes): string {
  return sha256(formatManifest(new Map(Object.entries(hashes).map(([name, table]) => [`${name}.csv`, table.sha256]))));
}

/** A table that has rows in several years gets the hash of its years' hashes, so that a closed year need not be read. */
export function combineYears(years: ReleaseYears): TableHashes {
  const combine = (table: ObservedTable): TableHashes[string] => {
    const all = Object.entries(years).map(
      ([year, { observations }]) => [`${table}-${year}`, observations[table] ?? { rows: 0, sha256: "" }] as const,
    );
    const filled = all.filter(([, { rows }]) => rows > 0);
    if (filled.length < 2) return (filled[0] ?? all[0]!)[1];
    return {
      rows: filled.reduce((sum, [, { rows }]) => sum + rows, 0),
      sha256: hashOfListing(Object.fromEntries(filled)),
    };
  };
  return Object.fromEntries(HASHED.map((table) => [table, combine(table)] as const).filter(isListed));
}

export function withOverallHash(tables: TableHashes): DataVersion["observations"] {
  return { sha256: hashOfListing(tables), tables };
}
