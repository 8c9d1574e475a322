import { doubtsOfficial } from "../../../core/answers/fitness.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { hasFlag } from "../../../core/methods/flags.js";
import { factorApart, median } from "../../../core/methods/numbers.js";
import { unitsDiffer } from "../../../core/methods/rate.js";
import { DAY } from "../../../core/time.js";
import { dot, type Markish, ruleX, text } from "../../libraries/plot.js";
import type { RateHistory } from "../chart-data/load.js";
import { type Trace, trace } from "../chart-data/trace.js";
import type { Locale } from "../text/locale.js";
import type { ChartFrame, Drawing, Key } from "./frame.js";
import { type BandPoint, bandMarks, poorMarks, rangesOf } from "./range.js";
import { type Axis, type ChartLine, lineMarks, notice, timeChart, valueAxis } from "./time.js";

export interface HistoryChartOptions {
  log: boolean;
  /** Whether to draw the official rate. Null draws it only if that does not flatten the parallel rate. */
  official: boolean | null;
  /** When the currency's signals began. */
  signals?: readonly number[];
  /** The past time that the page shows. */
  moment?: number;
}

export type Panel = "rate" | "spread" | "premium";

type Points = ChartLine["points"];

/** An official rate is far where taking it in would widen the scale by more than this factor. */
const MOST_WIDENING = 2;
/** A rate that varies less than this counts as varying this much, when `MOST_WIDENING` is applied. */
const LEAST_HEIGHT = Math.log(1.005);

function valuesOf(points: readonly RatePoint[], column: "mid" | "spread" | "premium" | "official"): Points {
  return points.flatMap(({ time, [column]: value }) => (value === null ? [] : [{ time, value }]));
}

const numbers = (points: Points): number[] => points.map(({ value }) => value);
const ends = (band: readonly BandPoint[]): number[] => band.flatMap(({ low, high }) => [low, high]);
const height = (values: readonly number[]): number => Math.log(Math.max(...values) / Math.min(...values));

/** The rate, the spread and the premium of one board, on one time axis. */
export class HistoryChart {
  readonly trace: Trace<RatePoint>;
  /** A change of unit in view forces a log scale, on which the rates before and after it can both be read. */
  readonly log: boolean;
  /** The points that are drawn of the official rate and of the exchange-implied rate. */
  readonly official: Points;
  readonly implied: Points;
  /** The latest official rate, where it was left off the scale. */
  readonly farOfficial: { value: number; above: boolean } | null;
  /** The start of each signal in view, rounded down to its slot or day. */
  private readonly signals: number[];
  private readonly oneSided: Points;
  private readonly band: BandPoint[];

  constructor(
    private readonly history: RateHistory,
    private readonly options: HistoryChartOptions,
  ) {
    this.trace = trace(history.points);
    const { sound, breaks } = this.trace;
    this.band = rangesOf(sound);
    const { step, span } = history;
    this.signals = (options.signals ?? [])
      .map((time) => time - (time % step))
      .filter((time) => span[0] <= time && time <= span[1]);
    this.log = options.log || breaks.some((time) => time > (sound[0]?.time ?? time));
    const sides = history.points.flatMap(({ time, mid, bid, ask }) => {
      const value = mid === null ? (bid ?? ask) : null;
      return value === null ? [] : [{ time, value }];
    });
    const usual = median(numbers(sides));
    const midAt = (time: number): number | null =>
      (sound.find((point) => point.time >= time) ?? sound.at(-1))?.mid ?? usual;
    this.oneSided = sides.filter(({ time, value }) => factorApart(value, midAt(time) ?? value) <= 1.5);
    this.implied = history.implied
      .map(([time, value]) => ({ time, value }))
      .filter(({ time, value }) => factorApart(value, midAt(time) ?? value) <= 3);

    const trusted = history.points.filter(({ flags }) => !doubtsOfficial(flags));
    const officials = valuesOf(trusted, "official").filter(({ time, value }) => !unitsDiffer(midAt(time), value));
    const own = [...ends(this.band), ...numbers(this.oneSided)];
    const far =
      own.length > 0 && height([...own, ...numbers(officials)]) > MOST_WIDENING * Math.max(height(own), LEAST_HEIGHT);
    const drawn = options.official ?? !far;
    const last = officials.at(-1);
    this.official = drawn ? officials : [];
    this.farOfficial = far && !drawn && last ? { value: last.value, above: last.value > midAt(last.time)! } : null;
  }

