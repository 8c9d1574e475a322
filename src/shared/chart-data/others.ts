import type { SeriesKind } from "../../../core/currencies/publishers.js";
import { premiumOf } from "../../../core/methods/rate.js";
import type { OthersFile } from "./files.js";
import { timesOf } from "./unpack.js";

/** Another publisher's series, on the days that have a mid. */
export interface OtherLine {
  name: string;
  kind: SeriesKind;
  points: { time: number; mid: number }[];
}

export interface CashPremium {
  /** The names of the two series. */
  cash: string;
  official: string;
  points: { time: number; premium: number }[];
}

export function unpackOthers(file: OthersFile): OtherLine[] {
  return file.map(({ name, kind, steps, mid }) => ({
    name,
    kind,
    points: timesOf(steps).map((time, i) => ({ time, mid: mid[i]! })),
  }));
}

/** The first cash series over the first official one, on the days that both have. Null where there are none. */
export function cashPremium(lines: readonly OtherLine[]): CashPremium | null {
  const cash = lines.find(({ kind }) => kind === "cash");
  const official = lines.find(({ kind }) => kind === "official");
  if (!cash || !official) return null;
  const rates = new Map(official.points.map(({ time, mid }) => [time, mid]));
  const points = cash.points.flatMap(({ time, mid }) => {
    const premium = premiumOf(mid, rates.get(time) ?? null);
    return premium === null ? [] : [{ time, premium }];
  });
  return points.length > 0 ? { cash: cash.name, official: official.name, points } : null;
}
