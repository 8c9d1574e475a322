import { LISTED_BASES, onBase } from "../answers/rate-list.js";
import type { RateOrigin } from "./origin.js";

/** Limits the search, since each day tried costs two requests or more. A run of days with no ad takes one try. */
const MOST_DAYS_TRIED = 30;

/** The last day up to `date` with a fixing of a currency against a base, even a poor one. With none, `date`. */
export async function nearestDay(origin: RateOrigin, date: string, currency: string, base: string): Promise<string> {
  // The currencies that need a board of their own. The dollar does not, and a listed base can use its official rate.
  const boarded = [currency, base].filter((code) => code !== "USD" && (code !== base || !LISTED_BASES.includes(code)));
  let day: string | null = date;
  for (let tries = 0; day !== null && tries < MOST_DAYS_TRIED; tries++) {
    const list = await origin.list(day, [currency, base]);
    if (list && onBase(list, base).details[currency]?.grade) return day;
    const lacking = boarded.find((code) => !list?.details[code]?.grade);
    day = await origin.lastDay(day, lacking);
  }
  return date;
}
