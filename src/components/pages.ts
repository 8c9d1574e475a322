import type { SiteModel } from "../shared/model/site.js";
import { accuracyView } from "./accuracy/page.js";
import { apiView } from "./api/page.js";
import { benchmarksView } from "./benchmarks/page.js";
import type { PageContext, PageView } from "./common/layout/view.js";
import { compareView } from "./compare/page.js";
import { countryView } from "./country/page.js";
import { seriesCountryView } from "./country/series-page.js";
import { dataView } from "./data/page.js";
import { methodView } from "./method/page.js";
import { monitorView } from "./monitor/page.js";
import { notFoundView } from "./not-found/page.js";
import { overviewView } from "./overview/page.js";
import { statusView } from "./status/page.js";

type View = (context: PageContext, model: SiteModel) => PageView;

/** What fills each of the site's pages, by the page's name. */
export function viewsOf({ countries, seriesCountries }: SiteModel): Map<string, View> {
  return new Map<string, View>([
    ["index", overviewView],
    ["monitor", monitorView],
    ["compare", compareView],
    ["benchmarks", benchmarksView],
    ["data", dataView],
    ["api", apiView],
    ["method", methodView],
    ["accuracy", accuracyView],
    ["status", statusView],
    ...countries.map((country): [string, View] => [
      `countries/${country.place.slug}`,
      (context) => countryView(context, country, countries),
    ]),
    ...seriesCountries.map((country): [string, View] => [
      `countries/${country.place.slug}`,
      (context) => seriesCountryView(context, country),
    ]),
    ["404", notFoundView],
  ]);
}
