import { groupBy } from "../group-by.js";
import { type AnyRow, keyOf } from "../tables/schema.js";
import { dayOf } from "../time.js";
import type { Archive } from "./archive.js";
import { assertStorable } from "./check-row.js";
import { BATCH_TABLES, type Batch, type BatchTable, SCHEMAS } from "./stored-tables.js";
import { differ, newestVersions } from "./versions.js";
import { type Writer, write } from "./writer.js";

/** For each table, the rows that were new or revised, and the rows that the archive already had. */
export type Appended = Record<BatchTable, { added: number; existing: number }>;

/** Each key's last fetched version, even if withdrawn or replaced, so that refetching it does not bring it back. */
function lastFetched(archive: Archive, table: "official" | "series", rows: readonly AnyRow[]): Map<string, AnyRow> {
  const dates = [...new Set(rows.map(({ date }) => date as string))].sort();
  const currencies = new Set(rows.map(({ currency }) => currency as string));
  const files = archive.ledgers
    .files(table)
    .filter(({ cause, from, to }) => cause === "fetch" && from <= dates.at(-1)! && dates[0]! <= to);
  if (table === "official") archive.prefetch(dates);
  const first: AnyRow[] =
    table === "official" ? dates.flatMap((date) => archive.stored(table, date, { currencies })) : [];
  const versions = newestVersions(table, first.concat(archive.ledgers.read(files, currencies)));
  return new Map(versions.map((row) => [keyOf(SCHEMAS[table], row), row]));
}

/**
 * Stages fetched rows, and returns how many are new or revised. The first fetch of an official rate goes in its day's
 * folder, where older versions of this program look for it. Revisions, and all series, go in a ledger.
 */
function addFetched(archive: Archive, writer: Writer, table: "official" | "series", given: readonly AnyRow[]): number {
  const rows = newestVersions(table, given);
  const last = lastFetched(archive, table, rows);
  const first = table === "official" ? writer.addToDays(table, rows) : [];
  const revised = rows.filter((row) => {
    const old = last.get(keyOf(SCHEMAS[table], row));
    return old ? row.fetched_at! > old.fetched_at! && differ(table, old, row) : table === "series";
  });
  for (const [written, part] of groupBy(revised, (row) => dayOf(row.fetched_at as number))) {
    writer.addToLedger(table, part, written, "fetch");
  }
  return first.length + revised.length;
}

/**
 * Adds rows as new files, whether or not their day is sealed. A row that is already stored wins, except that a later
 * fetch with a different value revises an official rate or a series. Nothing is moved into place until every batch has
 * been written, so a failure stores nothing. Batches may come from a generator, to bound memory, and must not repeat
 * each other's rows.
 */
export function append(archive: Archive, batches: Iterable<Batch>): Promise<Appended> {
  return write(archive, (writer) => {
    const counts = Object.fromEntries(BATCH_TABLES.map((name) => [name, { added: 0, existing: 0 }])) as Appended;
    for (const batch of batches) {
      for (const table of BATCH_TABLES) {
        const rows: readonly AnyRow[] = batch[table] ?? [];
        if (rows.length === 0) continue;
        assertStorable(table, rows);
        const revisable = table === "official" || table === "series";
        const added = revisable ? addFetched(archive, writer, table, rows) : writer.addToDays(table, rows).length;
        counts[table].added += added;
        counts[table].existing += rows.length - added;
      }
    }
    return counts;
  });
}
