import type { Place } from "../../shared/model/country.js";
import { type Html, html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { SHADE_STEPS } from "./rankings.js";
import { MAP_BOX, type Shape, worldShapes } from "./shapes.js";

export interface MapEntry {
  place: Place;
  href: string;
  shade: string;
  label: string;
}

/** The countries' shapes, which are slow to compute and so are shared by all languages. */
let world: Map<string, Shape> | undefined;

const KEYS = { "shade-1": "even", "shade-0": "below", "shade-others": "others", "shade-none": "none" } as const;

function mapKey({ message, format }: Locale, entries: readonly MapEntry[]): Html {
  const steps = [...SHADE_STEPS, null].map(
    (threshold, i) =>
      html`<li class="shade-${i + 2}">${threshold !== null && html`<span>${format.change(threshold, 0)}</span>`}</li>`,
  );
  const keys = Object.entries(KEYS)
    .filter(([shade]) => shade !== "shade-others" || entries.some((entry) => entry.shade === shade))
    .map(([shade, key]) => html`<p><i class="${shade}"></i>${message(`overview.key.${key}`)}</p>`);
  return html`<div class="map-key"><div><p>${message("overview.key.above")}</p><ol aria-hidden="true">${steps}</ol></div>
    ${keys}<p><i class="land"></i>${message("overview.key.uncovered")}</p></div>`;
}

/** The map's links are not tab stops, since the tables give a keyboard user the same links. */
export function worldMap(locale: Locale, entries: readonly MapEntry[]): Html {
  world ??= worldShapes();
  const shapes = world;
  const links = (draw: (shape: Shape) => Html | null): (Html | false)[] =>
    entries.map(({ place, href, shade, label }) => {
      const marks = place.regions.flatMap((code) => shapes.get(code) ?? []).flatMap((shape) => draw(shape) ?? []);
      return (
        marks.length > 0 &&
        html`<a href="${href}" tabindex="-1" data-currency="${place.currency}" class="${shade}"><title>${label}</title>${marks}</a>`
      );
    });
  const taken = new Set(entries.flatMap(({ place }) => place.regions.map((code) => shapes.get(code)?.path)));
  const rest = [...new Set([...shapes.values()].map(({ path }) => path))].filter((path) => !taken.has(path));
  return html`<svg class="map" viewBox="${MAP_BOX}" role="group" aria-label="${locale.message("overview.map")}">
    <pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="7" height="7"/><rect width="2.500" height="7"/></pattern>
    <path class="land" d="${rest}"/>
    ${links(({ path }) => (path ? html`<path d="${path}"/>` : null))}
    ${links(({ dot }) => dot && html`<circle cx="${dot[0]}" cy="${dot[1]}" r="5"/>`)}</svg>
    <div class="nearby"><div class="results" aria-live="polite"></div></div>${mapKey(locale, entries)}`;
}
