import { SIZES } from "../../../core/methods/amount.js";
import type { CountryRates, Period } from "../../shared/model/country.js";
import type { SiteModel } from "../../shared/model/site.js";
import { html } from "../../shared/text/html.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { choice, figure, legChoice, menu, panel } from "../common/parts/controls.js";
import { byName } from "../common/parts/places.js";
import { COMPARE_RANGES, MEASURES, type Measure } from "./measures.js";

export interface CompareData {
  countries: {
    currency: string;
    slug: string;
    name: string;
    venue: string;
    first: number;
    periods: readonly Period[];
    /** The slot of its last ad, where that is out of date. */
    staleSince?: number;
  }[];
  sizes: number[];
  /** The currencies shown until the reader chooses. */
  initial: string[];
  /** The premium, unless no currency has a clear one. */
  measure: Measure;
}

const INITIAL_COUNT = 4;

/** The highest clear premiums or, with none, the surest rates. An old rate is never among them. */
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

/** Fills compare.md. */
export function compareView(context: PageContext, { countries }: SiteModel): PageView {
  const { message, lang } = context;
  const about = { title: message("compare.title"), description: message("compare.lead") };
  if (countries.length === 0) return { ...about, parts: {} };
  const entries = byName(context, countries).map(({ place, boards: [board] }) => {
    const { venue, first, periods, fresh, time } = board!;
    const { currency, slug, name } = place;
    return { currency, slug, name: name[lang], venue, first, periods, staleSince: fresh ? undefined : time };
  });
  const read = countries.flatMap(({ boards }) => boards[0]!.latest.spot.rows.map((row) => row.size_usd));
  const data: CompareData = { countries: entries, sizes: [...new Set([...SIZES, ...read])], ...opening(countries) };
  const options = entries.map(({ currency, name }) => [currency, `${name} (${currency})`] as const);
  const measures = MEASURES.map((measure) => [measure, message(`compare.measures.${measure}.name`)] as const);
  const ranges = COMPARE_RANGES.map((range) => [range, message(`controls.ranges.${range}`)] as const);
  const controls = html`<form class="controls" autocomplete="off">${choice("measure", message("compare.measure"), measures, data.measure)}
    ${choice("range", message("controls.range"), ranges)}
    ${menu("add", message("compare.add"), [["", message("compare.choose")], ...options])}
    <details class="leg-details"><summary>${message("controls.details")}</summary>${legChoice(context)}
    <p class="note">${message("controls.legNote")}</p></details></form>
    <ul class="chips" style="--count:${data.initial.length}"></ul>`;
  const chart = figure(context, {
    id: "compare",
    title: message(`compare.measures.${data.measure}.title`),
    subtitle: message(`compare.measures.${data.measure}.note`),
    controls,
    panels: panel("rate"),
    note: html`${message("compare.note")} <span class="remarks" role="status"></span>`,
  });
  return { ...about, parts: { chart }, script: { data, messages: ["compare", "chart"] } };
}
