import { DAY } from "../../../core/time.js";
import { trace } from "../../shared/chart-data/trace.js";
import type { ChartFrame, Drawing } from "../../shared/charts/frame.js";
import { bandMarks } from "../../shared/charts/range.js";
import { lineMarks, linesChart, timeChart, valueAxis } from "../../shared/charts/time.js";
import { OTHERS_STEP } from "../../shared/charts/years.js";
import { type Html, html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { tipTime, tooltip } from "../common/browser/pointer.js";
import type { View } from "../common/browser/view.js";
import { swatch } from "../common/parts/controls.js";
import type { ComparedLine, Comparison } from "./lines.js";
import { type MeasuredPoint, stepOf } from "./measures.js";
import { labelOf, valueText } from "./words.js";

/** A line's points. On a half-hourly chart, a daily value is placed at noon, or as near as the span allows. */
function placed({ step, span }: Comparison, line: ComparedLine): MeasuredPoint[] {
  if (line.step === step) return line.points;
  return line.points.map((point) => ({ ...point, time: Math.min(Math.max(point.time + DAY / 2, span[0]), span[1]) }));
}

/** Draws the range of each of our rates as a band and, on top of all the bands, a line through the `sure` points. */
function drawing(frame: ChartFrame, comparison: Comparison): Drawing {
  const { lines, span, step } = comparison;
  const ends = lines.flatMap(({ points }) => points.flatMap(({ low, high }) => [low, high]));
  if (ends.length === 0) return linesChart(frame, [], { span, percent: true });
  const drawn = lines.map((line) => ({
    ...line,
    name: line.currency,
    points: placed(comparison, line),
    step: line.other ? OTHERS_STEP : step,
    breaks: trace(line.rates).breaks,
    dashed: line.other !== undefined,
  }));
  return timeChart(frame, { span, step, y: valueAxis(frame, [...ends, 0], "percent"), baseline: 0 }, [
    drawn.map((line) => (line.other ? null : bandMarks(frame, line))),
    drawn.map((line) => lineMarks(frame, { ...line, points: line.points.filter(({ sure }) => sure) })),
  ]);
}

/** The drawing, legend and tooltip of several countries in one measure. */
export function comparedView(locale: Locale, comparison: Comparison): Pick<View, "keys" | "draw" | "probe"> {
  const { lines, measure, step } = comparison;
  const times = [...new Set(lines.flatMap((line) => placed(comparison, line).map(({ time }) => time)))];
  times.sort((a, b) => a - b);
  const describe = (index: number): Html => {
    const values = lines.map(({ name, colour, points, step }) => {
      const point = points.find(({ time }) => time === stepOf(times[index]!, step));
      return [html`${swatch(colour)}${name}`, valueText(locale, measure, point)] as const;
    });
    return tooltip(tipTime(locale, times[index]!, step), values);
  };
  return {
    keys: lines.map((line) => ({ label: labelOf(locale, line), colour: line.colour, shape: line.other && "dashes" })),
    draw: ([frame]) => [drawing(frame!, comparison)],
    probe: { stops: times.map((x) => ({ x })), describe },
  };
}
