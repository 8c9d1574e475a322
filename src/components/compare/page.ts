import { lastObserved } from "../../../core/answers/moves.js";
import { SIZES } from "../../../core/methods/amount.js";
import { dayStart } from "../../../core/time.js";
import type { CountryRates, Period, SeriesCountry } from "../../shared/model/country.js";
import type { SiteModel } from "../../shared/model/site.js";
import { html } from "../../shared/text/html.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { choice, figure, legChoice, menu, panel } from "../common/parts/controls.js";
import { byName } from "../common/parts/places.js";
import { COMPARE_RANGES, MEASURES, type Measure } from "./measures.js";

export interface ComparedCountry {
  currency: string;
  slug: string;
  name: string;
  /** The leading board, or the name of another publisher's series. */
  venue: string;
  first: number;
  periods: readonly Period[];
  /** The slot of its last ad, where that is out of date. */
  staleSince?: number;
  /** For a currency that never had an ad, the publisher whose series is shown instead. `credit` is a whole sentence. */
  other?: { publisher: string; license: string | null; credit: string; last: number };
}

export interface CompareData {
  countries: ComparedCountry[];
  sizes: number[];
  /** The currencies shown until the reader chooses. */
  initial: string[];
  /** The premium, unless no currency has a clear one. */
  measure: Measure;
}

const INITIAL_COUNT = 4;

/** The default selection: the highest clear premiums or, with none, the narrowest ranges. Stale rates are left out. */
function opening(countries: readonly CountryRates[]): Pick<CompareData, "initial" | "measure"> {
  const rates = countries.flatMap(({ boards: [board] }) => (board!.fresh && board!.latest.spot.graded) || []);
  const clear = rates.filter((rate) => rate.premium_clear).sort((a, b) => b.premium! - a.premium!);
  const width = ({ mid, range_low, range_high }: (typeof rates)[number]): number => (range_high - range_low) / mid;
  const shown = clear.length > 0 ? clear : rates.sort((a, b) => width(a) - width(b));
  return {
    initial: shown.slice(0, INITIAL_COUNT).map(({ currency }) => currency),
    measure: clear.length > 0 ? "premium" : "change",
  };
}

/** Null for a currency that has only an official series. */
function entryOf(
  { message, format, lang }: PageContext,
  country: CountryRates | SeriesCountry,
): ComparedCountry | null {
  const { currency, slug, name } = country.place;
  const place = { currency, slug, name: name[lang] };
  const board = "boards" in country ? country.boards[0] : undefined;
  const [series] = country.series;
  if (series && series.kind !== "official" && !(board && lastObserved(board.latest.spot.rows))) {
    const { publisher, license, kind, latest } = series;
    const by = format.isolate(license ? `${series.credit} (${license})` : series.credit);
    const credit = message("compare.other", { name: place.name, kind: message(`country.kinds.${kind}`), credit: by });
    const other = { publisher, license, credit, last: dayStart(latest.date) };
    return { ...place, venue: series.name, first: dayStart(series.first), periods: [], other };
  }
  if (!board) return null;
  const { venue, first, periods, fresh, time } = board;
  return { ...place, venue, first, periods, staleSince: fresh ? undefined : time };
}

/** Fills compare.md. */
export function compareView(context: PageContext, { countries, seriesCountries }: SiteModel): PageView {
  const { message } = context;
  const about = { title: message("compare.title"), description: message("compare.lead") };
  const entries = byName(context, [...countries, ...seriesCountries]).flatMap((each) => entryOf(context, each) ?? []);
  if (entries.length === 0) return { ...about, parts: {} };
  const read = countries.flatMap(({ boards }) => boards[0]!.latest.spot.rows.map((row) => row.size_usd));
  const data: CompareData = { countries: entries, sizes: [...new Set([...SIZES, ...read])], ...opening(countries) };
  const options = entries.map(({ currency, name }) => [currency, `${name} (${currency})`] as const);
  const measures = MEASURES.map((measure) => [measure, message(`compare.measures.${measure}.name`)] as const);
  const ranges = COMPARE_RANGES.map((range) => [range, message(`controls.ranges.${range}`)] as const);
  const dates = (["from", "to"] as const).map(
    (name) =>
      html`<label class="field"><span>${message(`compare.${name}`)}</span><input type="date" name="${name}" max="9999-12-31"></label>`,
  );
  const controls = html`<form class="controls" autocomplete="off">${choice("measure", message("compare.measure"), measures, data.measure)}
    ${choice("range", message("controls.range"), ranges)}
    <div class="pair">${dates}</div>
    <div class="pair">${menu("add", message("compare.add"), [["", message("compare.choose")], ...options])}
    <button type="button" class="add" disabled>${message("compare.confirm")}</button></div>
    <details class="leg-details"><summary>${message("controls.details")}</summary>${legChoice(context)}
    <p class="note">${message("controls.legNote")}</p></details></form>
    <ul class="chips" style="--count:${data.initial.length}"></ul>`;
  const chart = figure(context, {
    id: "compare",
    title: message(`compare.measures.${data.measure}.title`),
    subtitle: "",
    controls,
    panels: panel("rate"),
    note: html`<span class="about">${message(`compare.measures.${data.measure}.note`)}</span> ${message("compare.note")}
      <span class="remarks" role="status"></span>`,
  });
  return { ...about, parts: { chart }, script: { data, messages: ["compare", "chart"] } };
}
