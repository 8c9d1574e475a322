import { moveBetweenDays } from "../../../core/answers/moves.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { groupBy } from "../../../core/group-by.js";
import type { Move } from "../../../core/methods/move.js";
import { unitBreaks } from "../../../core/methods/unit.js";
import { trace } from "../../shared/chart-data/trace.js";

/** What several currencies can share an axis in. */
export const MEASURES = ["premium", "change", "spread"] as const;
export type Measure = (typeof MEASURES)[number];

export const COMPARE_RANGES = ["month", "year", "all"] as const;

/** `firm` is whether both of its days are. */
export type DayMove = Move & { firm: boolean };

export interface MeasuredDay {
  time: number;
  value: number;
  /** The day's range, in the measure's terms. */
  low: number;
  high: number;
  /** Whether the value says more than its range does, and so may be drawn as a line. */
  sure: boolean;
  day: RatePoint;
}

/**
 * By time, each day's move since the first day that is not poor, over the sizes that the two share. `sizes` has the
 * days of each size. The moves end at a change of unit.
 */
export function movesOf(days: readonly RatePoint[], sizes: readonly (readonly RatePoint[])[]): Map<number, DayMove> {
  const { sound } = trace(days);
  const start = sound.find(({ grade }) => grade !== "poor");
  if (!start) return new Map();
  const end = unitBreaks(days).find((time) => time > start.time) ?? Number.POSITIVE_INFINITY;
  // A size counts by its place in the list.
  const fixings = [days, ...sizes].flatMap((own, i) => own.map((day) => ({ ...day, size_usd: i || null })));
  const on = groupBy(fixings, ({ time }) => time);
  const moves = sound.flatMap(({ time, grade }) => {
    const move = start.time <= time && time < end && moveBetweenDays(on.get(start.time)!, on.get(time)!);
    return move ? [[time, { ...move, firm: grade === "firm" && start.grade === "firm" }] as const] : [];
  });
  return new Map(moves);
}

/** A measure of each day that has one. */
export function measured(
  days: readonly RatePoint[],
  moves: ReadonlyMap<number, DayMove>,
  measure: Measure,
): MeasuredDay[] {
  return trace(days).sound.flatMap((day) => {
    const { time, mid, grade } = day;
    const move = moves.get(time);
    const value = measure === "change" ? (move?.change ?? null) : day[measure];
    if (value === null) return [];
    if (measure === "spread") return { time, value, low: value, high: value, sure: true, day };
    const scaled = (end: number | null): number => ((1 + value) * end!) / mid! - 1;
    const clear = measure === "premium" ? day.premium_clear === true : move!.clear || move!.firm;
    const sure = clear && grade !== "poor";
    return { time, value, low: scaled(day.range_low), high: scaled(day.range_high), sure, day };
  });
}
