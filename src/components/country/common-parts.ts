import { address } from "../../shared/addresses.js";
import type { CountryRates, SeriesCountry } from "../../shared/model/country.js";
import { html } from "../../shared/text/html.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { choice } from "../common/parts/controls.js";
import { glance } from "./glance.js";
import { previewPath } from "./preview-paths.js";
import { yearsFigure } from "./years-figure.js";

/** What a country's page has, whether its rate is ours or another publisher's. `files` names its files in the API. */
export function commonView(
  context: PageContext,
  country: CountryRates | SeriesCountry,
  files: readonly string[],
): Omit<PageView, "description"> {
  const { message, format, lang, site, root, filesRoot } = context;
  const { place, series, dataset } = country;
  const { currency, regions } = place;
  const parts = {
    name: place.name[lang],
    currency,
    currencyName: format.currency(currency),
    unitChoice: choice("unit", message("converter.unit"), Object.entries({ usd: "USD", local: currency })),
    glance: glance(context, country),
    years: series.length > 0 && yearsFigure(context, place, series, "boards" in country),
    dataLink: html`<a href="${root}${address(lang, "data")}">${message("country.allData")}</a>`,
    files: files.map((name) => html`<li><a href="${filesRoot}api/v1/${currency}/${name}" dir="ltr">${name}</a></li>`),
    members: regions.length > 1 && format.list(regions.map((code) => format.region(code))),
  };
  return {
    title: message("country.title", parts),
    parts,
    dataset,
    preview: site.baseUrl && previewPath(country, lang),
  };
}

export const SERIES_FILES = ["series.csv", "series-notice.txt"];
