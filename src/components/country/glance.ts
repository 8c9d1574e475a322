import { DAY, SLOT } from "../../../core/time.js";
import { poorStretches, sinceRebase } from "../../shared/chart-data/trace.js";
import { SCREEN } from "../../shared/charts/frame.js";
import { headlineWeek } from "../../shared/charts/headline-week.js";
import { type Outline, outlineExtent, outlineShapes } from "../../shared/charts/outline.js";
import { rangesOf } from "../../shared/charts/range.js";
import { OTHERS_STEP } from "../../shared/charts/years.js";
import type { CountryRates, SeriesCountry } from "../../shared/model/country.js";
import { type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { publishedText } from "../../shared/text/summary.js";
import { priceText } from "../../shared/text/wording.js";
import { legend } from "../common/parts/controls.js";

// The small static chart that a reader without JavaScript gets.

function outlineOf(country: CountryRates | SeriesCountry): Outline {
  if (!("boards" in country)) {
    const line = country.year.map(([time, value]) => ({ time, value }));
    return { span: [line[0]!.time, line.at(-1)!.time], step: OTHERS_STEP, line, band: [], poor: [] };
  }
  const { points, span } = headlineWeek(country).history;
  const kept = sinceRebase(points);
  const line = kept.flatMap(({ time, mid, grade }) => (grade === "poor" ? [] : [{ time, value: mid! }]));
  return { span, step: SLOT, line, band: rangesOf(kept), poor: poorStretches(kept, SLOT) };
}

const drawn = new WeakMap<object, { outline: Outline; shapes: Html }>();

/** The chart's shapes. They hold no text, so they are drawn once for all languages. */
export function recentOutline(country: CountryRates | SeriesCountry): { outline: Outline; shapes: Html } {
  if (!drawn.has(country)) {
    const outline = outlineOf(country);
    drawn.set(country, { outline, shapes: outlineShapes(outline, SCREEN) });
  }
  return drawn.get(country)!;
}

export function glanceTitle({ message }: Locale, country: CountryRates | SeriesCountry): string {
  if (!("boards" in country)) return message("country.glanceYear");
  return message("country.glance", { venue: sourceName(country.boards[0]!.venue) });
}

export function glance(locale: Locale, country: CountryRates | SeriesCountry): Html | false {
  const { message, format } = locale;
  const { outline, shapes } = recentOutline(country);
  const { span, line, band, poor } = outline;
  if (line.length + band.length === 0) return false;
  const board = "boards" in country ? country.boards[0]! : null;
  const [low, high] = outlineExtent(outline).map((end) =>
    board ? priceText(locale, end, board.latest.spot.graded) : publishedText(locale, end),
  );
  const label = (time: number): string => (board && span[1] - span[0] < DAY ? format.instant(time) : format.date(time));
  const keys = legend([
    { label: message("chart.band"), colour: "rate", shape: "band" },
    ...(poor.length > 0 ? [{ label: message("chart.poor"), colour: "warn", shape: "band" } as const] : []),
  ]);
  return html`<figure class="glance"><figcaption><b>${glanceTitle(locale, country)}</b> <span>${message("country.between", { low, high })}</span></figcaption>
    <svg viewBox="0 0 1000 200" preserveAspectRatio="none" aria-hidden="true">${shapes}</svg>
    <p dir="ltr"><span dir="auto">${span[0] < span[1] ? label(span[0]) : message("chart.firstSlot")}</span><span dir="auto">${label(span[1])}</span></p>
    ${board && html`<ul class="legend">${keys}</ul>`}</figure>`;
}
