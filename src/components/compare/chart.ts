import type { RatePoint } from "../../../core/answers/points.js";
import { DAY } from "../../../core/time.js";
import type { Markish } from "../../libraries/plot.js";
import type { TimeSpan } from "../../shared/chart-data/load.js";
import { trace } from "../../shared/chart-data/trace.js";
import type { ChartFrame, Colour, Drawing } from "../../shared/charts/frame.js";
import { bandMarks } from "../../shared/charts/range.js";
import { lineMarks, linesChart, timeChart, valueAxis } from "../../shared/charts/time.js";
import { type Html, html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { moveText, premiumText } from "../../shared/text/wording.js";
import { tooltip } from "../common/browser/pointer.js";
import type { View } from "../common/browser/view.js";
import { swatch } from "../common/parts/controls.js";
import { type DayMove, type Measure, type MeasuredDay, measured } from "./measures.js";

/** One country's days. */
export interface ComparedLine {
  currency: string;
  name: string;
  venue: string;
  colour: Colour;
  staleSince?: number;
  days: readonly RatePoint[];
  moves: ReadonlyMap<number, DayMove>;
}

type MeasuredLine = ComparedLine & { points: MeasuredDay[] };

/** A band on every day and, above all the bands, a line on the sure ones. */
function marksOf(frame: ChartFrame, lines: readonly MeasuredLine[]): Markish[] {
  const bands = lines.map((line) => ({
    ...line,
    name: line.currency,
    step: DAY,
    breaks: trace(line.days).breaks,
  }));
  return [
    bands.map((band) => bandMarks(frame, band)),
    bands.map((band) => lineMarks(frame, { ...band, points: band.points.filter(({ sure }) => sure) })),
  ];
}

function drawing(frame: ChartFrame, lines: readonly MeasuredLine[], span: TimeSpan): Drawing {
  const ends = lines.flatMap(({ points }) => points.flatMap(({ low, high }) => [low, high]));
  if (ends.length === 0) return linesChart(frame, [], { span, percent: true });
  const y = valueAxis(frame, [...ends, 0], "percent");
  return timeChart(frame, { span, step: DAY, y, baseline: 0 }, marksOf(frame, lines));
}

function wording(locale: Locale, measure: Measure, point: MeasuredDay | undefined): string {
  const { message, format } = locale;
  if (!point || measure === "spread") return format.change(point?.value ?? null, 2);
  const { day, value, sure } = point;
  if (measure === "premium") return premiumText(locale, day as Parameters<typeof premiumText>[1], true);
  return day.grade === "poor" ? message("compare.unsure") : moveText(locale, value, sure);
}

/** The drawing, the key and the tooltip of several countries in one measure. */
export function comparedView(
  locale: Locale,
  countries: readonly ComparedLine[],
  measure: Measure,
  span: TimeSpan,
): Pick<View, "keys" | "draw" | "probe"> {
  const lines = countries.map((line) => ({ ...line, points: measured(line.days, line.moves, measure) }));
  const times = [...new Set(lines.flatMap(({ points }) => points.map(({ time }) => time)))].sort((a, b) => a - b);
  const describe = (index: number): Html => {
    const values = lines.map(({ name, colour, points }) => {
      const point = points.find(({ time }) => time === times[index]);
      return [html`${swatch(colour)}${name}`, wording(locale, measure, point)] as const;
    });
    return tooltip(`${locale.format.date(times[index]!)} (UTC)`, values);
  };
  return {
    keys: lines.map(({ name, colour }) => ({ label: name, colour })),
    draw: ([frame]) => [drawing(frame!, lines, span)],
    probe: { stops: times.map((x) => ({ x })), describe },
  };
}

function whyNoLine(
  { days, moves }: ComparedLine,
  measure: Measure,
): "noRate" | "noOfficial" | "noGap" | "noMove" | "unsure" | null {
  const points = measured(days, moves, measure);
  if (points.some(({ sure }) => sure)) return null;
  if (days.every(({ mid }) => mid === null)) return "noRate";
  if (points.length === 0) return measure === "premium" ? "noOfficial" : "unsure";
  if (measure === "premium") return points.some(({ day }) => day.premium_clear) ? "unsure" : "noGap";
  return points.some(({ time }) => moves.get(time)?.clear) ? "unsure" : "noMove";
}

/** Which countries have no line and why, and which are out of date. */
export function caveatsOf({ message, format }: Locale, lines: readonly ComparedLine[], measure: Measure): string {
  const remarks = lines.flatMap((line) => {
    const { name, staleSince } = line;
    const why = whyNoLine(line, measure);
    return [
      why && message(`compare.remarks.${why}`, { name }),
      staleSince !== undefined && message("compare.remarks.old", { name, time: format.instant(staleSince) }),
    ];
  });
  return remarks.filter(Boolean).join(" ");
}
