import { crossOf, type DollarValue, dollarValue, ONE_DOLLAR, officialValue } from "../methods/cross.js";
import { pick } from "../pick.js";
import { formatTime } from "../time.js";
import { doubtsOfficial, type FitnessInput, whyUnfit } from "./fitness.js";
import { contenderOf } from "./leading.js";
import { previousCross } from "./previous.js";
import type { RateDetail, RateList } from "./schemas.js";
import type { Snapshot } from "./snapshot.js";

/** The bases besides USD that the site has a file for. Both float, so an official rate can replace an unfit board. */
export const LISTED_BASES: readonly string[] = ["EUR", "GBP"];

/** The official rates of the listed bases, without suspect ones. */
export function trustedBases(
  officials: readonly { currency: string; rate: number; suspect: boolean }[],
): Record<string, number> {
  const trusted = LISTED_BASES.flatMap((code) => officials.filter((row) => row.currency === code && !row.suspect));
  return Object.fromEntries(trusted.map(({ currency, rate }) => [currency, rate]));
}

/** A currency's leading board: its reference in a slot, or its fixing as `mid`. Null where it has no usable size. */
export interface LeadingRate {
  currency: string;
  venue: string;
  time: number | null;
  rate: Omit<RateDetail, "time" | "venue"> | null;
}

/** A currency's entry in the latest list, from its leading board's slot. */
export function leadingRate(snapshot: Omit<Snapshot, "move">): LeadingRate {
  return { currency: snapshot.rows[0]!.currency, ...contenderOf(snapshot), rate: snapshot.graded };
}

/** The fields of a rate list that hold rates, as opposed to its licence and notices. */
export type ListedRates = Pick<
  RateList,
  "base" | "time" | "rates" | "details" | "official_bases" | "previous_official_bases"
>;

export const NO_DETAIL: RateDetail = {
  time: null,
  venue: null,
  mid: null,
  bid: null,
  ask: null,
  range_low: null,
  range_high: null,
  grade: null,
  official: null,
  premium_clear: null,
  flags: null,
};

const COPIED = ["mid", "bid", "ask", "range_low", "range_high", "grade", "official", "premium_clear", "flags"] as const;

const timeOf = ({ time }: { time: string | null }): number | undefined => (time ? Date.parse(time) : undefined);

export function fitnessOf(detail: RateDetail): FitnessInput {
  return { grade: detail.grade, time: timeOf(detail) };
}

function listed(entries: readonly [string, RateDetail][]): Pick<RateList, "rates" | "details"> {
  const fit = entries.filter(([, { reason }]) => !reason);
  return {
    rates: Object.fromEntries(fit.map(([code, { mid }]) => [code, mid!])),
    details: Object.fromEntries(entries),
  };
}

/** The rate list on the base USD. `newest` is the newest slot with any ad or, for a day, the hour of the fixing. */
export function dollarList(
  leaders: readonly LeadingRate[],
  newest: number | null,
  official_bases: Record<string, number>,
): ListedRates {
  const entries = leaders.map(({ currency, venue, time, rate }): [string, RateDetail] => {
    const values = { ...pick(rate ?? NO_DETAIL, COPIED), ...(rate?.dollar_leg && { dollar_leg: rate.dollar_leg }) };
    const detail = { time: time === null ? null : formatTime(time), venue, ...values };
    const reason = whyUnfit(fitnessOf(detail), newest ?? undefined);
    return [currency, reason ? { ...detail, reason } : detail];
  });
  return { base: "USD", time: newest === null ? null : formatTime(newest), ...listed(entries), official_bases };
}

function boardValue(detail: RateDetail | undefined): DollarValue | null {
  if (!detail?.grade) return null;
  // A rate that has a grade has its prices too.
  return dollarValue({ ...detail, time: timeOf(detail) } as Parameters<typeof dollarValue>[0]);
}

/** A currency's value per dollar as the base of a cross rate, from the USD list. It may be stale or poor. */
export function baseValue(dollars: ListedRates, currency: string): DollarValue | null {
  if (currency === "USD") return ONE_DOLLAR;
  const official = dollars.official_bases?.[currency];
  if (official !== undefined && !(currency in dollars.rates)) return officialValue(official);
  return boardValue(dollars.details[currency]);
}

function trustedOfficial(dollars: ListedRates, currency: string): number | null {
  if (currency === "USD") return 1;
  const { official, flags } = dollars.details[currency] ?? NO_DETAIL;
  return dollars.official_bases?.[currency] ?? (doubtsOfficial(flags) ? null : official);
}

/** Converts the USD rate list to another base currency. If the base has no value, every currency is `missing`. */
export function onBase<List extends ListedRates>(dollars: List, base: string): List {
  if (base === dollars.base) return dollars;
  const value = baseValue(dollars, base);
  const officialBase = trustedOfficial(dollars, base);
  // A base that `official_bases` lacks is unfit whenever its own board is, even where its official rate is used.
  const baseReason = dollars.official_bases?.[base] === undefined ? dollars.details[base]?.reason : undefined;
  const dollar: RateDetail = { ...NO_DETAIL, time: dollars.time, grade: "firm" };
  const entries = Object.entries({ ...dollars.details, USD: dollar })
    .filter(([currency]) => currency !== base)
    .map(([currency, own]): [string, RateDetail] => {
      const quote = currency === "USD" ? ONE_DOLLAR : boardValue(own);
      // A poor board cannot show whether there is a parallel market, so it is unfit even if the official rate is used.
      const reason = whyUnfit(fitnessOf(own), timeOf(dollars)) ?? whyUnfit(value, timeOf(dollars)) ?? baseReason;
      const { venue, premium_clear, flags, dollar_leg } = own;
      const officialQuote = trustedOfficial(dollars, currency);
      const official =
        officialQuote && officialBase && crossOf(officialValue(officialQuote), officialValue(officialBase)).mid;
      // A cross rate is as old as the older of its two slots.
      const time = own.time && formatTime(Math.min(timeOf(own)!, value?.time ?? Number.POSITIVE_INFINITY));
      const cross = quote && value && crossOf(quote, value);
      const detail: RateDetail = {
        ...NO_DETAIL,
        time,
        venue,
        ...cross,
        official,
        premium_clear,
        flags,
        ...(dollar_leg && { dollar_leg }),
        ...(reason && { reason }),
      };
      // Only the latest list has previous fixings.
      if (dollars.previous_official_bases) detail.previous = previousCross(dollars, currency, base, detail);
      return [currency, detail];
    });
  const { official_bases: _, previous_official_bases: __, ...rest } = dollars;
  return { ...rest, base, ...listed(entries) } as List;
}
