import { complete, dayPoint, pointsOfRows, type RatePoint, type SizeRow } from "../../../core/answers/points.js";
import type { AdCount, DaysFile, PackedAds, Runs, SlotsFile } from "./files.js";

function expand<Value>(runs: Runs<Value>): Value[] {
  return runs.flatMap(([value, count]) => new Array<Value>(count).fill(value));
}

export function timesOf(steps: Runs<number>): number[] {
  const times: number[] = [];
  for (const step of expand(steps)) times.push((times.at(-1) ?? 0) + step);
  return times;
}

function rowsOf(sized: SlotsFile["sizes"][number]): SizeRow[] {
  const [official, flags, ads] = [expand(sized.official), expand(sized.flags), expand(sized.ads)];
  const [leg, origin] = [expand(sized.leg), expand(sized.origin)];
  return timesOf(sized.steps).map((time, i) =>
    complete({
      time,
      bid: sized.bid[i] ?? null,
      ask: sized.ask[i] ?? null,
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
  const sized = file.sizes.find((entry) => entry.size === size);
  if (!sized) return [];
  const [official, flags, grade] = [expand(sized.official), expand(sized.flags), expand(sized.grade)];
  return timesOf(sized.steps).map((time, i) =>
    dayPoint(time, {
      fixing: sized.fixing[i] ?? null,
      mean_spread: sized.spread[i] ?? null,
      range_low: sized.low[i] ?? null,
      range_high: sized.high[i] ?? null,
      official: official[i] ?? null,
      flags: flags[i] ?? null,
      grade: grade[i] ?? null,
    }),
  );
}

export function unpackAds({ steps, bid, ask }: PackedAds): AdCount[] {
  return timesOf(steps).map((time, i) => ({ time, bid: bid[i] ?? null, ask: ask[i] ?? null }));
}
