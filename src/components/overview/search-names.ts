import { cached } from "../../../core/cached.js";
import { foldName } from "../../../core/currencies/fold.js";
import { nameLister } from "../../../core/currencies/names.js";
import { placesInUse } from "../../data/model/places.js";
import type { Place } from "../../shared/model/country.js";
import { LANGUAGES } from "../../shared/text/languages.js";
import type { Locale } from "../../shared/text/locale.js";
import type { SearchEntry } from "./search.js";

const { ofCurrency, ofCountry } = nameLister(Object.values(LANGUAGES).map(({ locale }) => locale));

/** The same in every language, and slow to make. */
const made = new Map<string, string[]>();

const namesOf = (code: string, list: () => string[]): string[] => cached(made, code, () => [...new Set(list())]);

/** The site's own places, and every other currency in use, so that the search can say which have no rate. */
export function searchEntries({ lang, format }: Locale, places: readonly Place[]): Record<string, SearchEntry> {
  const entries = [...placesInUse(), ...places].map(({ currency, name, regions }): [string, SearchEntry] => {
    // A country that the place is named after is no member of it, but the place itself.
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
