import type { AnyRow } from "../tables/schema.js";
import { dayOf, SLOT } from "../time.js";
import { type Correction, timeOfRow } from "./corrections.js";
import { type DataFile, slotLabel } from "./layout.js";

// Handles rows that a fast clock has dated in the future. The horizon is the current time plus the allowed clock skew.

/** A publisher may date a row ahead, so a fetched row is in the future only if its fetch is too. */
export function withoutFuture(rows: AnyRow[], horizon: number): AnyRow[] {
  return rows.filter((row) => timeOfRow(row) <= horizon || (row.fetched_at as number) <= horizon);
}

/** An extra input to the fingerprint of a day that may hold future rows. It changes as time reaches them. */
export function dueMark(day: string, files: readonly DataFile[], horizon: number): string[] {
  if (files.length === 0 || day < dayOf(horizon)) return [];
  if (day > dayOf(horizon)) return ["future"];
  return files.some(({ slot = "2330" }) => slot > slotLabel(horizon)) ? [slotLabel(horizon)] : [];
}

/**
 * Tests whether a row's slot had its quotes withdrawn before the slot began. A wrong clock must have stored that slot,
 * so its rows in the other tables are withdrawn too.
 */
export function earlyWithdrawalTest(ofQuotes: readonly Correction[]): (row: AnyRow) => boolean {
  const early = ofQuotes.filter(({ action, from, recorded_at }) => action === "withdraw" && from > recorded_at);
  return ({ time }) => early.some(({ from, to }) => from <= (time as number) && (time as number) < to + SLOT);
}
