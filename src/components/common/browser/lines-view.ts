import type { Key } from "../../../shared/charts/frame.js";
import { type ChartLine, linesChart } from "../../../shared/charts/time.js";
import { type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";
import { swatch } from "../parts/controls.js";
import { tipTime, tooltip } from "./pointer.js";
import type { View } from "./view.js";

/** The drawing, legend and tooltip of several lines on one axis. */
export function linesView(
  locale: Locale,
  lines: readonly (ChartLine & Key)[],
  axis: Parameters<typeof linesChart>[2],
  valueText: (value: number | null) => string,
): Pick<View, "keys" | "draw" | "probe"> {
  const times = [...new Set(lines.flatMap(({ points }) => points.map(({ time }) => time)))].sort((a, b) => a - b);
  const describe = (index: number): Html => {
    const values = lines.map(({ label, colour, points }) => {
      const value = points.find(({ time }) => time === times[index])?.value ?? null;
      return [html`${swatch(colour)}${label}`, valueText(value)] as const;
    });
    return tooltip(tipTime(locale, times[index]!, lines[0]!.step), values);
  };
  return {
    keys: lines,
    draw: ([frame]) => [linesChart(frame!, lines, axis)],
    probe: { stops: times.map((x) => ({ x })), describe },
  };
}
