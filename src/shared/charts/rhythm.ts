import type { RatePoint } from "../../../core/answers/points.js";
import { groupBy } from "../../../core/group-by.js";
import { mean, significant } from "../../../core/methods/numbers.js";
import { FRACTION_DIGITS, isSound } from "../../../core/methods/rate.js";
import { DAY, HOUR } from "../../../core/time.js";
import { axisX, axisY, cell, cross, range, scaleLinear, text } from "../../libraries/plot.js";
import type { Locale } from "../text/locale.js";
import { type ChartFrame, type Drawing, draw, labelWidth } from "./frame.js";

/** One hour of the week, in UTC. Monday is 1. */
export type Hour = { weekday: number; hour: number; mean_spread: number; slots: number };

export function spreadByHour(points: readonly RatePoint[]): Hour[] {
  const hourOfWeek = ({ time }: RatePoint): number =>
    (new Date(time).getUTCDay() || 7) * 24 + new Date(time).getUTCHours();
  return [...groupBy(points.filter(isSound), hourOfWeek)]
    .sort(([a], [b]) => a - b)
    .map(([key, slots]) => ({
      weekday: Math.floor(key / 24),
      hour: key % 24,
      mean_spread: significant(mean(slots.map(({ spread }) => spread))!, FRACTION_DIGITS),
      slots: slots.length,
    }));
}

/** Where an hour of the UTC week falls on a clock that is `offset` milliseconds ahead. */
export function shifted<Cell extends Hour>(cell: Cell, offset: number): Cell {
  const index = ((cell.weekday - 1) * 24 + cell.hour + Math.floor(offset / HOUR) + 168) % 168;
  return { ...cell, weekday: Math.floor(index / 24) + 1, hour: index % 24 };
}

export function weekdayName({ format }: Locale, weekday: number): string {
  // 5 January 1970 was a Monday.
  return format.time((3 + weekday) * DAY, { weekday: "short" });
}

/** When a shifted hour starts: at half past, in a zone such as India's. */
export function hourName({ format }: Locale, hour: number, offset: number): string {
  const start = hour * HOUR + (((offset % HOUR) + HOUR) % HOUR);
  return format.time(start, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
}

/** `hours` have been shifted by `offset`. */
export function rhythmChart(frame: ChartFrame, hours: readonly Hour[], offset: number): Drawing {
  const { colours, format, fontSize } = frame;
  const spreads = hours.map((hour) => hour.mean_spread).sort((a, b) => a - b);
  // The few most extreme hours share the end shades, so that they do not wash out the rest.
  const skip = Math.floor(spreads.length / 40);
  const ends = [spreads[skip] ?? 0, spreads.at(-1 - skip) ?? 0];
  const shade = scaleLinear(ends, [0.12, 1]).clamp(true);
  const weekdays = range(1, 8);
  const name = (weekday: number): string => weekdayName(frame, weekday);
  const options = {
    marginLeft: labelWidth(frame, weekdays.map(name)),
    marginRight: 0,
    marginBottom: fontSize * 4.5,
    x: { type: "band", domain: range(24), padding: 0.08, round: false, label: null },
    y: { type: "band", domain: weekdays, padding: 0.05, label: null },
    opacity: { type: "identity" },
  } as const;
  const below = { frameAnchor: "bottom", dy: fontSize * 3.8, fill: colours.muted } as const;
  const scale = hours.length
    ? frame.message("chart.shades", { low: format.percent(ends[0]!), high: format.percent(ends[1]!) })
    : frame.message("chart.empty");
  const fillOpacity = (hour: Hour): number => shade(hour.mean_spread);
  return draw(frame, options, [
    axisX([0, 6, 12, 18], { tickFormat: (hour) => hourName(frame, hour, offset), tickSize: 0, fill: colours.muted }),
    axisY({ tickFormat: name, tickSize: 0, tickPadding: 6, fill: colours.muted }),
    cell(cross(range(24), weekdays), { stroke: colours.grid, inset: 0.5, rx: 2 }),
    cell(hours, { x: "hour", y: "weekday", fill: colours.spread, fillOpacity, rx: 2, className: "hours" }),
    text([format.isolate(scale)], below),
  ]);
}
