import type { Signal } from "../../../core/answers/signals.js";
import { DAY } from "../../../core/time.js";
import { API } from "../../shared/api-paths.js";
import { sparkline } from "../../shared/charts/sparkline.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { SiteModel } from "../../shared/model/site.js";
import type { SignalTrace } from "../../shared/model/watch.js";
import { type Html, html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { signalSentence } from "../../shared/text/signal-sentence.js";
import { timeElement } from "../../shared/text/times.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { checkbox } from "../common/parts/controls.js";
import { observed } from "../common/parts/figures.js";
import { countryLink } from "../common/parts/places.js";
import { monitorTable } from "./table.js";

/** A signal is listed for this long after it has ended. */
const ENDED_DAYS = 7;

/** A signal's sparkline, with a vertical line where the signal began. */
function smallChart({ message }: PageContext, { time, kind }: Signal, { points, step, span }: SignalTrace): Html {
  const at = Math.min(1, Math.max(0, (time - span[0]) / (span[1] - span[0])));
  return html`<figure><div style="--at:${(at * 100).toFixed(1)}%">${sparkline(points, step, span)}</div>
    <figcaption>${message(`monitor.traces.${kind}`)}</figcaption></figure>`;
}

function item(context: PageContext, signal: Signal, countries: readonly CountryRates[]): Html {
  const { message, format } = context;
  const { id, currency, venue, kind, time, change, peak_change, grade } = signal;
  const country = countries.find(({ place }) => place.currency === currency);
  const trace = country?.watch.traces[id];
  const peak = format.change(peak_change, 0);
  const grew = kind === "move" && Math.abs(peak_change) - Math.abs(change) >= 0.01;
  return html`<li data-currency="${currency}" data-kind="${kind}" data-grade="${grade}"><div>
    <h3>${country ? countryLink(context, country.place) : format.currency(currency)}</h3>
    <p>${signalSentence(context, signal)} ${grew && message("monitor.peak", { change: peak })}</p>
    <p class="note">${timeElement(format, time)}${venue && html` · <bdi>${sourceName(venue)}</bdi>`}</p>
    </div>${trace && trace.points.length > 1 && smallChart(context, signal, trace)}</li>`;
}

/** Fills monitor.md. */
export function monitorView(context: PageContext, { site, countries, signals }: SiteModel): PageView {
  const { message, filesRoot } = context;
  const about = { title: message("monitor.title"), description: message("monitor.lead") };
  if (countries.length === 0) return { ...about, parts: {} };
  const items = (listed: readonly Signal[]): Html[] => listed.map((each) => item(context, each, countries)).reverse();
  const open = items(signals.filter(({ ended }) => ended === null));
  const ended = items(signals.filter(({ ended }) => ended !== null && ended > site.latest! - ENDED_DAYS * DAY));
  // With no earlier rates to compare, having no signals does not show that the markets are calm.
  const blind = countries.every(({ boards }) => !boards[0]!.latest.spot.move);
  const quiet = blind ? `${message("monitor.quiet")} ${message("overview.noMoves")}` : message("monitor.quiet");
  const file = (name: string): Html => html`<a href="${filesRoot}${API}${name}">${name}</a>`;
  return {
    ...about,
    head: html`<link rel="alternate" type="application/atom+xml" title="${message("monitor.feed")}" href="${filesRoot}${API}signals.xml">`,
    parts: {
      observed: site.lastAd && observed(context, message("overview.updated"), site.lastAd.observed_at),
      only: checkbox("only", message("monitor.only")),
      open: html`<ul class="signals">${open}</ul><p class="card quiet"${open.length > 0 && " hidden"}>${quiet}</p>`,
      ended: ended.length > 0 && html`<ul class="signals">${ended}</ul>`,
      rows: monitorTable(context, countries),
      files: html`${file("signals.xml")} · ${file("signals.json")} · ${file("signals.csv")}`,
    },
    script: { data: { quiet, quietWatched: message("monitor.quietWatched") }, messages: [] },
  };
}
