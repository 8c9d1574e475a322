import type { Origin, Row } from "../archive/stored-tables.js";
import { bookKey } from "../archive/versions.js";
import { groupBy } from "../group-by.js";
import type { DayPremium } from "../methods/daily-signals.js";
import { hasFlag } from "../methods/flags.js";
import { type Grade, type GradedRate, isPremiumClear, windowRate } from "../methods/grade.js";
import { type Side, spreadOf } from "../methods/quote.js";
import { isSound, premiumOf } from "../methods/rate.js";
import type { Finding } from "../methods/signal-rules.js";
import { candidatesAt, type Reading } from "../methods/slot-signals.js";
import { THRESHOLDS } from "../methods/thresholds.js";
import { unitBreaks } from "../methods/unit.js";
import { blocksOf, type Conditions, type DayHabits } from "../methods/usual.js";
import { fixingWindow } from "../rates/daily.js";
import type { RateRow } from "../rates/derived-tables.js";
import { referenceOf } from "../rates/reference-rows.js";
import { boardKey, slotsOf } from "../rates/slots.js";
import { DAY } from "../time.js";
import { hasAds } from "./fitness.js";
import { leadingOrder } from "./leading.js";

export interface BoardReading extends Reading {
  currency: string;
  venue: string;
  rate: GradedRate | null;
  hasAds: boolean;
  origin: Origin;
}

/** A slot of one board, with its rate's grade and its origin, which says whether it is simulated. */
export interface Sighting {
  time: number;
  grade: Grade | null;
  origin: Origin;
}

/** The summary of one board's UTC day that the signal rules need. It depends only on that day and the day before. */
export interface BoardDay extends DayHabits {
  currency: string;
  venue: string;
  /** The fixing against the official rate that was known when the day ended. */
  premium: (DayPremium & { simulated: boolean }) | null;
  /** The spread and the counts of ads in the day's last slot with ads. */
  close: Conditions;
  /** The day's first slot with ads, if the board could signal in it: see `isWatched`. */
  opening: Sighting | null;
  candidates: (Finding & Sighting)[];
}

/** Looks up a currency's official rate as it was known at the end of the day that begins at `start`. */
export type OfficialAtClose = (currency: string, start: number) => Pick<Row<"official">, "rate" | "origin"> | null;

/** One reading for each board and slot of some rates, which come in key order. */
export function readingsOf(rates: readonly RateRow[], depth: readonly Row<"depth">[]): BoardReading[] {
  const sides = groupBy(depth, bookKey);
  return Array.from(slotsOf(rates), (slot): BoardReading => {
    const { time, currency, venue, origin, flags, dollar_leg, dollar_bid, dollar_ask } = slot[0]!;
    const reference = referenceOf(slot);
    const counted = sides.get(bookKey(slot[0]!));
    // A board that returns no ads on either side may be blocking us, so its counts are unknown and not zero.
    const ads = (side: Side): number | null =>
      counted?.some((row) => row.ads) ? (counted.find((row) => row.side === side)?.ads ?? null) : null;
    return {
      time,
      currency,
      venue,
      sizes: slot.length,
      rate: reference,
      spread: reference && spreadOf(reference.bid, reference.ask),
      bid: ads("bid"),
      ask: ads("ask"),
      concentrated: !reference?.deep && slot.some((row) => isSound(row) && hasFlag(row.flags, "concentrated")),
      unit: 0,
      flags,
      dollar_leg,
      dollar_bid,
      dollar_ask,
      hasAds: slot.some(hasAds),
      origin: reference?.origin ?? origin,
    };
  });
}

/** The venue that led at a time, among one currency's boards. */
function leaderAt(boards: readonly BoardReading[][], time: number): string | undefined {
  const latest = boards.flatMap((readings) => readings.findLast((each) => each.hasAds && each.time <= time) ?? []);
  return leadingOrder(latest, ({ venue, time, rate }) => ({ venue, time, grade: rate?.grade ?? null }))[0]?.venue;
}

/** `own` are the board's readings of this day and the day before, and `boards` those of all the currency's boards. */
function boardDay(
  own: BoardReading[],
  boards: readonly BoardReading[][],
  start: number,
  officialAt: OfficialAtClose,
): BoardDay {
  const { currency, venue } = own[0]!;
  const breaks = unitBreaks(own.map(({ time, rate }) => ({ time, mid: rate?.mid ?? null })));
  const readings = own.map((each) => ({ ...each, unit: breaks.filter((time) => time <= each.time).length }));
  const today = readings.filter(({ time }) => time >= start);
  // Only the leading board signals. A board that collapses loses the lead, so it may signal for 3 hours more.
  const isWatched = ({ time }: { time: number }): boolean =>
    [time, time - THRESHOLDS.staleAge].some((each) => leaderAt(boards, each) === venue);
  const simulated = readings.some(({ origin }) => origin === "replay");
  const sighting = ({ time, rate, origin }: BoardReading): Sighting => ({
    time,
    grade: rate?.grade ?? null,
    origin: simulated ? "replay" : origin,
  });
  const window = fixingWindow(
    today.filter(({ rate }) => rate),
    start,
  ).inside;
  const fixed = window.length > 0 ? windowRate(window.map(({ rate }) => rate!)) : null;
  const rate = fixed?.grade === "poor" ? null : fixed;
  const official = rate && officialAt(currency, start);
  const premium = official && premiumOf(rate.mid, official.rate);
  const first = today.find(({ hasAds }) => hasAds);
  const { spread, bid, ask } = today.findLast(({ hasAds }) => hasAds) ?? today[0]!;
  const candidates = readings.flatMap((each, i) =>
    each.time < start ? [] : candidatesAt(readings, i).map((found) => ({ ...found, ...sighting(each) })),
  );
  return {
    currency,
    venue,
    start,
    fixing: rate?.mid ?? null,
    premium:
      premium === null
        ? null
        : {
            premium,
            clear: isPremiumClear(rate!, official!.rate),
            simulated: simulated || official!.origin === "replay",
          },
    blocks: blocksOf(today),
    close: { spread, bid, ask },
    opening: first && isWatched(first) ? sighting(first) : null,
    candidates: candidates.filter(isWatched),
  };
}

/** Summarises each board's day. `before` are an earlier day's readings, which are used only if it is the day before. */
export function boardDays(
  readings: readonly BoardReading[],
  before: readonly BoardReading[],
  officialAt: OfficialAtClose,
): BoardDay[] {
  if (readings.length === 0) return [];
  const start = Math.floor(readings[0]!.time / DAY) * DAY;
  const both = [...before.filter(({ time }) => time >= start - DAY), ...readings];
  return [...groupBy(both, ({ currency }) => currency).values()].flatMap((own) => {
    const boards = [...groupBy(own, boardKey).values()];
    return boards
      .filter((board) => board.at(-1)!.time >= start)
      .map((board) => boardDay(board, boards, start, officialAt));
  });
}
