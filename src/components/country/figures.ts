import { shownSize } from "../../../core/answers/headline.js";
import { openingSize } from "../../../core/answers/snapshot.js";
import { DAY, SLOT } from "../../../core/time.js";
import { DETAIL_SPAN } from "../../shared/chart-data/load.js";
import { horizon, RANGES, rangeSpan } from "../../shared/chart-data/ranges.js";
import { ladderKeys } from "../../shared/charts/ladder.js";
import type { CountryRates } from "../../shared/model/country.js";
import { historyCaption, provenance } from "../../shared/text/describe.js";
import { type Html, html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { clockSwitch } from "../../shared/text/times.js";
import type { PageContext } from "../common/layout/view.js";
import { checkbox, choice, figure, legChoice, menu, panel } from "../common/parts/controls.js";

/** A placeholder for the latest rate, which the script fills where the figure is embedded. */
const EMBEDDED_RATE = html`<p class="embedded-rate"></p>`;

function historyControls(context: PageContext, { boards }: CountryRates, opening: string): Html {
  const { message, format } = context;
  const sizes = [...new Set(boards.flatMap(({ latest }) => latest.spot.rows.map((row) => row.size_usd)))]
    .sort((a, b) => a - b)
    .map((size) => [size, format.dollars(size)] as const);
  const venues = boards.map(({ venue }) => [venue, sourceName(venue)] as const);
  const ranges = RANGES.map((range) => [range, message(`controls.ranges.${range}`)] as const);
  return html`<form autocomplete="off"><div class="controls">${choice("range", message("controls.range"), ranges, opening)}
    ${boards.some(({ official }) => official) && checkbox("official", message("chart.official"))}</div>
    <details class="chart-details"><summary>${message("controls.details")}</summary><div class="controls">
    ${menu("size", message("controls.size"), [["all", message("controls.allSizes")], ...sizes], openingSize(boards[0]!.latest.spot) ?? "all")}
    ${boards.length > 1 && choice("venue", message("controls.venue"), venues)}${legChoice(context)}
    ${checkbox("log", message("controls.log"))}</div><p class="note">${message("controls.legNote")}</p></details></form>`;
}

export function historyFigure(context: PageContext, country: CountryRates): Html {
  const { message, lang, site } = context;
  const { boards, place } = country;
  const board = boards[0]!;
  const { last, opening } = horizon(board, site.latest);
  const span = rangeSpan(opening, board.first, last);
  const history = { span, step: span[1] - span[0] > DETAIL_SPAN ? DAY : SLOT };
  return figure(context, {
    id: "history",
    provenance: provenance(context, place.name[lang], board, "spot"),
    title: message("country.history", { name: place.name[lang] }),
    subtitle: historyCaption(context, place.currency, board.venue, openingSize(board.latest.spot), history),
    controls: [EMBEDDED_RATE, historyControls(context, country, opening)],
    keys: [
      { label: message("chart.mid"), colour: "rate" },
      { label: message("chart.band"), colour: "rate", shape: "band" },
    ],
    panels: html`${panel("rate")}${panel("spread", message("chart.spread"))}${panel("premium", message("chart.premium"))}
      <button type="button" class="far-official" hidden></button>
      <button type="button" class="reset" hidden>${message("controls.reset")}</button>`,
    note: html`${message("chart.hint")} ${clockSwitch()}`,
  });
}

export function detailFigures(context: PageContext, { place, boards }: CountryRates): Html[] {
  const { message, format, lang } = context;
  const size = format.dollars(shownSize(boards[0]!.latest.spot.rows).size_usd);
  const ladder = {
    id: "ladder",
    title: message("country.ladder"),
    subtitle: message("country.ladderNote", { code: place.currency }),
    keys: ladderKeys(context),
    panels: [panel("prices"), panel("spreads")],
  };
  const rhythm = {
    id: "rhythm",
    title: message("country.rhythm"),
    subtitle: message("country.rhythmNote", { size, zone: "UTC" }),
    panels: panel("hours"),
  };
  const source = provenance(context, place.name[lang], boards[0]!, "spot");
  return [ladder, rhythm].map((parts) => figure(context, { ...parts, controls: EMBEDDED_RATE, provenance: source }));
}

/**
 * The chart of ad counts, or false where no board reports its total of ads, as with an import of only the top ads. The
 * id avoids the word "ads", which ad blockers hide.
 */
export function countsFigure(context: PageContext, { place, boards }: CountryRates): Html | false {
  const { message, lang } = context;
  if (!boards.some(({ depth }) => depth.some(({ ads }) => ads !== null))) return false;
  const about = { code: place.currency, venue: sourceName(boards[0]!.venue), grain: message("chart.halfHourly") };
  return figure(context, {
    id: "counts",
    title: message("country.market.chart", { name: place.name[lang] }),
    subtitle: message("country.market.chartNote", about),
    keys: [
      { label: message("country.market.ask"), colour: "premium" },
      { label: message("country.market.bid"), colour: "rate" },
    ],
    panels: panel("prices"),
  });
}
