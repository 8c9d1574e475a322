import { groupBy } from "../group-by.js";
import { flagsOfAny, UNCLEAR_PREMIUM } from "../methods/flags.js";
import { mean, significant } from "../methods/numbers.js";
import { FRACTION_DIGITS, RATE_DIGITS } from "../methods/rate.js";
import { unitBreaks } from "../methods/unit.js";
import { compareBy } from "../tables/schema.js";
import { DAY, dayOf, dayStart } from "../time.js";
import { type DailyRow, MONTHLY, type MonthlyRow } from "./derived-tables.js";

type Fixed = DailyRow & { fixing: number };

/** The last day of a month such as `2025-12`. */
export function lastDayOf(month: string): string {
  return dayOf(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5, 7)), 0));
}

/** Whether a daily row is for the reference mid, and has a fixing. */
export function isReferenceFixing(row: DailyRow): row is Fixed {
  return row.size_usd === null && row.fixing !== null;
}

function meanOf(
  days: readonly Fixed[],
  name: "fixing" | "official" | "premium" | "mean_spread",
  digits: number,
): number | null {
  const average = mean(days.flatMap((day) => day[name] ?? []));
  return average === null ? null : significant(average, digits);
}

function summarise(days: readonly Fixed[], now: number): MonthlyRow {
  const { date, currency, venue } = days[0]!;
  const month = date.slice(0, 7);
  const usable = days.filter((day) => day.grade !== "poor");
  const lastBreak = unitBreaks(usable.map((day) => ({ ...day, time: dayStart(day.date), mid: day.fixing }))).at(-1);
  const used = usable.filter((day) => lastBreak === undefined || dayStart(day.date) >= lastBreak);
  // A withheld premium means an official rate that is suspect, or in other units.
  const compared = used.filter((day) => day.premium !== null);
  const flags = flagsOfAny(used, {
    rebased: lastBreak !== undefined || undefined,
    provisional: now < dayStart(lastDayOf(month)) + DAY,
  });
  const unclear = compared.filter((day) => day.premium_clear === false).length * 2 > compared.length;
  return {
    month,
    currency,
    venue,
    mean: meanOf(used, "fixing", RATE_DIGITS),
    end: used.at(-1)?.fixing ?? null,
    official_mean: meanOf(compared, "official", RATE_DIGITS),
    official_end: compared.at(-1)?.official ?? null,
    premium: meanOf(compared, "premium", FRACTION_DIGITS),
    mean_spread: meanOf(used, "mean_spread", FRACTION_DIGITS),
    days: used.length,
    firm_days: used.filter((day) => day.grade === "firm").length,
    flags: unclear ? [flags, UNCLEAR_PREMIUM].filter(Boolean).join(" ") : flags,
  };
}

/**
 * The monthly rows, in key order, of whole months of daily rows that come oldest first. Rows of single sizes are
 * ignored. `now` decides only whether a month is still open.
 */
export function monthlyRows(daily: readonly DailyRow[], now: number): MonthlyRow[] {
  const boards = groupBy(daily.filter(isReferenceFixing), (row) => row.date.slice(0, 7) + row.currency + row.venue);
  return Array.from(boards.values(), (days) => summarise(days, now)).sort(compareBy(MONTHLY.key));
}
