import { compareVenues, leadingFixings } from "../answers/leading.js";
import { dollarList, type LeadingRate, LISTED_BASES, type ListedRates, trustedBases } from "../answers/rate-list.js";
import type { DayList } from "../answers/schemas.js";
import type { Archive } from "../archive/archive.js";
import { groupBy } from "../group-by.js";
import { FIXING_HOUR } from "../rates/daily.js";
import type { DailyRow } from "../rates/derived-tables.js";
import { CheckedOfficials } from "../rates/suspect-officials.js";
import { DAY, dayStart, HOUR } from "../time.js";

/** Returns a lookup of the listed bases' official rates by day. Call it with days in order. */
export function officialBases(archive: Archive): (day: string) => Record<string, number> {
  const officials = new CheckedOfficials(archive, new Set(LISTED_BASES));
  return (day) => trustedBases([...officials.on(day).values()]);
}

/** A day's USD rate list, from its daily rows. */
export function dayList(
  date: string,
  daily: readonly DailyRow[],
  bases: Record<string, number>,
  now: number,
): ListedRates & Pick<DayList, "date" | "provisional"> {
  const time = dayStart(date) + FIXING_HOUR * HOUR;
  const fixings = new Map(leadingFixings(daily).map((row) => [row.currency, row]));
  const leaders = Array.from(
    groupBy(daily, (row) => row.currency),
    ([currency, rows]): LeadingRate => {
      const row = fixings.get(currency);
      if (row) return { currency, venue: row.venue, time, rate: { ...row, mid: row.fixing } };
      return { currency, venue: rows.map(({ venue }) => venue).sort(compareVenues)[0]!, time: null, rate: null };
    },
  );
  return { date, provisional: now < dayStart(date) + DAY, ...dollarList(leaders, time, bases) };
}
