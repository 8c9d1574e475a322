import { foldName } from "../../../core/currencies/fold.js";
import { namesOnlyDollar } from "../../../core/currencies/question.js";
import { matchNames } from "../../../core/currencies/search.js";
import { type Html, html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { type Destination, priceLine } from "./shortcuts.js";

interface Named {
  /** In the page's language. */
  name: string;
  /** The names in every language, normalised by `foldName`. */
  names: string[];
}

/** A currency's place, and the other countries that use the currency. */
export interface SearchEntry extends Named {
  members: Named[];
}

const MOST_RESULTS = 8;

/** For a shared currency, the member country that the query matches better than it matches the currency's own names. */
function memberMeant(entry: SearchEntry, currency: string, typed: string): string | undefined {
  const members = entry.members.map(({ name, names }) => [name, [...names, ...entry.names]]);
  const best = matchNames({ [currency]: entry.names, ...Object.fromEntries(members) }, typed)[0]?.currency;
  return best === currency ? undefined : best;
}

/** A link for each place that matches the query, and a plain line for each best match that has no rate. */
export function searchResults(
  locale: Locale,
  entries: Readonly<Record<string, SearchEntry>>,
  destinations: readonly Destination[],
  typed: string,
  own?: string,
): Html {
  const { message } = locale;
  const places = new Map(destinations.map((to) => [to.currency, to]));
  const names = Object.entries(entries).map(([currency, entry]) => [
    currency,
    [entry, ...entry.members].flatMap(({ names }) => names),
  ]);
  const matches = matchNames(Object.fromEntries(names), typed);
  const best = matches[0]?.rank ?? Number.POSITIVE_INFINITY;
  // Of equal matches, the reader's own comes first, then one by the name on this page: "Ma" means Malawi before Mali.
  const nearness = (currency: string): number =>
    [currency === own, foldName(entries[currency]!.name).startsWith(foldName(typed)), true].indexOf(true) +
    (places.has(currency) ? 0 : 3);
  const found = matches
    .filter(({ currency, rank }) => places.has(currency) || rank === best)
    .sort((a, b) => a.rank - b.rank || nearness(a.currency) - nearness(b.currency))
    .map(({ currency }) => currency);
  // "Dólar hoy" asks for the reader's own currency.
  if (own && best > 1 && namesOnlyDollar(typed)) found.unshift(own);
  const lines = [...new Set(found)].slice(0, MOST_RESULTS).map((currency) => {
    const [entry, place] = [entries[currency]!, places.get(currency)];
    const member = memberMeant(entry, currency, typed);
    const title = html`<div>${member ?? entry.name}${member && place && html`<small>${entry.name}</small>`}</div>`;
    if (place) return html`<a href="${place.href}">${title} <span>${priceLine(locale, place)}</span></a>`;
    const reason = currency === "USD" ? message("overview.usesDollar") : message("overview.noRate", { code: currency });
    return html`<div>${title} <span>${reason}</span></div>`;
  });
  return html`${lines.length > 0 ? lines : html`<p>${message("overview.noMatch")}</p>`}`;
}
