import { address } from "../../shared/addresses.js";
import type { Place } from "../../shared/model/country.js";
import { type Content, html } from "../../shared/text/html.js";
import type { PageContext } from "../common/layout/view.js";
import { choice } from "../common/parts/controls.js";

/** What every country's page has, whoever its number comes from. `files` are the names of its files in the API. */
export function commonParts(context: PageContext, place: Place, files: readonly string[]): Record<string, Content> {
  const { message, format, lang, root, filesRoot } = context;
  const { currency, regions } = place;
  return {
    name: place.name[lang],
    currency,
    currencyName: format.currency(currency),
    unitChoice: choice("unit", message("converter.unit"), Object.entries({ usd: "USD", local: currency })),
    dataLink: html`<a href="${root}${address(lang, "data")}">${message("country.allData")}</a>`,
    files: files.map((name) => html`<li><a href="${filesRoot}api/v1/${currency}/${name}" dir="ltr">${name}</a></li>`),
    members: regions.length > 1 && format.list(regions.map((code) => format.region(code))),
  };
}

export const SERIES_FILES = ["series.csv", "series-notice.txt"];
