import { unbrokenRuns } from "../chart-data/trace.js";
import { type Html, html } from "../text/html.js";

/** `[time, value]`, oldest first. */
export type Spark = readonly (readonly [number, number])[];

/** A line that fills its box. It needs no library, so that a table can afford a hundred of them. */
export function sparkline(spark: Spark, step: number, [from, to]: readonly [number, number]): Html {
  const values = spark.map(([, value]) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (time: number): number => (to > from ? Math.round((1000 * (time - from)) / (to - from)) : 500);
  const y = (value: number): number => (high > low ? Math.round((200 * (high - value)) / (high - low)) : 100);
  const points = spark.map(([time, value]) => ({ time, at: `${x(time)},${y(value)}` }));
  // A path of no length still shows its round caps.
  const path = unbrokenRuns(points, step).map((part) => `M${part.map(({ at }) => at).join(" ")}h0`);
  return html`<svg class="spark${spark.length === 1 && " lone"}" viewBox="0 0 1000 200" preserveAspectRatio="none"
    aria-hidden="true"><path d="${path}"/></svg>`;
}
