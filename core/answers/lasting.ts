import { groupBy } from "../group-by.js";
import type { Grade } from "../methods/grade.js";
import { significant } from "../methods/numbers.js";
import { spreadOf } from "../methods/quote.js";
import type { RateRow } from "../rates/derived-tables.js";
import { SLOT } from "../time.js";
import { hasAds } from "./fitness.js";
import { pointOf, pointsOfRows, type RatePoint } from "./points.js";

// The compact file format in which a site keeps every half-hourly reference rate, even after it has dropped a month's
// prices by size. Published clients read these files, so a change to the format needs a new path.

/** Significant digits of a price. No range supports more than five. */
export const LASTING_DIGITS = 6;
const SPREAD_STEPS = 1e5;

/** A board's reference in a slot that had any ad. Its prices are null where no size was usable. */
export type BoardPoint = RatePoint & { venue: string };

type Labels = [Grade | null, RatePoint["official"], RatePoint["flags"], RatePoint["dollar_leg"], RatePoint["origin"]];

/**
 * One board's day. A price is an integer multiple of 10^exponent. The columns are delta-encoded to keep the numbers
 * short: a slot and a mid against the previous ones, the range against the mid, and the bid and ask against the range.
 */
export type LastingDay = [
  venue: string,
  exponent: number,
  /** One entry for each slot. Null means the same labels as the slot before. */
  labels: (Labels | null)[],
  columns: [
    slot: number[],
    mid: number[],
    low: number[],
    high: number[],
    bid: number[],
    ask: number[],
    spread: number[],
  ],
];

/** The path of a currency's month on the spot leg. The file is a JSON array of `LastingDay`, compressed with zstd. */
export function lastingPath(currency: string, month: string): string {
  return `series/${currency}/reference-${month}.json.zst`;
}

/** Each board's reference in each slot that had any ad. `rates` are one currency's, in key order. */
export function boardPoints(rates: readonly RateRow[]): BoardPoint[] {
  return [...groupBy(rates, (row) => row.venue)].flatMap(([venue, rows]) => {
    const seen = new Set(rows.filter(hasAds).map((row) => row.time));
    return pointsOfRows(rows, null).flatMap((point) => (seen.has(point.time) ? { ...point, venue } : []));
  });
}

/** `points` are one board's, oldest first. */
export function packLasting(points: readonly BoardPoint[]): LastingDay {
  const mids = points.flatMap(({ mid }) => mid ?? []);
  const exponent = mids.length > 0 ? Math.floor(Math.log10(Math.min(...mids))) + 1 - LASTING_DIGITS : 0;
  const whole = (price: number | null): number => Math.round(significant(price!, LASTING_DIGITS) / 10 ** exponent);
  const day: LastingDay = [points[0]!.venue, exponent, [], [[], [], [], [], [], [], []]];
  const [, , labels, [slots, ...prices]] = day;
  const last = { time: 0, mid: 0, labels: "" };
  for (const point of points) {
    const own: Labels = [point.grade, point.official, point.flags, point.dollar_leg, point.origin];
    labels.push(own.join() === last.labels ? null : own);
    slots.push((point.time - last.time) / SLOT);
    Object.assign(last, { time: point.time, labels: own.join() });
    if (point.grade === null) continue;
    const [mid, low, high] = [whole(point.mid), whole(point.range_low), whole(point.range_high)];
    const [bid, ask] = [whole(point.bid), whole(point.ask)];
    const spread = Math.round((point.spread! - spreadOf(bid, ask)) * SPREAD_STEPS);
    // A mid is usually near the middle of its range, so the upper end is stored as the range's small asymmetry.
    const cells = [mid - last.mid, mid - low, high + low - 2 * mid, bid - low, high - ask, spread];
    for (const [i, cell] of cells.entries()) prices[i]!.push(cell);
    last.mid = mid;
  }
  return day;
}

export function unpackLasting([venue, exponent, labels, [slots, ...prices]]: LastingDay): BoardPoint[] {
  const price = (whole: number): number => significant(whole * 10 ** exponent);
  let [time, mid, priced, own] = [0, 0, 0, labels[0]!];
  return slots.map((step, i) => {
    time += step * SLOT;
    own = labels[i] ?? own;
    const [grade, official, flags, dollar_leg, origin] = own;
    const blank = { time, official, flags, dollar_leg, origin, bid: null, ask: null, mid: null, spread: null };
    if (grade === null) return { ...pointOf(blank, null), venue };
    const cell = (column: number): number => prices[column]![priced]!;
    mid += cell(0);
    const [low, high] = [mid - cell(1), mid + cell(1) + cell(2)];
    const [bid, ask] = [low + cell(3), high - cell(4)];
    const spread = Math.round(spreadOf(bid, ask) * SPREAD_STEPS + cell(5)) / SPREAD_STEPS;
    priced++;
    const rate = { ...blank, bid: price(bid), ask: price(ask), mid: price(mid), spread };
    return { ...pointOf(rate, { range_low: price(low), range_high: price(high), grade }), venue };
  });
}
