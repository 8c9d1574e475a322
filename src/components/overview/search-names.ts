import { cached } from "../../../core/cached.js";
import { foldName } from "../../../core/currencies/fold.js";
import { nameLister } from "../../../core/currencies/names.js";
import { placesInUse } from "../../data/model/places.js";
import type { Place } from "../../shared/model/country.js";
import { LANGUAGES } from "../../shared/text/languages.js";
import type { Locale } from "../../shared/text/locale.js";
import type { SearchEntry } from "./search.js";

const { ofCurrency, ofCountry } = nameLister(Object.values(LANGUAGES).map(({ locale }) => locale));

/** The searchable names by currency or country code. They are slow to list, and so are shared by all languages. */
const made = new Map<string, string[]>();

const namesOf = (code: string, list: () => string[]): string[] => cached(made, code, () => [...new Set(list())]);

/** The search index: the site's currencies and every other in use, so that the search can say which have no rate. */
export function searchEntries({ lang, format }: Locale, places: readonly Place[]): Record<string, SearchEntry> {
  const entries = [...placesInUse(), ...places].map(({ currency, name, regions }): [string, SearchEntry] => {
    // The country whose code starts the currency's code is its issuer, and is not listed among the other members.
    const issuer = regions.filter((region) => currency.startsWith(region));
    const names = namesOf(currency, () => [
      ...Object.values(name).map(foldName),
      ...ofCurrency(currency),
      ...issuer.flatMap(ofCountry),
    ]);
    const members = regions
      .filter((region) => !issuer.includes(region))
      .map((region) => ({ name: format.region(region), names: namesOf(region, () => ofCountry(region)) }));
    return [currency, { name: name[lang], names, members }];
  });
  return Object.fromEntries(entries);
}
