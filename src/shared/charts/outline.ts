import type { TimeSpan } from "../chart-data/load.js";
import { unbrokenRuns } from "../chart-data/trace.js";
import { type Html, html } from "../text/html.js";
import type { Palette } from "./frame.js";
import type { BandPoint } from "./range.js";

/** A chart with no axes, as plain data: it needs no library, so that every page and link preview can afford one. */
export interface Outline {
  span: TimeSpan;
  step: number;
  line: readonly { time: number; value: number }[];
  band: readonly BandPoint[];
  poor: readonly (readonly [number, number])[];
}

/** The lowest and the highest value that it draws. */
export function outlineExtent({ line, band }: Outline): [number, number] {
  const values = [...line.map(({ value }) => value), ...band.flatMap(({ low, high }) => [low, high])];
  return [Math.min(...values), Math.max(...values)];
}

/** An outline's SVG paths, in a box of 1000 by 200. */
export function outlineShapes(outline: Outline, colours: Palette, stroke: number = 2): Html {
  const { span, step, line, band, poor } = outline;
  const [from, to] = span;
  const [low, high] = outlineExtent(outline);
  const x = (time: number): number =>
    to > from ? Math.max(0, Math.min(1000, Math.round((1000 * (time - from)) / (to - from)))) : 500;
  const y = (value: number): number => (high > low ? Math.round((200 * (high - value)) / (high - low)) : 100);
  const washes = poor.map(
    ([first, last]) => `M${x(first - step / 2)},0H${x(last + step / 2)}V200H${x(first - step / 2)}z`,
  );
  const areas = unbrokenRuns(band, step).map((part) => {
    const there = part.map((point) => `${x(point.time)},${y(point.high)}`);
    const back = part.map((point) => `${x(point.time)},${y(point.low)}`).reverse();
    return `M${[...there, ...back].join(" ")}z`;
  });
  // A path of no length still shows its round caps.
  const lines = unbrokenRuns(line, step).map(
    (part) => `M${part.map(({ time, value }) => `${x(time)},${y(value)}`).join(" ")}h0`,
  );
  return html`${washes.length > 0 && html`<path class="poor" d="${washes}" fill="${colours.warn}" fill-opacity="0.16"/>`}
    ${areas.length > 0 && html`<path class="band" d="${areas}" fill="${colours.rate}" fill-opacity="0.2"/>`}
    <path class="line" d="${lines}" fill="none" stroke="${colours.rate}" stroke-width="${line.length === 1 ? 4 * stroke : stroke}"
    stroke-linecap="round" stroke-linejoin="round" vector-effect="non-scaling-stroke"/>`;
}
