import { moveBetweenDays } from "../../../core/answers/moves.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { groupBy } from "../../../core/group-by.js";
import { type Move, type MovedSize, moveOverSizes } from "../../../core/methods/move.js";
import { unitBreaks } from "../../../core/methods/unit.js";
import { trace } from "../../shared/chart-data/trace.js";

/** What several currencies can share an axis in. */
export const MEASURES = ["premium", "change", "spread"] as const;
export type Measure = (typeof MEASURES)[number];

export const COMPARE_RANGES = ["month", "year", "all"] as const;

/** `firm` is whether both of its ends are. */
export type PointMove = Move & { firm: boolean };

export interface MeasuredPoint {
  time: number;
  value: number;
  /** The rate's range, in the measure's terms. */
  low: number;
  high: number;
  /** Whether the value says more than its range does, and so may be drawn as a line. */
  sure: boolean;
  rate: RatePoint;
}

/** One country's slots or days. */
export interface Course {
  rates: readonly RatePoint[];
  /** SLOT or DAY. */
  step: number;
}

/** The start of the slot or day that holds a time. */
export const stepOf = (time: number, step: number): number => Math.floor(time / step) * step;

/** The first time at which the most courses have a rate that is not poor. A daily rate stands for all its day's slots. */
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
 * By time, each rate's move since the one at `from`, until the unit changes. Where `sizes` has the days of each size, a
 * move is over the sizes that its two days share. Without them it is that of the rate itself.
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
  // A size counts by its place in the list.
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

/** A measure of each rate that has one. */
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
