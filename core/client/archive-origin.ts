import { daySizes } from "../answers/day-sizes.js";
import { hasAds } from "../answers/fitness.js";
import { boardPoints } from "../answers/lasting.js";
import { contenderOf, leadingOrder } from "../answers/leading.js";
import { withPrevious } from "../answers/previous.js";
import { dollarList, leadingRate } from "../answers/rate-list.js";
import { type Snapshot, snapshotOf } from "../answers/snapshot.js";
import type { Archive } from "../archive/archive.js";
import { cached } from "../cached.js";
import { groupBy } from "../group-by.js";
import { THRESHOLDS } from "../methods/thresholds.js";
import { dailyRows } from "../rates/daily.js";
import { deriveDays } from "../rates/derive.js";
import type { DailyRow, RateRow } from "../rates/derived-tables.js";
import { dayOf } from "../time.js";
import { dayList, officialBases } from "./day-list.js";
import type { RateOrigin } from "./origin.js";

/** The search for the latest rate covers only this many last days, so a long archive is as fast as a short one. */
const DAYS_SOUGHT = 30;

/** The last slot with any ad in some days, which come newest first. */
function lastAd(archive: Archive, days: readonly string[], currency?: string): number | null {
  for (const day of days) {
    const quotes = archive.read("quotes", day, { currencies: currency ? new Set([currency]) : undefined });
    const last = quotes.findLast((row) => row.currency !== "USD" && row.bid_prices.length + row.ask_prices.length > 0);
    if (last) return last.time;
  }
  return null;
}

/** Answers from an archive as the site built from it would. */
export function archiveOrigin(archive: Archive, now: number): RateOrigin {
  const days = archive.days("quotes").slice(-DAYS_SOUGHT).reverse();
  const derived = new Map<string, RateRow[]>();

  /** A currency's rates on a day or, with no date, on the days that cover the 3 hours up to its last ad. */
  function ratesOf(date: string | undefined, currency: string): RateRow[] {
    return cached(derived, date + currency, () => {
      const last = date || currency === "USD" ? null : lastAd(archive, days, currency);
      const [from, to] = last === null ? [date, date] : [dayOf(last - THRESHOLDS.staleAge), dayOf(last)];
      const found = from ? [...deriveDays(archive, { currencies: [currency], from, to }, ["spot"])] : [];
      return found.flatMap((day) => day.rates.spot);
    });
  }

  /** Each board's last slot with any ad, the leading board first. */
  function latest(currency: string): Snapshot[] {
    const boards = groupBy(ratesOf(undefined, currency), (row) => row.venue);
    const snapshots = [...boards.values()].flatMap((rates) => {
      const last = rates.findLast(hasAds);
      return last ? snapshotOf(rates, last.time) : [];
    });
    return leadingOrder(snapshots, contenderOf);
  }

  return {
    async list(date, currencies) {
      const bases = officialBases(archive);
      const rates = currencies.flatMap((currency) => ratesOf(date, currency));
      const simulated = rates.some((row) => row.origin === "replay");
      if (date) return { ...dayList(date, dailyRows(rates, now), bases(date), now), simulated };
      const newest = lastAd(archive, days);
      if (newest === null) return null;
      const leaders = currencies.flatMap((currency) => latest(currency).slice(0, 1).map(leadingRate));
      const dollars = dollarList(leaders, newest, bases(dayOf(newest)));
      const dailyOn = (day: string, currency: string): DailyRow[] => dailyRows(ratesOf(day, currency), now);
      return { ...withPrevious(dollars, dailyOn, officialBases(archive)), simulated };
    },
    async lastDay(before, currency) {
      const earlier = archive.days("quotes").filter((day) => day < before);
      const last = lastAd(archive, earlier.reverse(), currency);
      return last === null ? null : dayOf(last);
    },
    async boards(date, currency) {
      if (date) return daySizes(dailyRows(ratesOf(date, currency), now));
      return latest(currency).map(({ rows }) => {
        const { venue, time } = rows[0]!;
        const depth = archive.read("depth", dayOf(time), { currencies: new Set([currency]), slot: time });
        return { venue, time, rows, depth: depth.filter((row) => row.venue === venue && row.time === time) };
      });
    },
    past: async (currency) => ({
      periods: archive.days("quotes"),
      // Reading a day costs far less than deriving it.
      points: async (day) => (lastAd(archive, [day], currency) === null ? [] : boardPoints(ratesOf(day, currency))),
      sizes: async (venue, time) => ratesOf(dayOf(time), currency).filter((row) => row.venue === venue),
    }),
    series: async (currency) => archive.series({ currencies: new Set([currency]) }),
    names: async () => (await import("../currencies/names.js")).currencyNames(dayOf(now)),
  };
}
