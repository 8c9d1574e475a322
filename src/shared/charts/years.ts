import type { RatePoint } from "../../../core/answers/points.js";
import { STUCK_DAYS } from "../../../core/methods/other-series.js";
import { DAY } from "../../../core/time.js";
import type { TimeSpan } from "../chart-data/load.js";
import type { Trace } from "../chart-data/trace.js";
import type { ChartFrame, Colour, Drawing } from "./frame.js";
import { bandMarks, poorMarks, rangesOf } from "./range.js";
import { type ChartLine, lineMarks, notice, timeChart, valueAxis } from "./time.js";

/** Others publish on working days only, so their lines cross a weekend or a holiday. */
export const OTHERS_STEP = STUCK_DAYS * DAY;

/** Where the highest value is more than this many times the lowest, a linear scale would flatten the early years. */
const LOG_FACTOR = 5;

/** Other publishers' daily series, and ours beside them. */
export interface Years {
  /** Of our own line. */
  colour: Colour;
  span: TimeSpan;
  others: readonly ChartLine[];
  ours: Trace<RatePoint>;
  /** The cash rate over the official one. */
  premium: ChartLine;
}

function ratesOf({ others, ours }: Years): number[] {
  const ends = rangesOf(ours.sound).flatMap(({ low, high }) => [low, high]);
  return [...ends, ...others.flatMap(({ points }) => points.map(({ value }) => value))];
}

export function needsLogScale(years: Years): boolean {
  const values = ratesOf(years).sort((a, b) => a - b);
  return values.length > 0 && values.at(-1)! / values[0]! > LOG_FACTOR;
}

/** The rates and, where there is a second frame, the premium of cash. */
export function yearsCharts([upper, lower]: readonly ChartFrame[], years: Years, log: boolean): Drawing[] {
  const { span, others, ours, premium } = years;
  const values = ratesOf(years);
  const rates = valueAxis(upper!, values, log ? "log" : "linear");
  const percents = lower && valueAxis(lower, [0, ...premium.points.map(({ value }) => value)], "percent");
  const axis = { span, step: DAY, marginLeft: Math.max(rates.width, percents?.width ?? 0) };
  const own = { colour: years.colour, step: DAY, breaks: ours.breaks } as const;
  const mids = ours.sound.flatMap(({ time, mid, grade }) => (grade === "poor" ? [] : [{ time, value: mid! }]));
  const top = timeChart(upper!, { ...axis, y: values.length ? rates : { ...rates, ticks: [] } }, [
    values.length ? null : notice(upper!, upper!.message("chart.nothing")),
    poorMarks(upper!, ours.sound, DAY),
    bandMarks(upper!, { ...own, points: rangesOf(ours.sound) }),
    // The first series matters most, so it is drawn over the others.
    others.toReversed().map((line) => lineMarks(upper!, line)),
    lineMarks(upper!, { ...own, name: "rate", points: mids }),
  ]);
  if (!lower || !percents) return [top];
  const marks = premium.points.length ? lineMarks(lower, premium) : [notice(lower, lower.message("chart.nothing"))];
  return [top, timeChart(lower, { ...axis, y: percents, baseline: 0 }, marks)];
}
