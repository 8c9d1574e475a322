import { existsSync } from "node:fs";
import type { Archive } from "../../core/archive/archive.js";
import { dayPath } from "../../core/archive/layout.js";
import { OFFICIAL_MAX_AGE_DAYS } from "../../core/rates/official.js";
import { addDays, dayOf, dayStart, daysBetween, SLOT } from "../../core/time.js";

// Chooses the past days to fetch official rates for, mostly from file names, which a sparse checkout already has.

/** Frankfurter's blend for a day changes as late banks report, so a day is asked for again on this many later days. */
const REVISED_WITHIN_DAYS = 5;
/** Each pass reads the `backfills` of this many days, in rotation, so its cost does not grow with the archive. */
const MARKS_A_PASS = 62;

export function isWeekday(day: string): boolean {
  return new Date(dayStart(day)).getUTCDay() % 6 !== 0;
}

/** The days whose rate could be in force on `day`, oldest first. */
export function weekTo(day: string): string[] {
  return daysBetween(addDays(day, -OFFICIAL_MAX_AGE_DAYS), day);
}

/** The days that hold a fetched rate. */
export function daysWithRates(archive: Archive): Set<string> {
  return new Set(archive.folders().filter((day) => archive.files(day, "official").length > 0));
}

/** The days that Frankfurter has answered for. A `backfills` row that names only the fallback does not count. */
function answeredDays(archive: Archive, slot: number): Set<string> {
  const marked = new Set(archive.days("backfills"));
  const onDisk = [...marked].filter((day) => existsSync(dayPath(archive.root, day)));
  const turns = Math.ceil(onDisk.length / MARKS_A_PASS);
  const start = ((slot / SLOT) % turns) * MARKS_A_PASS;
  for (const day of onDisk.slice(start, start + MARKS_A_PASS)) {
    if (!archive.read("backfills", day).some(({ source }) => source === "frankfurter")) marked.delete(day);
  }
  return marked;
}

/**
 * The past days to ask Frankfurter for, newest first. Only days in the week up to a day with quotes matter. One is due
 * if Frankfurter never answered for it, or if that week has no rate. Once a day, so are the last few days and any
 * weekday that has no rate.
 */
export function daysToAsk(archive: Archive, slot: number, rated: ReadonlySet<string>): string[] {
  const today = dayOf(slot);
  const answered = answeredDays(archive, slot);
  const firstToday = !answered.has(addDays(today, -1));
  const revisable = addDays(today, -REVISED_WITHIN_DAYS);
  const due = new Set<string>();
  for (const quoted of [...archive.days("quotes"), today]) {
    const week = weekTo(quoted);
    const hasNoRate = !week.some((day) => rated.has(day));
    for (const day of week) {
      const again = firstToday && (day >= revisable || (!rated.has(day) && isWeekday(day)));
      if (day < today && (!answered.has(day) || hasNoRate || again)) due.add(day);
    }
  }
  return [...due].sort().reverse();
}
