import type { Place } from "../../../shared/model/country.js";
import { type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";

/** In the reader's alphabetical order. */
export function byName<Item extends { place: Place }>({ lang, format }: Locale, items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => format.compare(a.place.name[lang], b.place.name[lang]));
}

/** A link to a country's page. It is relative, so it works only from a top-level page such as `es/monitor`. */
export function countryLink({ lang }: Locale, { slug, name }: Place): Html {
  return html`<a href="countries/${slug}">${name[lang]}</a>`;
}

export function placeList(locale: Locale, places: readonly Place[]): Html {
  const items = places.map((place) => html`<li>${countryLink(locale, place)} <small>${place.currency}</small></li>`);
  return html`<ul class="names">${items}</ul>`;
}
