import { withoutRepeats } from "../group-by.js";
import { METHODS_PERIOD } from "../methods/depth.js";
import { type AnyRow, compareBy } from "../tables/schema.js";
import { type Correction, extentTest } from "./corrections.js";
import { SCHEMAS, type StoredTable } from "./stored-tables.js";

// One key can have several stored rows, its versions. Those of official rates and series are ordered by `fetched_at`.

/** Identifies a book: one currency's ads on one board in one slot. */
export const bookKey = ({ time, currency, venue }: AnyRow): string => `${time}|${currency}|${venue}`;

/** Identifies a board's payment methods, which are stored once in each 4-hour period. */
export const methodsKey = (row: AnyRow): string =>
  bookKey({ ...row, time: Math.floor((row.time as number) / METHODS_PERIOD) });

/** Whether two versions differ in any of `columns`, ignoring `fetched_at` and `origin`. */
export function differ(table: StoredTable, a: AnyRow, b: AnyRow, columns: object = SCHEMAS[table].columns): boolean {
  return Object.keys(columns).some(
    (name) => name !== "fetched_at" && name !== "origin" && String(a[name] ?? null) !== String(b[name] ?? null),
  );
}

/** Each key's newest version, in key order. On a tie, the one that comes first in `rows` wins. */
export function newestVersions(table: StoredTable, rows: readonly AnyRow[]): AnyRow[] {
  const compare = compareBy(SCHEMAS[table].key);
  const sorted = rows.toSorted((a, b) => compare(a, b) || Number(b.fetched_at ?? 0) - Number(a.fetched_at ?? 0));
  return withoutRepeats(sorted, compare);
}

/** Drops withdrawn rows. A version fetched after the withdrawal stays, so the publisher's own correction can appear. */
export function withoutWithdrawn(rows: AnyRow[], corrections: readonly Correction[]): AnyRow[] {
  let left = rows;
  for (const correction of corrections) {
    if (correction.action !== "withdraw") continue;
    const covered = extentTest(correction);
    left = left.filter((row) => Number(row.fetched_at ?? 0) > correction.recorded_at || !covered(row));
  }
  return left;
}
