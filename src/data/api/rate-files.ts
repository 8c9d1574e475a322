import { withPrevious } from "../../../core/answers/previous.js";
import { dollarList, LISTED_BASES, leadingRate, onBase, trustedBases } from "../../../core/answers/rate-list.js";
import type { DayIndex, DayList, NameIndex, RateList } from "../../../core/answers/schemas.js";
import { dayList, officialBases } from "../../../core/client/day-list.js";
import { currencyNames } from "../../../core/currencies/names.js";
import { groupBy } from "../../../core/group-by.js";
import { formatNumber } from "../../../core/tables/csv.js";
import { dayOf } from "../../../core/time.js";
import { API, currencyPath } from "../../shared/api-paths.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { Site } from "../../shared/model/site.js";
import type { SiteFile } from "../cache/entry.js";
import type { Output } from "../cache/output.js";
import type { ApiSources } from "../model/sources.js";
import { jsonFile, preamble } from "./json.js";

// The files for programs that want one number for each currency.

/** Writes rates.json, the same list for other base currencies, and each currency's rate.txt. */
export function writeLatestRates(
  output: Output,
  site: Site,
  countries: readonly CountryRates[],
  { archive, history, kept }: ApiSources,
): void {
  const listed = dollarList(
    countries.map(({ boards }) => leadingRate(boards[0]!.latest.spot)),
    site.lastAd?.time ?? null,
    trustedBases(history.summary.officials),
  );
  const dollars: RateList = withPrevious(
    { ...preamble(site), ...listed },
    (_, currency) => countries.find(({ place }) => place.currency === currency)!.month.spot,
    (day) => kept.value("previous-bases", history.keyOf({ from: day, to: day }), () => officialBases(archive)(day)),
  );
  output.json(`${API}rates.json`, dollars);
  for (const base of LISTED_BASES) output.json(`${API}base/${base}.json`, onBase(dollars, base));
  // A bare number has no place to say that it is simulated.
  if (site.simulated) return;
  for (const [currency, rate] of Object.entries(dollars.rates)) {
    output.write(currencyPath(currency, "rate.txt"), formatNumber(rate));
  }
}

/** Writes a file for each day that has a fixing, and the index of those files. */
export function writeDays(output: Output, site: Site, { archive, history, kept, now }: ApiSources): void {
  const basesOn = officialBases(archive);
  for (const period of history.periods) {
    kept.files(
      output,
      `days-${period.name}`,
      history.keyOf(period) + site.licence.name,
      function* (): Generator<SiteFile> {
        for (const [date, rows] of groupBy(history.fixings("spot", period), (row) => row.date)) {
          if (rows.every((row) => row.fixing === null)) continue;
          const list: DayList = { ...preamble(site), ...dayList(date, rows, basesOn(date), now) };
          yield jsonFile(`days/${date}.json`, list);
        }
      },
    );
  }
  const folder = `${API}days/`;
  const days = [...output.sizes.keys()].flatMap((path) =>
    path.startsWith(folder) ? path.slice(folder.length, -".json".length) : [],
  );
  output.json(`${folder}index.json`, { ...preamble(site), days: days.sort() } satisfies DayIndex);
}

/** Writes names.json, in which the client looks up a country's name. */
export function writeNames(output: Output, site: Site, { kept, now }: ApiSources): void {
  const day = dayOf(site.latest ?? now);
  kept.files(output, "names", day + site.licence.name, () => [
    jsonFile("names.json", { ...preamble(site), names: currencyNames(day) } satisfies NameIndex),
  ]);
}
