import type { Archive } from "../../core/archive/archive.js";
import { median } from "../../core/methods/numbers.js";
import { addDays, DAY, dayOf, SLOT } from "../../core/time.js";

/**
 * Whether a day's slots are under half the usual number, and further below it than chance explains. Runs that come at
 * random vary by the square root of their number, so a schedule of 6 a day may well give 2.
 */
function isSlump(slots: number, usual: number): boolean {
  return slots < usual / 2 && usual - slots > 3 * Math.sqrt(usual);
}

/** A problem if `slots`, the count in the 24 hours from `start`, is far below the median of the 7 days before. */
export function slump(archive: Archive, start: number, slots: number): string[] {
  // Return early where possible, since a sparse checkout would have to fetch the week.
  if (!isSlump(slots, DAY / SLOT)) return [];
  const today = dayOf(start);
  const days = archive.days("quotes").filter((day) => day < today && day >= addDays(today, -7));
  if (days.length === 0) return [];
  archive.prefetch(days);
  const usual = Math.round(
    median(days.map((day) => new Set(archive.read("quotes", day).map((row) => row.time)).size))!,
  );
  if (!isSlump(slots, usual)) return [];
  return [`The schedule has got worse: ${slots} of 48 slots in 24 hours, against ${usual} a day in the week before.`];
}
