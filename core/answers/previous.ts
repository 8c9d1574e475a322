import { crossOf, type DollarValue, ONE_DOLLAR, officialValue, type ValueSource } from "../methods/cross.js";
import { changesUnit } from "../methods/unit.js";
import type { DailyRow } from "../rates/derived-tables.js";
import { addDays } from "../time.js";
import type { RateDetail, RateList } from "./schemas.js";

// The previous day's fixing beside each of the latest rates.

type Listed = Pick<RateList, "time" | "details" | "previous_official_bases">;

const dayBefore = (time: string): string => addDays(time.slice(0, 10), -1);

/**
 * Adds the previous day's fixings to the latest USD list. Each comes from the rate's own board, since a difference
 * between two boards is not a move. `dailyOn` returns a currency's daily rows, including at least those of that day.
 */
export function withPrevious<List extends Listed>(
  dollars: List,
  dailyOn: (date: string, currency: string) => readonly DailyRow[],
  basesOn: (date: string) => Record<string, number>,
): List {
  function previousOf(currency: string, { time, venue, mid }: RateDetail): RateDetail["previous"] {
    if (time === null || mid === null) return null;
    const date = dayBefore(time);
    const row = dailyOn(date, currency).find((row) => row.date === date && row.venue === venue && !row.size_usd);
    if (!row?.fixing || row.grade === "poor" || changesUnit(row.fixing, mid)) return null;
    return { date, mid: row.fixing, ...(row.premium_clear === false && { official: row.official! }) };
  }
  const details = Object.entries(dollars.details).map(([currency, detail]) => [
    currency,
    { ...detail, previous: previousOf(currency, detail) },
  ]);
  const previous_official_bases = dollars.time === null ? {} : basesOn(dayBefore(dollars.time));
  return { ...dollars, details: Object.fromEntries(details), previous_official_bases };
}

/** A currency's value in a cross rate on `date`. Null unless its `source` (parallel or official) was as today's. */
function valueOn(dollars: Listed, date: string, currency: string, source: ValueSource): DollarValue | null {
  if (source === "dollar") return ONE_DOLLAR;
  const { previous } = dollars.details[currency] ?? {};
  const own = previous?.date === date ? previous : null;
  const listed = date === dayBefore(dollars.time!) ? dollars.previous_official_bases?.[currency] : undefined;
  const value = source === "official" ? (own?.official ?? listed) : own && !own.official && own.mid;
  return value ? { ...officialValue(value), source } : null;
}

/** The previous fixing of a cross rate, from the dollar's list. */
export function previousCross(
  dollars: Listed,
  currency: string,
  base: string,
  cross: RateDetail,
): RateDetail["previous"] {
  const { time, quote_source, base_source } = cross;
  if (!time || !quote_source || !base_source) return null;
  const date = dayBefore(time);
  const [quote, value] = [valueOn(dollars, date, currency, quote_source), valueOn(dollars, date, base, base_source)];
  return quote && value && { date, mid: crossOf(quote, value).mid };
}
