import { DAY } from "../../../core/time.js";
import {
  axisX,
  axisY,
  dot,
  gridY,
  line,
  type Markish,
  ruleY,
  scaleLinear,
  scaleLog,
  scaleTime,
  scaleUtc,
  text,
  timeDay,
  utcDay,
} from "../../libraries/plot.js";
import type { TimeSpan } from "../chart-data/load.js";
import { unbrokenRuns } from "../chart-data/trace.js";
import { type ChartFrame, type Colour, type Drawing, draw, labelWidth, padded, tickFormat } from "./frame.js";

export interface ChartLine {
  /** Becomes the class of the line's group. */
  name: string;
  colour: Colour;
  points: readonly { time: number; value: number }[];
  /** The longest distance between points that is not a gap. */
  step: number;
  breaks?: readonly number[];
  dashed?: boolean;
}

export interface Axis {
  domain: [number, number];
  log: boolean;
  ticks: number[];
  format: (value: number) => string;
  /** The room that its labels take. */
  width: number;
}

export function valueAxis(frame: ChartFrame, values: readonly number[], kind: "linear" | "log" | "percent"): Axis {
  const log = kind === "log";
  const domain = padded(values, log, kind === "percent" ? 0.0005 : 0);
  const count = Math.max(3, Math.round(frame.height / (frame.fontSize * 5.5)));
  let ticks = scaleLinear(domain, [0, 1]).ticks(count);
  let format = tickFormat(frame, ticks, kind === "percent");
  const ratio = domain[1] / domain[0];
  if (log && ratio > 8) {
    const scale = scaleLog(domain, [0, 1]);
    ticks = scale.ticks(20).filter((tick) => (ratio > 300 ? /^1/ : /^[125]/).test(tick.toExponential(0)));
    format = (value) => frame.format.exact(value);
  }
  return { domain, log, ticks, format, width: labelWidth(frame, ticks.map(format)) };
}

/** A line that breaks at each gap. A point with no neighbour is drawn as a dot. */
export function lineMarks(frame: ChartFrame, { name, colour, points, step, breaks, dashed }: ChartLine): Markish[] {
  const parts = unbrokenRuns(points, step, breaks);
  const joined = parts.flatMap((part, z) => (part.length > 1 ? part.map((point) => ({ ...point, z })) : []));
  const alone = parts.filter((part) => part.length === 1).flat();
  const stroke = frame.colours[colour];
  const channels = { x: "time", y: "value", className: name, clip: true };
  const strokeWidth = frame.fontSize / (points.length > 1000 ? 10 : 7.5);
  return [
    line(joined, { ...channels, z: "z", stroke, strokeWidth, strokeDasharray: dashed ? "5 4" : undefined }),
    dot(alone, { ...channels, clip: false, fill: stroke, r: strokeWidth * (points.length > 20 ? 1 : 2) }),
  ];
}

/** A daily chart shows UTC days. A half-hourly chart uses the reader's chosen zone: UTC or the device's own. */
function timeAxis(frame: ChartFrame, span: TimeSpan, step: number, room: number): Markish {
  const { format, fontSize } = frame;
  const local = step < DAY && format.zone !== "UTC";
  const [scale, day] = local ? [scaleTime(span, [0, 1]), timeDay] : [scaleUtc(span, [0, 1]), utcDay];
  const length = span[1] - span[0];
  const most = Math.max(2, Math.floor(room / (fontSize * (length > 5 * 365 * DAY ? 4 : 5.5))));
  // Two-day ticks restart with each month, which would set the 31st against the 1st.
  const byDay = length <= 20 * DAY && (step >= DAY || length > 3 * DAY);
  const all = byDay ? scale.ticks(day) : scale.ticks(most);
  const ticks = all.filter((_, i) => i % Math.ceil(all.length / most) === 0);
  const monthly = ticks.length > 1 && ticks.every((tick) => tick.getUTCDate() === 1 && +tick % DAY === 0);
  const yearly = monthly && ticks.every((tick) => tick.getUTCMonth() === 0);
  const label = (tick: Date): string => {
    if (+day.floor(tick) !== +tick) return format.clock(+tick);
    if (monthly) return format.time(+tick, { month: yearly ? undefined : "short", year: "numeric" });
    return format.time(+tick, { day: "numeric", month: "short", timeZone: local ? format.zone : "UTC" });
  };
  const tickFormat = (tick: Date): string => format.isolate(label(tick));
  return axisX(ticks, { tickFormat, tickSize: 4, stroke: frame.colours.muted, fill: frame.colours.muted });
}

/** Words in the middle of a chart that has nothing to draw. */
export function notice({ colours, format, width, fontSize }: ChartFrame, words: string): Markish {
  return text([format.isolate(words)], { frameAnchor: "middle", fill: colours.muted, lineWidth: width / fontSize - 8 });
}

export interface TimeChart {
  span: TimeSpan;
  step: number;
  y: Axis;
  /** Charts that share a time axis share a left margin too. */
  marginLeft?: number;
  /** A level to draw a firm line at. */
  baseline?: number;
}

export function timeChart(frame: ChartFrame, chart: TimeChart, marks: Markish[]): Drawing {
  const { y, step, marginLeft = y.width, baseline } = chart;
  const { colours, fontSize } = frame;
  const span: TimeSpan = chart.span[0] < chart.span[1] ? chart.span : [chart.span[0] - step, chart.span[1] + step];
  const marginRight = fontSize * 2;
  const options = {
    marginLeft,
    marginRight,
    marginBottom: fontSize * 2,
    x: { type: "utc", domain: span, label: null },
    y: { type: y.log ? "log" : "linear", domain: y.domain, label: null },
  } as const;
  const shown = baseline !== undefined && y.domain[0] <= baseline && baseline <= y.domain[1];
  return draw(frame, options, [
    gridY(y.ticks, { stroke: colours.grid, strokeOpacity: 1 }),
    // On a log scale Plot would blank some of the labels of a `tickFormat`.
    axisY(y.ticks, { text: y.format, tickSize: 0, tickPadding: 6, fill: colours.muted }),
    timeAxis(frame, span, step, frame.width - marginLeft - marginRight),
    shown ? ruleY([baseline], { stroke: colours.muted, strokeOpacity: 0.6 }) : null,
    marks,
  ]);
}

/** Lines on one axis, which includes `baseline`. */
export function linesChart(
  frame: ChartFrame,
  lines: readonly ChartLine[],
  { span, percent, baseline }: { span: TimeSpan; percent: boolean; baseline?: number },
): Drawing {
  const values = lines.flatMap(({ points }) => points.map(({ value }) => value));
  const y = valueAxis(frame, baseline === undefined ? values : [...values, baseline], percent ? "percent" : "linear");
  if (values.length === 0) {
    return timeChart(frame, { span, step: DAY, y: { ...y, ticks: [] } }, [
      notice(frame, frame.message("chart.nothing")),
    ]);
  }
  const marks = lines.map((each) => lineMarks(frame, each));
  return timeChart(frame, { span, step: lines[0]!.step, y, baseline }, marks);
}
