import { whyUnfit } from "../../../core/answers/fitness.js";
import { shownSize } from "../../../core/answers/headline.js";
import type { SignalFacts } from "../../../core/answers/signal-text.js";
import { FLAGS } from "../../../core/methods/flags.js";
import { pick } from "../../../core/pick.js";
import { address } from "../../shared/addresses.js";
import type { BoardRates, CountryRates, Unpriced } from "../../shared/model/country.js";
import type { OtherSeries } from "../../shared/model/others.js";
import { datedLine } from "../../shared/text/describe.js";
import { type Html, html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { fullSummary } from "../../shared/text/summary.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { menu } from "../common/parts/controls.js";
import { flagList } from "../common/parts/figures.js";
import { referenceSteps, workings } from "../common/parts/workings.js";
import { agreement, sizesTable } from "./boards.js";
import { cashRates } from "./cash.js";
import { commonView, SERIES_FILES } from "./common-parts.js";
import { conversions, FIRST_ORDER } from "./converter.js";
import { countsFigure, detailFigures, historyFigure } from "./figures.js";
import { headlineCard } from "./headline.js";
import { marketSummary } from "./market.js";

export interface CountryData {
  name: string;
  currency: string;
  /** Empty where the page's number is another publisher's. */
  boards: readonly BoardRates[];
  months: readonly string[];
  /** The currencies that the converter offers. */
  currencies: readonly string[];
  series: readonly OtherSeries[];
  unpriced: Unpriced | null;
  record?: CountryRates["record"];
  signals: readonly (SignalFacts & { time: number })[];
}

/** The keys of messages that the script never uses. They are left out of its data, to keep the page light. */
export const BUILD_ONLY = new RegExp(
  `^(${[
    "country.(title|history|ladder|ladderNote|rhythm|glance|glanceYear|between|flags|files|filesNote|allData|members)",
    "country.(noBoard|published|stuck|theirs|theirSite|summary.digital|(check|cash)\\..*)",
    "country.(years.(title|offer|show|note)|market.(title|chart))",
    "converter.(title|amount|unit|other|fees)",
    "chart.(firstSlot|hint|keyboard|spread)",
    "controls.(range|leg|log|reset|details|allSizes|legNote|(legs|ranges)\\..*)",
  ].join("|")})$`,
);

function fileNames({ site }: PageContext, { boards, months, series }: CountryRates): string[] {
  const fit = !site.simulated && !whyUnfit(boards[0]!.latest.spot.graded, site.lastAd?.time);
  return [
    ...["fixings.xlsx", "daily.csv", "reference.csv", "recent.csv", "latest.json"],
    ...(fit ? ["rate.txt"] : []),
    ...(series.length > 0 ? SERIES_FILES : []),
    ...["daily.arrow", "recent.arrow"].filter((name) => !site.leftOut.includes(name)),
    ...months.slice(-1).flatMap((month) => [`${month}.arrow`, `reference-${month}.arrow`]),
    ...["chart.svg", "feed.xml"],
  ];
}

/** A sentence on how close our daily rate came to the most comparable outside source. */
function accuracySentence({ message, format, lang, root }: PageContext, { check, series }: CountryRates): Html {
  const link = html`<a href="${root}${address(lang, "accuracy")}">${message("country.check.more")}</a>`;
  if (!check) return html`${message("country.check.none")} ${link}`;
  const { kind, against, days, median_abs_gap } = check;
  const name = series.find((each) => each.kind === kind && each.name === against)?.publisher ?? sourceName(against);
  return html`${message("country.check.gap", { days, kind, name, gap: format.percent(median_abs_gap, 1) })} ${link}`;
}

/** Fills countries/[slug].md. `all` are the site's countries. */
export function countryView(context: PageContext, country: CountryRates, all: readonly CountryRates[]): PageView {
  const { message, format, lang, site, filesRoot } = context;
  const { place, boards, months, series, unpriced, record } = country;
  const { currency } = place;
  const [board, name] = [boards[0]!, place.name[lang]];
  const snapshot = board.latest.spot;
  const row = shownSize(snapshot.rows);
  const currencies = all.filter((each) => each.boards[0]!.latest.spot.graded).map((each) => each.place.currency);
  const signals = country.watch.signals.map((signal) =>
    pick(signal, ["time", "kind", "detail", "grade", "from", "to", "change"]),
  );
  const [ladder, rhythm] = detailFigures(context, country);
  const common = commonView(context, country, fileNames(context, country));
  return {
    ...common,
    description: fullSummary(context, name, board, "spot"),
    parts: {
      ...common.parts,
      headline: headlineCard(context, board, "spot", { latest: site.latest, unpriced, record }),
      cash: cashRates(context, series, board.time),
      check: accuracySentence(context, country),
      dated: datedLine(context, board, "spot"),
      otherChoice: menu("with", message("converter.other"), [["USD", `${format.currency("USD")} (USD)`]]),
      conversions: conversions(context, { board, boards, leg: "spot" }, FIRST_ORDER),
      history: historyFigure(context, country),
      flags: flagList(context, FLAGS),
      sizes: sizesTable(context, board, "spot"),
      market: boards.some(({ depth }) => depth.length > 0) && marketSummary(context, board),
      counts: countsFigure(context, country),
      ladder,
      rhythm,
      boards: boards.length > 1 && agreement(context, boards, "spot"),
      workings: [workings(context, row, board.quotes[snapshot.rows.indexOf(row)]!), referenceSteps(context, snapshot)],
    },
    script: {
      data: { name, currency, boards, months, currencies, series, unpriced, signals, record } satisfies CountryData,
      messages: ["country", "chart", "controls", "converter", "flags", "moment", "signals", "workings"],
      without: BUILD_ONLY,
    },
    head: html`<link rel="alternate" type="application/atom+xml" title="${name}" href="${filesRoot}api/v1/${currency}/feed.xml">`,
  };
}
