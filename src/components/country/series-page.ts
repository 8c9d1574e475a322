import type { SeriesCountry } from "../../shared/model/country.js";
import { type Html, html } from "../../shared/text/html.js";
import { publishedText, seriesSummary } from "../../shared/text/summary.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { commonView, SERIES_FILES } from "./common-parts.js";
import { FIRST_ORDER, publishedConversions } from "./converter.js";
import { bigNumber, unpricedNotice } from "./headline.js";
import type { CountryData } from "./page.js";

/** The headline for another publisher's rate, with its date and its credit. */
function seriesHeadline(context: PageContext, { place, series, unpriced }: SeriesCountry): Html {
  const { message, format } = context;
  const { latest, kind, publisher, url, stuckSince } = series[0]!;
  const code = place.currency;
  const number = (name: "ask" | "bid" | "mid", label: string, hint: string): Html =>
    bigNumber(
      label,
      { name, value: latest[name], shown: publishedText(context, latest[name]) },
      hint,
      name === "mid" ? "price alone" : "price",
    );
  const numbers =
    latest.ask === null || latest.bid === null
      ? number("mid", message("country.worth"), message("country.perDollar", { code }))
      : [
          number("ask", message("rate.pay"), message("rate.payHint", { code })),
          number("bid", message("rate.get"), message("rate.getHint", { code })),
        ];
  const day = Date.parse(latest.date);
  return html`<dl class="numbers">${numbers}</dl>
    <p class="dated">${message("country.published", { date: format.date(day) })}
    <span class="age" data-since="${day}" data-daily></span></p>
    ${stuckSince && html`<p class="warning">${message("country.stuck", { date: format.date(Date.parse(stuckSince)) })}</p>`}
    <p class="whose">${message("country.theirs", { publisher, kind })} ${url && html`<a href="${url}">${message("country.theirSite")}</a>`}</p>
    <p class="basis">${unpriced ? unpricedNotice(context, unpriced) : message("country.noBoard")}</p>`;
}

/** Fills countries/[slug].md for a currency that has other publishers' series and no board. */
export function seriesCountryView(context: PageContext, country: SeriesCountry): PageView {
  const { message, format, lang } = context;
  const { place, series, unpriced } = country;
  const [name, currency] = [place.name[lang], place.currency];
  const common = commonView(context, country, SERIES_FILES);
  return {
    ...common,
    description: seriesSummary(context, name, currency, series[0]!),
    parts: {
      ...common.parts,
      headline: seriesHeadline(context, country),
      conversions: publishedConversions(context, currency, series[0]!, FIRST_ORDER),
      dated: message("country.published", { date: format.date(Date.parse(series[0]!.latest.date)) }),
      otherChoice: false,
    },
    script: {
      data: {
        name,
        currency,
        boards: [],
        months: [],
        currencies: [],
        series,
        unpriced,
        signals: [],
      } satisfies CountryData,
      messages: ["country", "chart", "controls", "converter"],
    },
  };
}
