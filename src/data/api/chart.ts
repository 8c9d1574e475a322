import { parseHTML } from "linkedom";
import { address } from "../../shared/addresses.js";
import { headlineWeek } from "../../shared/charts/headline-week.js";
import { HistoryChart } from "../../shared/charts/history.js";
import { pictureSvg } from "../../shared/charts/picture.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { Site } from "../../shared/model/site.js";
import { historyCaption } from "../../shared/text/describe.js";
import { rateSummary, remarks, timeSummary } from "../../shared/text/summary.js";
import { TRANSLATIONS } from "../../shared/text/translations.js";

/** The standalone `chart.svg`, 1200 by 630, which also serves as a link preview. */
export function renderChart(site: Site, country: CountryRates): string {
  const locale = TRANSLATIONS.en;
  const { place, boards } = country;
  const board = boards[0]!;
  const { size, history } = headlineWeek(country);
  const chart = new HistoryChart(history, { log: false, official: null });
  const page = site.baseUrl ? ` ${site.baseUrl}${address("en", `countries/${place.slug}`)}` : "";
  const caption = historyCaption(locale, place.currency, board.venue, size, history, chart.log);
  return pictureSvg(locale, parseHTML("<html><body></body></html>").document, {
    title: rateSummary(locale, place.name.en, board.latest.spot),
    subtitle: [timeSummary(locale, board, "spot"), ...remarks(locale, board.latest.spot)].join(" "),
    source: [caption, `${locale.message("site.source", { licence: site.licence.name })}${page}`],
    simulated: site.simulated,
    keys: chart.keys(locale),
    panels: [{ height: 418 }],
    draw: ([frame]) => chart.draw([["rate", frame!]]),
  });
}
