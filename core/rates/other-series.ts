import { median, significant } from "../methods/numbers.js";
import type { SeriesValue } from "../methods/other-series.js";
import { dayStart } from "../time.js";
import { fixingWindow } from "./daily.js";

type Observed = SeriesValue & { time: number };

/** The fixing of one UTC day's values, by the rule of our own daily rate. Null where all of them lie before 08:00. */
export function fixingOfDay(date: string, values: readonly Observed[]): SeriesValue | null {
  const priced = values.filter(({ mid }) => mid !== null);
  const { inside } = fixingWindow(priced.length > 0 ? priced : values, dayStart(date));
  if (inside.length === 0) return null;
  const middle = (name: keyof SeriesValue): number | null => {
    const value = median(inside.flatMap((item) => item[name] ?? []));
    return value && significant(value);
  };
  return { bid: middle("bid"), ask: middle("ask"), mid: middle("mid") };
}

/** A series' value for one day, from that day's observations. A single observation counts whatever its hour. */
export function valueOfDay(date: string, values: readonly Observed[]): SeriesValue | null {
  if (values.length !== 1) return fixingOfDay(date, values);
  const { bid, ask, mid } = values[0]!;
  return { bid, ask, mid };
}
