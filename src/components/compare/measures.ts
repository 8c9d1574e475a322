import { moveBetweenDays } from "../../../core/answers/moves.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { groupBy } from "../../../core/group-by.js";
import { type Move, type MovedSize, moveOverSizes } from "../../../core/methods/move.js";
import { unitBreaks } from "../../../core/methods/unit.js";
import { trace } from "../../shared/chart-data/trace.js";

/** The measures in which different currencies can share an axis. */
export const MEASURES = ["premium", "change", "spread"] as const;
export type Measure = (typeof MEASURES)[number];

export const COMPARE_RANGES = ["month", "year", "all"] as const;

/** A move, where `firm` says that the rates at both its ends are graded firm. */
export type PointMove = Move & { firm: boolean };

export interface MeasuredPoint {
  time: number;
  value: number;
  /** The rate's range, converted to the measure. */
  low: number;
  high: number;
  /** Whether the value is certain enough to be drawn as a line, and not only as a band. */
  sure: boolean;
  rate: RatePoint;
}

/** One country's half-hourly or daily rates. */
export interface Course {
  rates: readonly RatePoint[];
  /** SLOT or DAY. */
  step: number;
}

/** The start of the slot or day that holds a time. */
export const stepOf = (time: number, step: number): number => Math.floor(time / step) * step;

/** The first time at which the most countries have a rate that is not poor. A daily rate counts for its whole day. */
export function commonStart(courses: readonly Course[]): number | null {
  const usable = courses.map(({ rates, step }) => {
    const sure = trace(rates).sound.filter(({ grade }) => grade !== "poor");
    return { step, times: new Set(sure.map(({ time }) => time)) };
  });
  const times = usable.flatMap(({ times }) => [...times]).sort((a, b) => a - b);
  const counts = times.map((time) => usable.filter(({ times, step }) => times.has(stepOf(time, step))).length);
  return times[counts.indexOf(counts.reduce((a, b) => Math.max(a, b), 0))] ?? null;
}

/**
 * Each rate's move since the rate at `from`, by time, up to any redenomination. Given each size's daily rates in
 * `sizes`, a move is measured over the sizes that both days have. Otherwise it is the move of the rate itself.
 */
export function movesOf(
  rates: readonly RatePoint[],
  sizes: readonly (readonly RatePoint[])[],
  from: number,
): Map<number, PointMove> {
  const { sound } = trace(rates);
  const start = sound.find(({ time, grade }) => time === from && grade !== "poor");
  if (!start) return new Map();
  const end = unitBreaks(rates).find((time) => time > from) ?? Number.POSITIVE_INFINITY;
  // `moveBetweenDays` needs only to tell the sizes apart, so their positions in the list serve as `size_usd`.
  const fixings = [rates, ...sizes].flatMap((own, i) => own.map((day) => ({ ...day, size_usd: i || null })));
  const on = groupBy(fixings, ({ time }) => time);
  const alone = (rate: RatePoint): Map<number, MovedSize> => new Map([[0, rate as MovedSize]]);
  const moves = sound.flatMap((rate) => {
    const { time, grade } = rate;
    if (time < from || time >= end) return [];
    const move = sizes.length
      ? moveBetweenDays(on.get(from)!, on.get(time)!)
      : moveOverSizes(alone(start), alone(rate));
    return move ? [[time, { ...move, firm: grade === "firm" && start.grade === "firm" }] as const] : [];
  });
  return new Map(moves);
}

/** The measure's value for each rate, leaving out the rates that have none. */
export function measured(
  rates: readonly RatePoint[],
  moves: ReadonlyMap<number, PointMove>,
  measure: Measure,
): MeasuredPoint[] {
  return trace(rates).sound.flatMap((rate) => {
    const { time, mid, grade } = rate;
    const move = moves.get(time);
    const value = measure === "change" ? (move?.change ?? null) : rate[measure];
    if (value === null) return [];
    if (measure === "spread") return { time, value, low: value, high: value, sure: true, rate };
    const scaled = (end: number | null): number => ((1 + value) * end!) / mid! - 1;
    const clear = measure === "premium" ? rate.premium_clear === true : move!.clear || move!.firm;
    const sure = clear && grade !== "poor";
    return { time, value, low: scaled(rate.range_low), high: scaled(rate.range_high), sure, rate };
  });
}
