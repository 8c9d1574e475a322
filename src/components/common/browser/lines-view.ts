import type { Key } from "../../../shared/charts/frame.js";
import { type ChartLine, linesChart } from "../../../shared/charts/time.js";
import { type Html, html } from "../../../shared/text/html.js";
import { swatch } from "../parts/controls.js";
import { tooltip } from "./pointer.js";
import type { View } from "./view.js";

/** The drawing, the key and the tooltip of several lines on one axis. */
export function linesView(
  lines: readonly (ChartLine & Key)[],
  axis: Parameters<typeof linesChart>[2],
  format: { time: (time: number) => string; value: (value: number | null) => string },
): Pick<View, "keys" | "draw" | "probe"> {
  const times = [...new Set(lines.flatMap(({ points }) => points.map(({ time }) => time)))].sort((a, b) => a - b);
  const describe = (index: number): Html => {
    const values = lines.map(({ label, colour, points }) => {
      const value = points.find(({ time }) => time === times[index])?.value ?? null;
      return [html`${swatch(colour)}${label}`, format.value(value)] as const;
    });
    return tooltip(format.time(times[index]!), values);
  };
  return {
    keys: lines,
    draw: ([frame]) => [linesChart(frame!, lines, axis)],
    probe: { stops: times.map((x) => ({ x })), describe },
  };
}
