import { isFresh } from "../../../core/answers/fitness.js";
import { contenderOf, leadingOrder } from "../../../core/answers/leading.js";
import { moveBetweenFixings } from "../../../core/answers/moves.js";
import type { MarketRows } from "../../../core/archive/stored-tables.js";
import { groupBy } from "../../../core/group-by.js";
import type { Move } from "../../../core/methods/move.js";
import { pick } from "../../../core/pick.js";
import type { DailyRow, RateRow } from "../../../core/rates/derived-tables.js";
import type { BoardReference } from "../../../core/rates/reference-rows.js";
import { referenceRows } from "../../../core/rates/reference-rows.js";
import { addDays, dayOf, SLOT } from "../../../core/time.js";
import { type Implied, packSlots, recentPath } from "../../shared/chart-data/files.js";
import { LEGS } from "../../shared/chart-data/legs.js";
import type { BoardRates, CountryRates, LongerMoves, Period } from "../../shared/model/country.js";
import type { Site } from "../../shared/model/site.js";
import { byLeg } from "../cache/day.js";
import type { CachedHistory } from "../cache/history.js";
import type { Output } from "../cache/output.js";
import { type Standing, WEEK } from "../cache/standing.js";
import { type BoardSpan, shownSlot } from "../cache/summary.js";
import { placeOf } from "./places.js";

const [WEEK_DAYS, MONTH_DAYS] = [7, 30];

/** The part of a currency's model that depends only on its own boards. */
export type OwnRates = Omit<CountryRates, "dataset" | "record" | "preview" | "series" | "check" | "unpriced" | "watch">;

function periodsOf(history: CachedHistory, { currency, venue }: BoardSpan): Period[] {
  return history.months.flatMap(({ name, summary }) => {
    const span = summary.spans.find((other) => other.currency === currency && other.venue === venue);
    return span ? [{ name, from: dayOf(span.first), to: dayOf(span.last) }] : [];
  });
}

/** `from` is the first slot of the recent files. */
function boardOf(history: CachedHistory, span: BoardSpan, standing: Standing, site: Site, from: number): BoardRates {
  const { venue, first, last, lastQuoted } = span;
  const fresh = lastQuoted !== null && isFresh(lastQuoted, site.lastAd!.time);
  return {
    venue,
    first,
    time: shownSlot(span),
    fresh,
    latest: fresh ? standing.latest : byLeg((leg) => ({ ...standing.latest[leg], move: null })),
    ...pick(standing, ["quotes", "depth", "methods", "official"]),
    recentFrom: last >= from ? Math.max(from, first) : null,
    periods: periodsOf(history, span),
  };
}

/** `daily` are one board's rows, of every size. */
function longerMoves(daily: readonly DailyRow[], lastDay: string): LongerMoves {
  // Before the day's fixing, yesterday's is the newest.
  const to = daily.findLast(({ date, fixing }) => fixing !== null && date >= addDays(lastDay, -1))?.date;
  const over = (days: number): Move | null => (to ? moveBetweenFixings(daily, addDays(to, -days), to) : null);
  return { week: over(WEEK_DAYS), month: over(MONTH_DAYS) };
}

function dailyMoves(daily: readonly DailyRow[]): Record<string, Move> {
  const days = [...groupBy(daily, (row) => row.date)];
  const moves = days.slice(1).flatMap(([date, rows], i) => {
    const move = moveBetweenFixings([...days[i]![1], ...rows], addDays(date, -1), date);
    return move ? [[date, move]] : [];
  });
  return Object.fromEntries(moves);
}

/**
 * One currency's part of the model, from the spans of its boards. Writes the chart files of the week up to the newest slot
 * of the whole site, and returns that week's rows on the default leg.
 */
export function writeCountry(
  history: CachedHistory,
  spans: readonly BoardSpan[],
  site: Site,
  output: Output,
): { rates: OwnRates; recent: RateRow[]; references: BoardReference[]; market: MarketRows } {
  const { currency } = spans[0]!;
  const days = history.recent(currency);
  const from = site.latest! - WEEK + SLOT;
  const isRecent = ({ time }: { time: number }): boolean => time >= from;
  const recent = byLeg((leg) => days.flatMap((day) => day.rates[leg].filter(isRecent)));
  const implied: Implied = days.flatMap((day) => day.implied.filter(isRecent)).map((row) => [row.time, row.value]);
  const market = {
    depth: days.flatMap((day) => day.depth.filter(isRecent)),
    methods: days.flatMap((day) => day.methods.filter(isRecent)),
  };
  const standings = leadingOrder(
    spans.map((span) => ({ span, standing: history.standing(span, days) })),
    ({ standing }) => contenderOf(standing.latest.spot),
  );
  const boards = standings.map(({ span, standing }) => boardOf(history, span, standing, site, from));
  for (const { venue, recentFrom } of boards) {
    const depth = market.depth.filter((row) => row.venue === venue);
    for (const leg of recentFrom === null ? [] : LEGS) {
      const rows = recent[leg].filter((row) => row.venue === venue);
      output.json(recentPath(currency, venue, leg), packSlots(rows, implied, depth));
    }
  }
  const { venue, time, fresh } = boards[0]!;
  const { standing } = standings[0]!;
  const [lastDay, firstDay] = [dayOf(time), addDays(dayOf(time), -MONTH_DAYS)];
  // One more day than is shown, because the first day's move is measured from the day before.
  const span = { from: addDays(firstDay, -1), to: lastDay };
  const daily = byLeg((leg) => history.dailyRows(currency, leg, span).filter((row) => row.venue === venue));
  const rates = {
    place: placeOf(currency),
    boards,
    months: history.months
      .filter(({ slots, summary }) => slots && summary.spans.some((span) => span.currency === currency))
      .map(({ name }) => name),
    implied: standing.implied,
    week: standing.week,
    month: byLeg((leg) => daily[leg].filter((row) => row.size_usd === null && row.date >= firstDay)),
    moves: byLeg((leg) => (fresh ? longerMoves(daily[leg], lastDay) : { week: null, month: null })),
    dailyMoves: dailyMoves(daily.spot),
  };
  return { rates, recent: recent.spot, references: referenceRows(recent.spot), market };
}
