import { parseHTML } from "linkedom";
import { HistoryChart } from "./charts/history.js";
import { worldShapes } from "./charts/map.js";
import { pictureSvg } from "./charts/picture.js";
import { en } from "./messages/en.js";
import { es } from "./messages/es.js";
import { fr } from "./messages/fr.js";
import { proseEn } from "./messages/prose-en.js";
import { proseEs } from "./messages/prose-es.js";
import { proseFr } from "./messages/prose-fr.js";
import { LANGS, type Lang, type RenderChart, type RenderSite } from "./model.js";
import { benchmarksSheet } from "./pages/benchmarks.js";
import { compareSheet } from "./pages/compare.js";
import { countrySheet, headlineWeek } from "./pages/country.js";
import { dataSheet } from "./pages/data.js";
import { address, intro, layout, type PageVoice } from "./pages/layout.js";
import { methodSheet } from "./pages/method.js";
import { overviewSheet, searchTerms } from "./pages/overview.js";
import { statusSheet } from "./pages/status.js";
import { historyCaption } from "./parts/describe.js";
import { leadingRow } from "./parts/headline.js";
import { Format } from "./text/format.js";

export const VOICES: Record<Lang, PageVoice> = {
  en: { lang: "en", t: en, p: proseEn, f: new Format("en") },
  es: { lang: "es", t: es, p: proseEs, f: new Format("es") },
  fr: { lang: "fr", t: fr, p: proseFr, f: new Format("fr") },
};

export const renderSite: RenderSite = function* (model) {
  const { site, countries } = model;
  const formats = LANGS.map((lang) => VOICES[lang].f);
  const shared = { shapes: worldShapes(), terms: searchTerms(countries, formats) };
  for (const lang of LANGS) {
    const voice = VOICES[lang];
    yield layout(voice, site, overviewSheet(voice, model, shared));
    for (const sheet of [compareSheet, benchmarksSheet, dataSheet, methodSheet, statusSheet]) {
      yield layout(voice, site, sheet(voice, model));
    }
    for (const country of countries) yield layout(voice, site, countrySheet(voice, site, country));
  }
  const { title, lead } = proseEn.notFound;
  yield layout(VOICES.en, site, { name: "404", title, description: lead, main: intro(title, lead) });
};

export const renderChart: RenderChart = (site, country) => {
  const voice = VOICES.en;
  const { t, f } = voice;
  const { place, boards } = country;
  const { size, history } = headlineWeek(country);
  const row = leadingRow(boards[0]!.latest.spot);
  const chart = new HistoryChart(history, { log: false, official: true });
  const page = site.baseUrl ? ` ${site.baseUrl}${address("en", `countries/${place.slug}`)}` : "";
  return pictureSvg(voice, parseHTML("<html><body></body></html>").document, {
    title: `${place.name.en}: you pay ${f.price(row.ask)} and you get ${f.price(row.bid)} ${place.currency} for a dollar`,
    subtitle: historyCaption(voice, place.currency, boards[0]!.venue, size, history, chart.log),
    source: `${t.rate.observed} ${f.instant(row.observed_at)}. ${t.site.source(site.licence.name)}${page}`,
    simulated: site.simulated,
    keys: chart.keys(voice),
    panels: [{ height: 440 }],
    draw: ([frame]) => chart.draw([["rate", frame!]]),
  });
};
