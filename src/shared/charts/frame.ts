import { type Markish, type PlotOptions, plot } from "../../libraries/plot.js";
import type { Locale } from "../text/locale.js";

/** Colours for a picture that leaves the page. The stylesheet has a light and a dark variable for each. */
export const PRINT = {
  paper: "#ffffff",
  ink: "#1b2733",
  muted: "#566573",
  grid: "#e3e7eb",
  rate: "#1c5d99",
  official: "#6b7682",
  implied: "#1b8068",
  premium: "#b4491f",
  spread: "#7451a6",
  warn: "#8f5a00",
  rose: "#b83272",
};

export type Colour = keyof typeof PRINT;
export type Palette = Record<Colour, string>;

export const SCREEN = Object.fromEntries(Object.keys(PRINT).map((name) => [name, `var(--${name})`])) as Palette;

/** Where a chart is drawn. */
export interface ChartFrame extends Locale {
  width: number;
  height: number;
  fontSize: number;
  colours: Palette;
  document: Document;
}

export interface Key {
  label: string;
  colour: Colour;
  shape?: "band" | "dashes";
}

export type Drawing = SVGSVGElement & Pick<ReturnType<typeof plot>, "scale">;

/** A text's length, without the invisible characters that set its direction. */
export function visibleLength(words: string): number {
  return words.replace(/\p{Cf}/gu, "").length;
}

/** Room for the longest of an axis's labels. */
export function labelWidth(frame: ChartFrame, labels: readonly string[]): number {
  return Math.ceil(Math.max(...labels.map(visibleLength), 1) * frame.fontSize * 0.6) + 10;
}

export function draw(frame: ChartFrame, options: PlotOptions, marks: Markish[]): Drawing {
  const { width, height, document, fontSize } = frame;
  const svg = plot({ width, height, document, marginRight: 12, marginTop: 12, ...options, marks }) as Drawing;
  // The element around a chart describes it. Plot's labels on bare groups are not valid ARIA.
  for (const group of svg.querySelectorAll("[aria-label]")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label")!);
    group.removeAttribute("aria-label");
  }
  svg.querySelector("style")?.remove();
  svg.removeAttribute("font-family");
  svg.setAttribute("font-size", String(fontSize));
  svg.setAttribute("fill", frame.colours.muted);
  // Time runs from left to right in every language, and Plot anchors its labels for that.
  svg.setAttribute("direction", "ltr");
  svg.setAttribute("aria-hidden", "true");
  return svg;
}

/** A range around `values`, padded by `least` or more, so that no line runs along an edge and a constant still has a scale. */
export function padded(values: readonly number[], log: boolean, least: number): [number, number] {
  if (values.length === 0) return log ? [1, 10] : [0, 0.01];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  if (log) {
    const factor = Math.max((high / low) ** 0.08, 1.001);
    return [low / factor, high * factor];
  }
  const margin = Math.max((high - low) * 0.08, Math.abs(high) * 0.0001, least);
  return [low > 0 ? Math.max(0, low - margin) : low - margin, high + margin];
}

/** Formats an axis's ticks with as many decimals as the finest of them needs. */
export function tickFormat({ format }: Locale, ticks: readonly number[], percent: boolean): (value: number) => string {
  const decimals = (value: number): number => {
    const [digits, exponent] = Number(value.toPrecision(10)).toExponential().split("e");
    return Math.max(0, (digits!.split(".")[1]?.length ?? 0) - Number(exponent));
  };
  const most = Math.min(12, Math.max(0, ...ticks.map((tick) => decimals(percent ? tick * 100 : tick))));
  const fixed = { minimumFractionDigits: most, maximumFractionDigits: most };
  return (value) => (percent ? format.percent(value, most) : format.number(value, fixed));
}
