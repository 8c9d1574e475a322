import type { Place } from "../../shared/model/country.js";
import type { OtherSeries } from "../../shared/model/others.js";
import { type Html, html } from "../../shared/text/html.js";
import type { PageContext } from "../common/layout/view.js";
import { choice, figure, panel } from "../common/parts/controls.js";
import { PERIODS, seriesCredits } from "./years-words.js";

/** The chart of other publishers' series. With `waits`, it loads only on request, since its file is large. */
export function yearsFigure(context: PageContext, place: Place, series: readonly OtherSeries[], waits: boolean): Html {
  const { message, format, lang } = context;
  const has = (kind: string): boolean => series.some((each) => each.kind === kind);
  const periods = PERIODS.map((period) => [period, message(`controls.ranges.${period}`)] as const);
  const publishers = [...new Map(series.map(({ publisher, url }) => [publisher, url]))];
  const links = publishers.map(([name, url]) => url && html` <a href="${url}"><bdi>${name}</bdi></a>`);
  const chart = figure(context, {
    id: "years",
    title: message("country.years.title", { name: place.name[lang] }),
    subtitle: message("country.years.unit", { code: place.currency }),
    controls: html`<form class="controls" autocomplete="off">${choice("period", message("controls.range"), periods, "all")}</form>`,
    keys: [],
    panels: html`${panel("rate")}${has("cash") && has("official") && panel("premium", message("country.years.premium"))}
      <button type="button" class="reset" hidden>${message("controls.reset")}</button>`,
    note: html`${message("country.years.note")}${links}`,
    source: seriesCredits(context, series),
  });
  if (!waits) return chart;
  const first = Math.min(...series.map((each) => Date.parse(each.first)));
  const offer = {
    year: format.time(first, { year: "numeric" }),
    publishers: format.list(publishers.map(([name]) => name)),
  };
  return html`<p class="card offer scripted"><span>${message("country.years.offer", offer)}</span>
    <button type="button">${message("country.years.show")}</button></p><div id="waiting" hidden>${chart}</div>`;
}
