import { complete, dayPoint, pointsOfRows, type RatePoint, type SizeRow } from "../../../core/answers/points.js";
import type { DaysFile, Runs, SlotsFile } from "./files.js";

function expand<Value>(runs: Runs<Value>): Value[] {
  return runs.flatMap(([value, count]) => new Array<Value>(count).fill(value));
}

export function timesOf(steps: Runs<number>): number[] {
  const times: number[] = [];
  for (const step of expand(steps)) times.push((times.at(-1) ?? 0) + step);
  return times;
}

function rowsOf(series: SlotsFile["sizes"][number]): SizeRow[] {
  const [official, flags, ads] = [expand(series.official), expand(series.flags), expand(series.ads)];
  const [leg, origin] = [expand(series.leg), expand(series.origin)];
  return timesOf(series.steps).map((time, i) =>
    complete({
      time,
      bid: series.bid[i] ?? null,
      ask: series.ask[i] ?? null,
      bid_ads: ads[i]!,
      ask_ads: ads[i]!,
      official: official[i] ?? null,
      flags: flags[i] ?? null,
      dollar_leg: leg[i],
      origin: origin[i],
    }),
  );
}

/** A null size is the reference. */
export function unpackSlots(file: SlotsFile, size: number | null): RatePoint[] {
  return pointsOfRows(file.sizes.filter((entry) => size === null || entry.size === size).flatMap(rowsOf), size);
}

/** A null size is the reference. */
export function unpackDays(file: DaysFile, size: number | null): RatePoint[] {
  const series = file.sizes.find((entry) => entry.size === size);
  if (!series) return [];
  const [official, flags, grade] = [expand(series.official), expand(series.flags), expand(series.grade)];
  return timesOf(series.steps).map((time, i) =>
    dayPoint(time, {
      fixing: series.fixing[i] ?? null,
      mean_spread: series.spread[i] ?? null,
      range_low: series.low[i] ?? null,
      range_high: series.high[i] ?? null,
      official: official[i] ?? null,
      flags: flags[i] ?? null,
      grade: grade[i] ?? null,
    }),
  );
}
