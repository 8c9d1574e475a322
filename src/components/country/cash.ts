import { STUCK_DAYS } from "../../../core/methods/other-series.js";
import { addDays, dayOf } from "../../../core/time.js";
import type { OtherSeries } from "../../shared/model/others.js";
import { type Html, html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { publishedText } from "../../shared/text/summary.js";
import { seriesLabel } from "./years-words.js";

/** Other publishers' latest cash rates, to show beside our rate of `time`. A stale or stuck series is left out. */
export function cashRates(locale: Locale, series: readonly OtherSeries[], time: number): Html[] {
  const { message, format } = locale;
  const since = addDays(dayOf(time), -STUCK_DAYS);
  const current = series.filter(
    ({ kind, latest, stuckSince }) => kind === "cash" && latest.date >= since && !stuckSince,
  );
  return current.map((each) => {
    const { latest, publisher, url } = each;
    const [ask, bid, mid] = [latest.ask, latest.bid, latest.mid].map((price) => publishedText(locale, price));
    const prices = latest.ask === null || latest.bid === null ? mid : message("country.cash.sides", { ask, bid });
    const day = Date.parse(latest.date);
    const credit = html`<bdi>${publisher}</bdi>`;
    return html`<p class="cash"><b>${message("country.cash.line", { series: seriesLabel(locale, each), prices })}</b>
      <small>${url ? html`<a href="${url}">${credit}</a>` : credit} · ${format.date(day)}</small>
      <small class="age" data-since="${day}" data-daily></small></p>`;
  });
}
