import type { Status } from "../../shared/model/status.js";
import { type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { timeElement } from "../../shared/text/times.js";

type Correction = Status["corrections"][number];

/** Ads are corrected by the half hour, and the other tables by the UTC day. */
function spanOf({ format }: Locale, { table, from, to }: Correction): Html {
  const when = (time: number): Html | string => (table === "quotes" ? timeElement(format, time) : format.date(time));
  return html`${when(from)}${to !== from && html` – ${when(to)}`}`;
}

function entry(locale: Locale, correction: Correction): Html {
  const { message, format } = locale;
  const { id, action, table, currencies, venues, rows, reason, undone, recorded_at } = correction;
  const extent = [
    message(`status.tables.${table}`),
    currencies ? format.list(currencies.split(" ")) : message("status.allCurrencies"),
    venues ? format.list(venues.split(" ").map(sourceName)) : message("status.allSources"),
    message("status.rows", { count: rows }),
  ];
  return html`<li><span><b>${message(`status.actions.${action}`)}${undone && ` (${message("status.undone")})`}</b>
    <small>${timeElement(format, recorded_at)} · <code>${id}</code></small></span>
    <span>${extent.join(" · ")}</span>
    <span>${message("status.covers")} ${spanOf(locale, correction)}</span>
    <span>${message("status.reason")} <bdi class="reason">${reason}</bdi></span></li>`;
}

/** Each correction with its date, its extent and its reason. */
export function correctionList(locale: Locale, corrections: Status["corrections"]): Html {
  return html`<ul class="entries">${corrections.map((correction) => entry(locale, correction))}</ul>`;
}
