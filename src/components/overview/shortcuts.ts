import { type Html, html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { rateText } from "../../shared/text/wording.js";
import { oldMark, type RankedRate, sorted } from "./rankings.js";

/** A place that the search or a shortcut leads to. */
export interface Destination {
  currency: string;
  name: string;
  href: string;
  /** What a dollar costs there, in words. */
  price: string;
  /** The publisher and the date, where the price is not ours. */
  publisher?: string;
  date?: number;
  oldSince: number | null;
}

/** The rates, with the largest clear gaps first. */
export function destinationsOf(locale: Locale, rows: readonly RankedRate[]): Destination[] {
  return sorted(locale, rows, "premium", true).map(({ currency, name, href, ask, graded, oldSince }) => {
    const price =
      ask === null
        ? locale.message("overview.noSeller")
        : locale.message("overview.price", { price: rateText(locale, ask, graded), code: currency });
    return { currency, name, href, price, oldSince };
  });
}

export function priceLine(locale: Locale, { price, date, oldSince }: Destination): Html {
  const whose =
    date !== undefined &&
    html`<small>${locale.message("overview.byOthers", { date: locale.format.date(date) })}</small>`;
  return html`<span class="price">${price}</span>${whose}${oldMark(locale, oldSince)}`;
}

const SHORTCUTS = 4;

/** The reader's own country, then those opened last, then others: always as many, so that the page does not shift. */
export function shortcuts(
  locale: Locale,
  all: readonly Destination[],
  own?: Destination,
  recent: readonly Destination[] = [],
): Html {
  const items = [...new Set([...(own ? [own] : []), ...recent, ...all])].slice(0, SHORTCUTS).map((place) => {
    const reason = place === own ? "own" : recent.includes(place) && "recent";
    return html`<li class="${reason}"><a href="${place.href}">${reason && html`<em>${locale.message(`overview.${reason}`)}</em>`}
      <b>${place.name}</b>${priceLine(locale, place)}</a></li>`;
  });
  return html`${items}`;
}
