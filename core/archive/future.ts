import type { AnyRow } from "../tables/schema.js";
import { dayOf, SLOT } from "../time.js";
import { type Correction, timeOfRow } from "./corrections.js";
import { type DataFile, slotLabel } from "./layout.js";

// What a clock that ran ahead has stored. The horizon is the last instant that is not in the future.

/** A publisher may date a row ahead, so a fetched row is in the future only if its fetch is too. */
export function withoutFuture(rows: AnyRow[], horizon: number): AnyRow[] {
  return rows.filter((row) => timeOfRow(row) <= horizon || (row.fetched_at as number) <= horizon);
}

/** For a day's fingerprint: where its files may reach into the future, a word that changes as their rows come due. */
export function dueMark(day: string, files: readonly DataFile[], horizon: number): string[] {
  if (files.length === 0 || day < dayOf(horizon)) return [];
  if (day > dayOf(horizon)) return ["future"];
  return files.some(({ slot = "2330" }) => slot > slotLabel(horizon)) ? [slotLabel(horizon)] : [];
}

/** Tests whether a row's slot was withdrawn before it began. Then a wrong clock stored it, so all of its tables go. */
export function earlyWithdrawalTest(ofQuotes: readonly Correction[]): (row: AnyRow) => boolean {
  const early = ofQuotes.filter(({ action, from, recorded_at }) => action === "withdraw" && from > recorded_at);
  return ({ time }) => early.some(({ from, to }) => from <= (time as number) && (time as number) < to + SLOT);
}
