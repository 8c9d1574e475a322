import type { RatePoint } from "../../../core/answers/points.js";
import { runsOf } from "../../../core/group-by.js";
import { factorApart, median } from "../../../core/methods/numbers.js";
import { isSound } from "../../../core/methods/rate.js";
import { type TimedMid, unitBreaks } from "../../../core/methods/unit.js";

type Traceable = Pick<RatePoint, "time" | "mid" | "spread" | "flags">;

/** Which points a chart may join and scale itself to. */
export interface Trace<Item> {
  /** The points that set the scale. */
  sound: Item[];
  /** The points whose mid would flatten the chart: wide quotes and lone spikes. */
  junk: Item[];
  /** The time of the first point in each new unit. */
  breaks: number[];
}

/** Whether a mid is far from both its neighbours, which agree with each other. */
function isSpike({ mid }: TimedMid, i: number, points: readonly TimedMid[]): boolean {
  const [before, after] = [points[i - 1]?.mid, points[i + 1]?.mid];
  return !!before && !!after && factorApart(before, after) <= 2 && factorApart(mid, before) > 3;
}

export function trace<Item extends Traceable>(points: readonly Item[]): Trace<Item> {
  const quoted = points.filter(isSound);
  const steady = new Set<Item>(quoted.filter((point, i) => !isSpike(point, i, quoted)));
  const breaks = unitBreaks(points.map((point) => (steady.has(point) ? point : { ...point, mid: null })));
  const era = (point: Item): number => breaks.filter((time) => time <= point.time).length;
  // A lasting move shifts the median of the points around it, and a spike does not.
  const sound = quoted.filter((point, i) => {
    const near = quoted.slice(Math.max(0, i - 2), i + 3).filter((other) => era(other) === era(point));
    return near.length < 3 || factorApart(point.mid, median(near.map((other) => other.mid))!) <= 3;
  });
  const kept = new Set<Item>(sound);
  return { sound, junk: points.filter((point) => point.mid !== null && !kept.has(point)), breaks };
}

/** Splits points wherever one is missing or a break falls, so that no line crosses either. */
export function unbrokenRuns<Item extends { time: number }>(
  points: readonly Item[],
  step: number,
  breaks: readonly number[] = [],
): Item[][] {
  const isBroken = (from: number, to: number): boolean =>
    to - from > step || breaks.some((at) => from < at && at <= to);
  return runsOf(points, (point, last) => !isBroken(last.time, point.time));
}

/** The first and the last time of each unbroken run of poor points. */
export function poorStretches(points: readonly Pick<RatePoint, "time" | "grade">[], step: number): [number, number][] {
  const poor = points.filter(({ grade }) => grade === "poor");
  return unbrokenRuns(poor, step).map((run) => [run[0]!.time, run.at(-1)!.time]);
}

/** The points since the last change of unit. */
export function sinceRebase<Item extends Traceable>(points: readonly Item[]): Item[] {
  const { sound, breaks } = trace(points);
  return sound.filter(({ time }) => time >= (breaks.at(-1) ?? 0));
}
