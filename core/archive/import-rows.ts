import { type AnyRow, keyOf } from "../tables/schema.js";
import { dayOf } from "../time.js";
import type { Archive } from "./archive.js";
import { assertStorable } from "./check-row.js";
import { correctionId, extentTest, reasonOf, timeAfter } from "./corrections.js";
import { fileSchema } from "./format.js";
import { ImportedMarket } from "./import-market.js";
import { spanOf } from "./ledger.js";
import { RowSummary } from "./row-summary.js";
import { type CorrectableTable, type MarketRows, PLAIN_QUOTES, type Row, SCHEMAS } from "./stored-tables.js";
import { differ, newestVersions } from "./versions.js";
import { Writer, write } from "./writer.js";

export interface Imported {
  /** Rows that the import published for the first time, or again after a withdrawal. */
  added: number;
  /** Rows that the archive had, and keeps. */
  existing: number;
  /** The existing rows for which the file has other values. */
  differing: number;
  replaced: number;
  /** Rows that stay withdrawn, because the file repeats all of them unchanged. */
  withdrawn: number;
  /** The id of the correction that the import made, if it made one. */
  correction: string | null;
}

/** The archive's rows, by key, for the days and currencies of `rows`, which are in key order. */
function counterparts(archive: Archive, table: CorrectableTable, rows: readonly AnyRow[]): Map<string, AnyRow> {
  const days = [...new Set(rows.map((row) => spanOf(row)[0]))];
  const currencies = new Set(rows.map(({ currency }) => currency as string));
  const found =
    table === "series"
      ? archive.series({ currencies, from: days[0], to: days.at(-1) })
      : days.flatMap((day): AnyRow[] => archive.read(table, day, { currencies }));
  return new Map(found.map((row) => [keyOf(SCHEMAS[table], row), row]));
}

interface ImportOptions {
  now: number;
  replace?: string;
  /** The depth and payment methods that go with one day's batch of quotes. */
  marketOn?: (day: string) => MarketRows;
}

/** As `differ`, except that a stored quote with no counts of advertisers matches a row that only adds those counts. */
function differsBeyondGaps(table: CorrectableTable, old: AnyRow, row: AnyRow): boolean {
  const unnamed = table === "quotes" && fileSchema(table, [old]) === PLAIN_QUOTES;
  return differ(table, old, row, unnamed ? PLAIN_QUOTES.columns : undefined);
}

/**
 * Stores a file's rows. A stored row wins, unless `replace` gives a reason to supersede it. Withdrawn rows are
 * superseded with no reason needed, if the file changes any of them. Either case is recorded as one atomic correction.
 * Batches must not repeat each other's rows.
 */
export function importRows<Table extends CorrectableTable>(
  archive: Archive,
  table: Table,
  batches: Iterable<readonly Row<Table>[]>,
  { now, replace, marketOn }: ImportOptions,
): Promise<Imported> {
  return write(archive, (writer, scratch) => {
    const reason = replace === undefined ? null : reasonOf(replace);
    const recorded_at = timeAfter(archive.corrections(), now);
    const id = correctionId(recorded_at, table, reason);
    const withdrawals = archive.standing(table).filter(({ action }) => action === "withdraw");
    const covers = withdrawals.map((withdrawal) => ({ id: withdrawal.id, test: extentTest(withdrawal) }));
    const correcting = new Writer(archive, scratch);
    const corrected = new RowSummary();
    const refilled = new Set<string>();
    const counts = { added: 0, existing: 0, differing: 0, replaced: 0, withdrawn: 0 };
    let changes = reason !== null;

    for (const batch of batches as Iterable<readonly AnyRow[]>) {
      if (batch.length === 0) continue;
      assertStorable(table, batch);
      const rows = newestVersions(table, batch);
      const shown = counterparts(archive, table, rows);
      const stored = covers.length > 0 ? counterparts(archive.withWithdrawn(), table, rows) : shown;
      const market = marketOn && new ImportedMarket(archive, marketOn(spanOf(rows[0]!)[0]));
      const [fresh, superseding, refused]: [AnyRow[], AnyRow[], AnyRow[]] = [[], [], []];
      counts.existing += batch.length - rows.length;
      for (const given of rows) {
        const key = keyOf(SCHEMAS[table], given);
        const old = shown.get(key) ?? stored.get(key);
        const fetched_at = Math.max(recorded_at, Number(old?.fetched_at ?? 0) + 1);
        const row = table === "quotes" ? given : { ...given, fetched_at };
        const differs =
          !old ||
          (reason ? differ : differsBeyondGaps)(table, old, row) ||
          (shown.has(key) && market?.differs(row, reason !== null) === true);
        // A withdrawal of quotes hides even those that are stored after it.
        const hiding = old || table === "quotes" ? covers.filter(({ test }) => test(row)) : [];
        if (!old) fresh.push(row);
        if (shown.has(key) && !(differs && reason)) {
          counts.existing++;
          if (differs) refused.push(row);
        } else if (shown.has(key) || hiding.length > 0) {
          counts[shown.has(key) ? "replaced" : "withdrawn"]++;
          changes ||= differs;
          for (const withdrawal of hiding) refilled.add(withdrawal.id);
          superseding.push(row);
          corrected.add(row);
        } else counts.added++;
      }
      for (const [name, added, replacing] of market?.split(superseding, refused) ?? []) {
        writer.addToDays(name, added);
        correcting.addToLedger(name, replacing, dayOf(recorded_at), id);
      }
      // A quote that only a correction holds is also stored in its day's folder, which is how readers find the day.
      if (table === "quotes") writer.addToDays(table, covers.length > 0 ? rows : fresh);
      else writer.addToLedger(table, fresh, dayOf(recorded_at), "import");
      correcting.addToLedger(table, superseding, dayOf(recorded_at), id);
      counts.differing += refused.length;
    }

    const { rows } = corrected;
    if (rows === 0 || !changes) return { ...counts, correction: null };
    correcting.record({
      ...corrected.extent(table),
      recorded_at,
      id,
      action: "replace",
      rows,
      reason: reason ?? `Imported in place of the rows withdrawn by ${[...refilled].join(", ")}.`,
      undoes: null,
    });
    correcting.commit();
    return { ...counts, added: counts.added + counts.withdrawn, withdrawn: 0, correction: id };
  });
}
