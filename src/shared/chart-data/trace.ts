import { hasFlag } from "../../../core/methods/flags.js";
import { isRebaseInHalt } from "../../../core/methods/move.js";
import { factorApart, median } from "../../../core/methods/numbers.js";
import { isSound } from "../../../core/methods/rate.js";
import { DAY } from "../../../core/time.js";
import type { RatePoint } from "./unpack.js";

type Traceable = Pick<RatePoint, "time" | "mid" | "spread" | "flags">;

/** Which points a chart may join and scale itself to. */
export interface Trace<Item> {
  /** The points that set the scale. */
  sound: Item[];
  /** Those with a mid that would flatten the chart: wide quotes and lone spikes. */
  junk: Item[];
  /** The time of the first point after each rebase. */
  breaks: number[];
}

function findBreaks(points: readonly Traceable[], sound: readonly Traceable[], step: number): number[] {
  const leap = (i: number): number => (sound[i - 1] && sound[i] ? factorApart(sound[i - 1]!.mid!, sound[i]!.mid!) : 1);
  const flagged = points
    .filter((point) => hasFlag(point.flags, "rebased"))
    .map(({ time }) => {
      const i = sound.findIndex((point) => point.time >= time);
      // A day's fixing may have been taken before that day's rebase.
      return sound[step === DAY && leap(i + 1) > leap(i) ? i + 1 : i]?.time ?? time;
    });
  // After a long halt no flag tells of a rebase.
  const timed = sound as readonly { time: number; mid: number }[];
  const halts = timed.filter((point, i) => i > 0 && isRebaseInHalt(timed[i - 1]!, point)).map(({ time }) => time);
  return [...new Set([...flagged, ...halts])].sort((a, b) => a - b);
}

export function trace<Item extends Traceable>(points: readonly Item[], step: number): Trace<Item> {
  const quoted = points.filter(isSound);
  const breaks = findBreaks(points, quoted, step);
  const era = (point: Item): number => breaks.filter((time) => time <= point.time).length;
  // A lasting move carries the median of its neighbours with it. A spike does not.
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
  const parts: Item[][] = [];
  points.forEach((point, i) => {
    const before = points[i - 1]?.time;
    const joined =
      before !== undefined && point.time - before <= step && !breaks.some((at) => before < at && at <= point.time);
    if (joined) parts.at(-1)!.push(point);
    else parts.push([point]);
  });
  return parts;
}

/** The first and the last time of each unbroken run of poor points. */
export function poorStretches(points: readonly Pick<RatePoint, "time" | "grade">[], step: number): [number, number][] {
  const poor = points.filter(({ grade }) => grade === "poor");
  return unbrokenRuns(poor, step).map((run) => [run[0]!.time, run.at(-1)!.time]);
}

/** The points since the last rebase, which are all in today's units. */
export function sinceRebase<Item extends Traceable>(points: readonly Item[], step: number): Item[] {
  const { sound, breaks } = trace(points, step);
  return sound.filter(({ time }) => time >= (breaks.at(-1) ?? 0));
}