  /** The slot or the day of the page's past time, where it is in view. */
  private get moment(): number[] {
    const [{ moment = Number.NaN }, { span, step }] = [this.options, this.history];
    return [moment - (moment % step)].filter((time) => span[0] <= time && time <= span[1]);
  }

  keys({ message, format }: Locale): Key[] {
    const keys: Key[] = [
      { label: this.history.step === DAY ? message("chart.fixing") : message("chart.mid"), colour: "rate" },
      { label: message("chart.band"), colour: "rate", shape: "band" },
    ];
    if (this.trace.sound.some(({ grade }) => grade === "poor"))
      keys.push({ label: message("chart.poor"), colour: "warn", shape: "band" });
    if (this.official.length) keys.push({ label: message("chart.official"), colour: "official", shape: "dashes" });
    if (this.implied.length) keys.push({ label: message("chart.implied"), colour: "implied" });
    if (this.signals.length) keys.push({ label: message("signals.name"), colour: "rose", shape: "dashes" });
    if (this.moment.length) keys.push({ label: format.instant(this.options.moment!), colour: "ink" });
    return keys;
  }

  /** `↓ Official rate: 6.96`. */
  edgeNote({ message, format }: Locale): string | null {
    if (!this.farOfficial) return null;
    const value = format.number(this.farOfficial.value, { maximumSignificantDigits: 6 });
    return `${this.farOfficial.above ? "↑" : "↓"} ${message("chart.farOfficial", { value })}`;
  }

  /** Draws each panel that is given a frame, in that order. */
  draw(frames: readonly (readonly [Panel, ChartFrame])[]): Drawing[] {
    const { span, step } = this.history;
    const { sound, breaks } = this.trace;
    const panels = frames.map(([panel, frame]) => ({ frame, ...this[`${panel}Panel`](frame) }));
    const marginLeft = Math.max(...panels.map(({ y }) => y.width));
    const why = sound.length > 0 ? "noPremium" : this.oneSided.length > 0 ? "noMid" : "empty";
    const compared = sound.some(({ premium }) => premium !== null);
    return panels.map(({ frame, y, marks }) =>
      timeChart(
        frame,
        { span, step, y: marks ? y : { ...y, ticks: [] }, marginLeft, baseline: marks ? 0 : undefined },
        [
          ruleX(breaks, { stroke: frame.colours.warn, strokeDasharray: "2 3", className: "break" }),
          marks ?? notice(frame, frame.message(compared ? "rate.noGap" : `chart.${why}`)),
        ],
      ),
    );
  }

  private spreadPanel(frame: ChartFrame): { y: Axis; marks: Markish[] | null } {
    const { sound, breaks } = this.trace;
    const points = valuesOf(sound, "spread");
    const line = { name: "spread", colour: "spread", points, step: this.history.step, breaks } as const;
    return {
      y: valueAxis(frame, [0, ...numbers(points)], "percent"),
      marks: points.length ? lineMarks(frame, line) : null,
    };
  }

