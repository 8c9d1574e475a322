import { withoutRepeats } from "../group-by.js";
import { METHODS_PERIOD } from "../methods/depth.js";
import { type AnyRow, compareBy } from "../tables/schema.js";
import { type Correction, extentTest } from "./corrections.js";
import { SCHEMAS, type StoredTable } from "./stored-tables.js";

// One key can have several stored rows, its versions. An official rate's and a series' are ordered by `fetched_at`.

/** One currency on one board in one slot. */
export const bookKey = ({ time, currency, venue }: AnyRow): string => `${time}|${currency}|${venue}`;

/** A board's payment methods are kept once in each period. */
export const methodsKey = (row: AnyRow): string =>
  bookKey({ ...row, time: Math.floor((row.time as number) / METHODS_PERIOD) });

/** Whether two versions say different things, in any of some columns. When and how they were obtained does not count. */
export function differ(table: StoredTable, a: AnyRow, b: AnyRow, columns: object = SCHEMAS[table].columns): boolean {
  return Object.keys(columns).some(
    (name) => name !== "fetched_at" && name !== "origin" && String(a[name] ?? null) !== String(b[name] ?? null),
  );
}

/** Each key's newest version, in key order. Of two that are as new, the first given counts. */
export function newestVersions(table: StoredTable, rows: readonly AnyRow[]): AnyRow[] {
  const compare = compareBy(SCHEMAS[table].key);
  const sorted = rows.toSorted((a, b) => compare(a, b) || Number(b.fetched_at ?? 0) - Number(a.fetched_at ?? 0));
  return withoutRepeats(sorted, compare);
}

/** A withdrawal takes the versions fetched before it, so the publisher's own correction shows when it comes. */
export function withoutWithdrawn(rows: AnyRow[], corrections: readonly Correction[]): AnyRow[] {
  let left = rows;
  for (const correction of corrections) {
    if (correction.action !== "withdraw") continue;
    const covered = extentTest(correction);
    left = left.filter((row) => Number(row.fetched_at ?? 0) > correction.recorded_at || !covered(row));
  }
  return left;
}
