import { headlineSides, shownSize } from "../../../core/answers/headline.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { type Snapshot, shownRate } from "../../../core/answers/snapshot.js";
import type { DollarLeg } from "../../../core/methods/dollar-leg.js";
import { mayBeOutdated } from "../../../core/methods/official.js";
import type { ShownLeg } from "../chart-data/legs.js";
import type { BoardRates } from "../model/country.js";
import type { OtherSeries } from "../model/others.js";
import type { Locale } from "./locale.js";
import { premiumText, rangeText, rateText, sureRateOf } from "./wording.js";

// Rates as plain text, for use away from their page: in a meta description, a shared message, an embed or a picture.

/** `Bolivia: you pay 9.53 BOB for a digital dollar, and you get 9.49`. */
export function rateSummary(locale: Locale, name: string, snapshot: Snapshot): string {
  const { message } = locale;
  const graded = shownRate(snapshot);
  const { ask, bid } = headlineSides(snapshot.rows);
  const values = {
    name,
    code: snapshot.rows[0]!.currency,
    dollar: message("country.summary.dollar", { leg: snapshot.rows[0]!.dollar_leg }),
    ask: rateText(locale, ask, graded),
    bid: rateText(locale, bid, graded),
  };
  if (graded?.grade === "poor") return message("country.summary.poor", { ...values, range: rangeText(locale, graded) });
  if (ask === null) return message(bid === null ? "country.summary.none" : "country.summary.bid", values);
  return message(bid === null ? "country.summary.ask" : "country.summary.both", values);
}

/** Sentences on a loose rate's range, and on the gap from the official rate where there is one to compare with. */
export function remarks(locale: Locale, snapshot: Snapshot): string[] {
  const { message } = locale;
  const { graded } = snapshot;
  const range =
    graded?.grade === "loose"
      ? [message("country.summary.range", { range: rangeText(locale, shownRate(snapshot)!) })]
      : [];
  if (!graded || graded.premium === null) return range;
  const premium = premiumText(locale, graded);
  return [...range, graded.premium_clear ? message("country.summary.premium", { premium }) : `${premium}.`];
}

/** A sentence on an official rate that may be out of date, where a gap from it is given. */
export function officialDoubt({ message }: Locale, { official, latest }: BoardRates, leg: ShownLeg): string[] {
  const { graded } = latest[leg];
  return official && graded?.premium_clear && mayBeOutdated(official, graded.mid) ? [message("country.outdated")] : [];
}

/** Whether a board's last prices are stale. False for a board that never had an ad. */
export function isOld({ fresh, quotes }: BoardRates): boolean {
  return !fresh && quotes.some((quote) => quote.bid_prices.length + quote.ask_prices.length > 0);
}

/** When the rate was seen, and that it is out of date where the site has newer ones. */
export function timeSummary({ message, format }: Locale, board: BoardRates, leg: ShownLeg): string {
  const time = format.instant(shownSize(board.latest[leg].rows).observed_at);
  return message(isOld(board) ? "country.summary.old" : "country.summary.seen", { time });
}

/** How the digital dollar was valued, unless the prices are those of the ads themselves. */
export function legNote({ message }: Locale, leg: DollarLeg): string[] {
  return leg === "par" ? [] : [message(`rate.legNotes.${leg}`)];
}

/** The rate, what qualifies it, and its time. */
export function fullSummary(locale: Locale, name: string, board: BoardRates, leg: ShownLeg): string {
  const snapshot = board.latest[leg];
  return [
    `${rateSummary(locale, name, snapshot)}.`,
    ...remarks(locale, snapshot),
    ...officialDoubt(locale, board, leg),
    timeSummary(locale, board, leg),
    ...legNote(locale, shownSize(snapshot.rows).dollar_leg),
  ].join(" ");
}

/** The last point of a chart that ends in the past. */
export interface ChartEnd {
  point: RatePoint;
  daily: boolean;
}

/** A summary of a chart's past point. With `daily`, the point is a day's fixing. */
export function pointSummary(locale: Locale, name: string, code: string, leg: ShownLeg, end: ChartEnd): string {
  const { point, daily } = end;
  const { message, format } = locale;
  const time = daily ? format.date(point.time) : format.instant(point.time);
  const dollar = message("country.summary.dollar", { leg });
  const rate = sureRateOf(point);
  const sentence =
    rate === null
      ? `${message("country.summary.none", { name: `${name}, ${time}`, dollar })}.`
      : message("country.summary.then", { name, time, dollar, code, value: rateText(locale, rate.mid, rate) });
  return [sentence, ...legNote(locale, point.dollar_leg ?? (leg === "p2p" ? leg : "par"))].join(" ");
}

/** Formats another publisher's value to six significant digits, but never rounds away a whole digit. */
export function publishedText({ format }: Locale, value: number | null): string {
  return format.number(value, (value ?? 0) < 1e5 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 0 });
}

/** A summary for a currency whose rate comes from another publisher. */
export function seriesSummary(locale: Locale, name: string, code: string, { latest, publisher }: OtherSeries): string {
  const [value, date] = [publishedText(locale, latest.mid), locale.format.date(Date.parse(latest.date))];
  return locale.message("country.summary.series", { name, code, value, date, publisher });
}
