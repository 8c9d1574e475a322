import { DAY } from "../../../../core/time.js";
import type { TimeSpan } from "../../../shared/chart-data/load.js";
import type { Drawing } from "../../../shared/charts/frame.js";
import { type Content, type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";
import { fill, find } from "./dom.js";

/** The points of a chart that have a tooltip, in data coordinates. `describe` gives the tooltip of one. */
export interface ChartProbe {
  stops: readonly { x: number; y?: number }[];
  describe: (index: number) => Html;
  /** Makes a time chart zoomable. */
  zoom?: (span: TimeSpan) => void;
}

export function tooltip(
  heading: string,
  lines: readonly (readonly [Content, string] | false)[],
  remark: string = "",
): Html {
  const rows = lines.map((line) => line && html`<span>${line[0]}</span><b>${line[1]}</b>`);
  return html`<strong>${heading}</strong><div>${rows}</div>${remark && html`<em>${remark}</em>`}`;
}

/** A tooltip's heading for a slot or, where `step` is a day, for a UTC day. */
export function tipTime({ format }: Locale, time: number, step: number): string {
  return step === DAY ? `${format.date(time)} (UTC)` : format.instant(time);
}

/** A drag shorter than this many pixels is a tap. */
const DRAG = 12;

/** A chart's tooltip and its drag to zoom, for a mouse, a finger and the keyboard alike. */
export class Pointer {
  private readonly tip: HTMLElement;
  private readonly cursor: HTMLElement;
  private chart: { drawing: Drawing; probe: ChartProbe; places: { x: number; y: number | null }[] } | null = null;
  private index = -1;
  private anchor: number | null = null;

  constructor(private readonly stage: HTMLElement) {
    this.tip = find(".tip", stage);
    this.cursor = find(".cursor", stage);
    stage.addEventListener("pointerdown", (event) => this.press(event));
    stage.addEventListener("pointermove", (event) => this.move(event));
    stage.addEventListener("pointerup", (event) => this.release(event));
    stage.addEventListener("pointercancel", () => this.hide());
    // Lifting a finger also fires `pointerleave`, and the tooltip must then stay to be read.
    stage.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && this.hide());
    stage.addEventListener("blur", () => this.hide());
    stage.addEventListener("keydown", (event) => event.target === stage && this.key(event));
  }

  attach(drawing: Drawing | undefined, probe: ChartProbe | undefined): void {
    this.hide();
    this.chart = null;
    if (!drawing || !probe?.stops.length) return;
    const [x, y] = [drawing.scale("x")!, drawing.scale("y")!];
    const at = (scale: typeof x, value: number): number => scale.apply(value) + (scale.bandwidth ?? 0) / 2;
    const places = probe.stops.map((stop) => ({ x: at(x, stop.x), y: stop.y === undefined ? null : at(y, stop.y) }));
    this.chart = { drawing, probe, places };
  }

  private locate({ clientX, clientY }: PointerEvent): [number, number] {
    const { left, top, width } = this.stage.getBoundingClientRect();
    return [Math.max(0, Math.min(width, clientX - left)), clientY - top];
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0 || (event.target as Element).closest("button")) return;
    // A second finger starts a pinch, which is left to the browser's own zoom.
    this.anchor = event.isPrimary && this.chart?.probe.zoom ? this.locate(event)[0] : null;
    if (this.anchor !== null) this.stage.setPointerCapture(event.pointerId);
    this.move(event);
  }

  private move(event: PointerEvent): void {
    if (!this.chart) return;
    const [x, y] = this.locate(event);
    const distances = this.chart.places.map((place) => Math.hypot(place.x - x, (place.y ?? y) - y));
    this.select(distances.indexOf(Math.min(...distances)), y);
    if (this.anchor !== null && Math.abs(x - this.anchor) >= DRAG) {
      this.mark(Math.min(x, this.anchor), Math.abs(x - this.anchor));
    }
  }

  private release(event: PointerEvent): void {
    const [from, to] = [this.anchor, this.locate(event)[0]];
    this.anchor = null;
    if (!this.chart || from === null || Math.abs(to - from) < DRAG) return;
    const { invert } = this.chart.drawing.scale("x")!;
    this.chart.probe.zoom!([+invert!(Math.min(from, to)), +invert!(Math.max(from, to))]);
  }

  private key(event: KeyboardEvent): void {
    if (!this.chart || event.ctrlKey || event.metaKey || event.altKey) return;
    const { stops, zoom } = this.chart.probe;
    const last = stops.length - 1;
    const moves: Record<string, number> = { ArrowLeft: this.index - 1, ArrowRight: this.index + 1, Home: 0, End: last };
    const target = this.index < 0 && event.key.startsWith("Arrow") && event.key in moves ? last : moves[event.key];
    if (target !== undefined) this.select(Math.max(0, Math.min(last, target)), 0);
    else if (event.key === "Escape") this.hide();
    else if (event.key === "+" && zoom) {
      const centre = stops.at(this.index)!.x;
      zoom([(stops[0]!.x + centre) / 2, (stops[last]!.x + centre) / 2]);
    } else return;
    event.preventDefault();
  }

  private select(index: number, height: number): void {
    const { places, probe } = this.chart!;
    const { x, y } = places[index]!;
    if (index !== this.index) fill(this.tip, probe.describe(index));
    this.index = index;
    this.mark(x, 1);
    const { offsetWidth, offsetHeight } = this.tip;
    const room = this.stage.clientWidth - offsetWidth;
    const left = x > this.stage.clientWidth / 2 ? x - offsetWidth - 14 : x + 14;
    const top = (y ?? height) - offsetHeight - 16;
    this.tip.style.translate = `${Math.max(0, Math.min(room, left))}px ${Math.max(0, top)}px`;
  }

  private mark(left: number, width: number): void {
    this.cursor.hidden = false;
    this.cursor.classList.toggle("brush", width > 1);
    Object.assign(this.cursor.style, { translate: `${left}px`, width: `${width}px` });
  }

  private hide(): void {
    this.index = -1;
    this.anchor = null;
    this.cursor.hidden = true;
    this.tip.replaceChildren();
  }
}