  /** The band is the rate's range against the official rate. A line runs only where the premium is clear. */
  private premiumPanel(frame: ChartFrame): { y: Axis; marks: Markish[] | null } {
    const { sound, breaks } = this.trace;
    const compared = sound.filter(({ premium }) => premium !== null);
    const clear = compared.filter((point) => point.premium_clear);
    if (clear.length === 0) return { y: valueAxis(frame, [], "percent"), marks: null };
    const band = compared.map(({ time, range_low, range_high, official }) => ({
      time,
      low: range_low! / official! - 1,
      high: range_high! / official! - 1,
    }));
    const shared = { colour: "premium", step: this.history.step, breaks } as const;
    const points = valuesOf(
      clear.filter(({ grade }) => grade !== "poor"),
      "premium",
    );
    return {
      y: valueAxis(frame, ends(band), "percent"),
      marks: [bandMarks(frame, { ...shared, points: band }), lineMarks(frame, { ...shared, name: "premium", points })],
    };
  }

  private ratePanel(frame: ChartFrame): { y: Axis; marks: Markish[] | null } {
    const values = [...ends(this.band), ...[this.oneSided, this.official, this.implied].flatMap(numbers)];
    if (this.farOfficial) {
      // An empty strip for the note, so that it covers no data.
      const strip = Math.exp(height(values) * 0.14);
      values.push(this.farOfficial.above ? Math.max(...values) * strip : Math.min(...values) / strip);
    }
    const y = valueAxis(frame, values, this.log ? "log" : "linear");
    return { y, marks: this.band.length + this.oneSided.length > 0 ? this.rateMarks(frame) : null };
  }

  private rateMarks(frame: ChartFrame): Markish[] {
    const { colours, message, format, fontSize } = frame;
    const { step, span, impliedStep = step } = this.history;
    const { sound, junk, breaks } = this.trace;
    // A poor rate is drawn as its range alone, with no line.
    const mids = valuesOf(
      sound.filter(({ grade }) => grade !== "poor"),
      "mid",
    );
    const jumps = sound.filter(
      (point, i) => hasFlag(point.flags, "jump") && !hasFlag(sound[i - 1]?.flags ?? null, "jump"),
    );
    const label = (time: number | undefined, words: string, dy: number): Markish => {
      if (time === undefined) return null;
      const early = time < (span[0] + span[1]) / 2;
      const place = { frameAnchor: "top", textAnchor: early ? "start" : "end", dx: early ? 6 : -6, dy } as const;
      return text([time], { x: (at) => at, text: () => words, fill: colours.warn, ...place });
    };
    const note = this.edgeNote(frame);
    const edge = this.farOfficial?.above
      ? ({ frameAnchor: "top-right" } as const)
      : ({ frameAnchor: "bottom-right", dy: -6 } as const);

    return [
      ruleX(this.signals, { stroke: colours.rose, strokeDasharray: "4 3", className: "signal" }),
      ruleX(this.moment, { stroke: colours.ink, className: "moment" }),
      poorMarks(frame, sound, step),
      bandMarks(frame, { points: this.band, colour: "rate", step, breaks }),
      lineMarks(frame, { name: "official", colour: "official", points: this.official, step, breaks, dashed: true }),
      lineMarks(frame, { name: "implied", colour: "implied", points: this.implied, step: impliedStep, breaks }),
      dot(this.oneSided, {
        x: "time",
        y: "value",
        r: 1.2,
        fill: colours.rate,
        fillOpacity: 0.6,
        className: "one-sided",
      }),
      dot(junk, { x: "time", frameAnchor: "top", symbol: "triangle", r: 3, fill: colours.warn, className: "junk" }),
      dot(jumps, { x: "time", y: "mid", r: 5, stroke: colours.warn, className: "jump" }),
      label(breaks.at(-1), message("chart.unitBreak"), -fontSize),
      label(jumps.at(-1)?.time, message("flags.jump.name"), breaks.length ? 2 : -fontSize),
      note ? text([format.isolate(note)], { ...edge, fill: colours.ink, className: "edge-note" }) : null,
      lineMarks(frame, { name: "rate", colour: "rate", points: mids, step, breaks }),
    ];
  }
}
