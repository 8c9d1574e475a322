import type { RatePoint } from "../../../core/answers/points.js";
import { areaY, type Markish, rectX, ruleX } from "../../libraries/plot.js";
import { poorStretches, unbrokenRuns } from "../chart-data/trace.js";
import type { ChartFrame, Colour } from "./frame.js";

export interface BandPoint {
  time: number;
  low: number;
  high: number;
}

export function rangesOf(points: readonly RatePoint[]): BandPoint[] {
  return points.flatMap(({ time, range_low: low, range_high: high }) =>
    low === null || high === null ? [] : [{ time, low, high }],
  );
}

/** A band that breaks at each gap. A point with no neighbour is drawn as a bar. */
export function bandMarks(
  { colours }: ChartFrame,
  band: { points: readonly BandPoint[]; colour: Colour; step: number; breaks: readonly number[] },
): Markish[] {
  const parts = unbrokenRuns(band.points, band.step, band.breaks);
  const joined = parts.flatMap((part, z) => part.map((point) => ({ ...point, z })));
  const alone = parts.filter((part) => part.length === 1).flat();
  const [channels, colour] = [{ x: "time", y1: "low", y2: "high" }, colours[band.colour]];
  return [
    areaY(joined, { ...channels, z: "z", fill: colour, fillOpacity: 0.2, className: "band" }),
    ruleX(alone, { ...channels, stroke: colour, strokeOpacity: 0.25, strokeWidth: 4 }),
  ];
}

/** Shades the periods in which the rate was poor. */
export function poorMarks({ colours }: ChartFrame, points: readonly RatePoint[], step: number): Markish {
  const stretches = poorStretches(points, step).map(([first, last]) => [first - step / 2, last + step / 2]);
  const wash = { fill: colours.warn, fillOpacity: 0.16, clip: true, className: "poor" };
  return stretches.length > 0 ? rectX(stretches, { x1: "0", x2: "1", ...wash }) : null;
}
