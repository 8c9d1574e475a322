import type { z } from "zod";
import { headline } from "../../../core/answers/headline.js";
import type { Preamble } from "../../../core/answers/schemas.js";
import type { Snapshot } from "../../../core/answers/snapshot.js";
import { groupBy } from "../../../core/group-by.js";
import { pick } from "../../../core/pick.js";
import type { RateRow } from "../../../core/rates/derived-tables.js";
import { formatTime } from "../../../core/time.js";
import { API, pagePath } from "../../shared/api-paths.js";
import type { BoardRates, CountryRates, Place, SeriesCountry } from "../../shared/model/country.js";
import type { Site } from "../../shared/model/site.js";
import type { SiteFile } from "../cache/entry.js";
import { SIMULATED_NOTICE } from "../cache/month-table.js";
import type { WrittenApiFile } from "./files.js";
import {
  type CURRENCY_LIST,
  DEPTH_COLUMNS,
  HEADLINE_COLUMNS,
  type LATEST_ENTRY,
  type LATEST_LEG,
  type LATEST_OF_ALL,
  type LATEST_OF_ONE,
  type LATEST_VENUE,
  type LISTED_PLACE,
  type RATE_ROW,
  type SURENESS,
} from "./json-schemas.js";

/** The members that every JSON file starts with. */
export function preamble({ simulated, licence }: Site): Preamble {
  return { simulated, ...(simulated && { notice: SIMULATED_NOTICE }), license: licence.name };
}

/** A JSON file for the cache. `name` is its path under `api/v1/`. */
export function jsonFile(name: string, value: object): SiteFile {
  return [API + name, `${JSON.stringify(value)}\n`];
}

/** A row as `export --format json` gives it. */
function rowJson(row: RateRow): z.infer<typeof RATE_ROW> {
  return { ...row, time: formatTime(row.time), observed_at: formatTime(row.observed_at) };
}

function surenessJson({ graded, move }: Snapshot): z.infer<typeof SURENESS> {
  return {
    range_low: graded?.range_low ?? null,
    range_high: graded?.range_high ?? null,
    grade: graded?.grade ?? null,
    premium_clear: graded?.premium_clear ?? null,
    change_clear: move?.clear ?? null,
  };
}

function legJson(snapshot: Snapshot, everySize: boolean): z.infer<typeof LATEST_LEG> {
  const { rows, graded, move } = snapshot;
  const row = headline(rows);
  return {
    reference_mid: graded?.mid ?? null,
    reference_premium: graded?.premium ?? null,
    change_24h: move?.change ?? null,
    headline: row ? rowJson(row) : null,
    ...(everySize && { rates: rows.map(rowJson) }),
    ...surenessJson(snapshot),
  };
}

function boardJson(
  { venue, time, latest, official, depth }: BoardRates,
  everySize: boolean,
): z.infer<typeof LATEST_VENUE> {
  return {
    venue,
    time: formatTime(time),
    official: official && pick(official, ["rate", "date", "source", "provider"]),
    spot: legJson(latest.spot, everySize),
    p2p: legJson(latest.p2p, everySize),
    ...(everySize && { depth: depth.map((side) => pick(side, DEPTH_COLUMNS)) }),
  };
}

/** A currency's entry. The leading board's headline is repeated at its top level, where most callers look. */
function currencyJson({ place, boards }: CountryRates, everySize: boolean): z.infer<typeof LATEST_ENTRY> {
  const { venue, time, latest } = boards[0]!;
  const row = headline(latest.spot.rows);
  return {
    currency: place.currency,
    name: place.name.en,
    leading_venue: venue,
    time: formatTime(time),
    ...Object.fromEntries(HEADLINE_COLUMNS.map((name) => [name, row?.[name] ?? null])),
    venues: boards.map((board) => boardJson(board, everySize)),
    ...surenessJson(latest.spot),
    change_24h: latest.spot.move?.change ?? null,
  };
}

export function latestOfCurrency(site: Site, country: CountryRates): z.infer<typeof LATEST_OF_ONE> {
  return { ...preamble(site), ...currencyJson(country, true) };
}

/**
 * The contents of latest.json. They must not depend on the build's time, because a deploy is checked by comparing the
 * served file with the built one.
 */
export function latestOfAll(site: Site, countries: readonly CountryRates[]): z.infer<typeof LATEST_OF_ALL> {
  const time = site.latest === null ? null : formatTime(site.latest);
  return { ...preamble(site), time, currencies: countries.map((country) => currencyJson(country, false)) };
}

function placeJson({ currency, slug, name, regions }: Place): z.infer<typeof LISTED_PLACE> {
  return { currency, slug, name: name.en, names: name, countries: [...regions], page: pagePath(slug) };
}

/**
 * The contents of currencies.json. A currency with no board is left out of `currencies`, because programs that read
 * that list expect a venue.
 */
export function currencyList(
  site: Site,
  countries: readonly CountryRates[],
  seriesCountries: readonly SeriesCountry[],
  written: readonly WrittenApiFile[],
): z.infer<typeof CURRENCY_LIST> {
  const byCurrency = groupBy(written, ({ parameters }) => parameters.currency);
  const filesOf = ({ currency }: Place): string[] => byCurrency.get(currency)!.map(({ path }) => API + path);
  const currencies = countries.map(({ place, boards, months }) => ({
    ...placeJson(place),
    leading_venue: boards[0]!.venue,
    venues: boards.map(({ venue, first, time }) => ({ venue, first: formatTime(first), last: formatTime(time) })),
    months: [...months],
    files: filesOf(place),
  }));
  const other_series = [...countries, ...seriesCountries]
    .filter(({ series }) => series.length > 0)
    .map(({ place, series }) => ({
      ...placeJson(place),
      series: series.map((each) => ({
        ...pick(each, ["name", "kind", "publisher", "license", "credit", "url", "first"]),
        last: each.latest.date,
      })),
      files: filesOf(place).filter((path) => path.includes("series")),
    }));
  return { ...preamble(site), base_url: site.baseUrl, currencies, other_series };
}
