import { leadingOrder } from "../answers/leading.js";
import { dollarList, type LeadingRate } from "../answers/rate-list.js";
import type { Archive } from "../archive/archive.js";
import { groupBy } from "../group-by.js";
import { THRESHOLDS } from "../methods/thresholds.js";
import { dailyRows } from "../rates/daily.js";
import { deriveDays } from "../rates/derive.js";
import type { RateRow } from "../rates/derived-tables.js";
import { referenceOf } from "../rates/reference-rows.js";
import { dayOf } from "../time.js";
import type { RateOrigin } from "./answer.js";
import { dayList, officialBases } from "./day-list.js";

/** A rate is sought in this many of the archive's last days, so that a long archive is as quick as a short one. */
export const DAYS_SOUGHT = 30;

const hasAds = (row: RateRow): boolean => row.bid_ads + row.ask_ads > 0;

function ratesOf(archive: Archive, currencies: readonly string[], from: string, to: string): RateRow[] {
  return [...deriveDays(archive, { currencies, from, to }, ["spot"])].flatMap((day) => day.rates.spot);
}

/** The last slot with any ad in some days, which come newest first. */
function lastAd(archive: Archive, days: readonly string[], currency?: string): number | null {
  for (const day of days) {
    const quotes = archive.read("quotes", day, { currencies: currency ? new Set([currency]) : undefined });
    const last = quotes.findLast((row) => row.currency !== "USD" && row.bid_prices.length + row.ask_prices.length > 0);
    if (last) return last.time;
  }
  return null;
}

/** One currency's leading board, from its rates in key order. */
function leaderOf(rates: readonly RateRow[]): LeadingRate {
  const boards = Array.from(groupBy(rates.filter(hasAds), (row) => row.venue).values(), (rows): LeadingRate => {
    const { currency, venue, time } = rows.at(-1)!;
    return { currency, venue, time, rate: referenceOf(rows.filter((row) => row.time === time)) };
  });
  return leadingOrder(boards, ({ venue, time, rate }) => ({ venue, time, grade: rate?.grade ?? null }))[0]!;
}

const isSimulated = (rates: readonly RateRow[]): boolean => rates.some((row) => row.origin === "replay");

/** Answers from an archive as the site built from it would. */
export function archiveOrigin(archive: Archive, now: number): RateOrigin {
  return {
    async list(date, currencies) {
      const bases = officialBases(archive);
      if (date) {
        const rates = ratesOf(archive, currencies, date, date);
        return { ...dayList(date, dailyRows(rates, now), bases(date), now), simulated: isSimulated(rates) };
      }
      const days = archive.days("quotes").slice(-DAYS_SOUGHT).reverse();
      const newest = lastAd(archive, days);
      if (newest === null) return null;
      const rates = currencies
        .filter((currency) => currency !== "USD")
        .flatMap((currency) => {
          const last = lastAd(archive, days, currency);
          // A board may still lead with a slot from just before midnight.
          return last === null ? [] : [ratesOf(archive, [currency], dayOf(last - THRESHOLDS.staleAge), dayOf(last))];
        });
      return { ...dollarList(rates.map(leaderOf), newest, bases(dayOf(newest))), simulated: rates.some(isSimulated) };
    },
    names: async () => (await import("../currencies/names.js")).currencyNames(dayOf(now)),
  };
}
