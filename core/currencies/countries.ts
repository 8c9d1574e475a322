import { createRequire } from "node:module";
import { groupBy } from "../group-by.js";
import { COUNTRY_NAMES } from "./country-names.js";

export interface PanelCountry {
  /** ISO 3166-1 alpha-3. */
  iso3: string;
  /** In English. */
  country: string;
}

/** A currency's time as legal tender in a country, as CLDR has it. Both ends are included. */
type Tenure = { _from?: string; _to?: string; _tender?: string };

interface Region {
  /** ISO 3166-1 alpha-2. */
  code: string;
  place: PanelCountry;
  /** The country's own current currency first, then CLDR's order, in which a successor precedes what it replaces. */
  tenders: [currency: string, Tenure][];
}

/** A country is left out if it has used no currency but the dollar since this year. */
const FIRST_YEAR = "2009";

let regions: Region[] | undefined;
let latest: { day: string; users: Map<string | undefined, Region[]> } | undefined;

function loadRegions(): Region[] {
  const load = createRequire(import.meta.url);
  const tenures: Record<string, Record<string, Tenure>[]> = load("cldr-core/supplemental/currencyData.json")
    .supplemental.currencyData.region;
  const { codeMappings } = load("cldr-core/supplemental/codeMappings.json").supplemental;
  return Object.keys(COUNTRY_NAMES)
    .sort()
    .flatMap((code) => {
      // The first two letters of a national currency's code are its country's.
      const isOwn = ([currency, { _to }]: Region["tenders"][number]): boolean => currency.startsWith(code) && !_to;
      const tenders = tenures[code]!.flatMap((tenure) => Object.entries(tenure))
        .filter(([currency, { _tender }]) => currency !== "USD" && _tender !== "false")
        .sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
      if (tenders.every(([, { _to }]) => _to && _to < FIRST_YEAR)) return [];
      return { code, place: { iso3: codeMappings[code]._alpha3, country: COUNTRY_NAMES[code]! }, tenders };
    });
}

function currencyOn({ tenders }: Region, day: string): string | undefined {
  return tenders.find(([, { _from = day, _to = day }]) => _from <= day && day <= _to)?.[0];
}

/** The countries and territories whose main currency this was on a day. None has two, and the dollar has none. */
export function regionsUsing(currency: string, day: string): Region[] {
  regions ??= loadRegions();
  if (latest?.day !== day) latest = { day, users: groupBy(regions, (region) => currencyOn(region, day)) };
  return latest.users.get(currency) ?? [];
}

export function countriesUsing(currency: string, day: string): PanelCountry[] {
  return regionsUsing(currency, day).map(({ place }) => place);
}
