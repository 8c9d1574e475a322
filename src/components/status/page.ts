import { dayStart } from "../../../core/time.js";
import { isSilent } from "../../shared/chart-data/ranges.js";
import type { SiteModel } from "../../shared/model/site.js";
import type { PublisherStatus, Status } from "../../shared/model/status.js";
import { type Html, html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { timeElement } from "../../shared/text/times.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { cadenceSentence } from "../common/parts/cadence.js";
import { observed, table } from "../common/parts/figures.js";
import { byName, countryLink } from "../common/parts/places.js";
import { correctionList } from "./corrections.js";
import { type Coverage, coverage, stateOf } from "./coverage.js";

/** A failure's cause as the collector logged it, which is in English. */
const causeOf = ({ cause, outcome }: Status["failures"][number][number]): Html =>
  html`<span class="cause" lang="en"><bdi>${cause ?? outcome}</bdi></span>`;

function failuresTable({ message, format }: PageContext, failures: Status["failures"]): Html {
  const rows = failures.map((passes) => [
    html`${sourceName(passes[0]!.source)}<small>${timeElement(format, passes[0]!.time)}</small>`,
    html`${causeOf(passes[0]!)} <small>${[...new Set(passes.map((pass) => pass.currency))].sort().join(" ")}</small>`,
  ]);
  const headings = [message("status.source"), message("status.cause")].map((label) => ({ label }));
  return table(message("status.failures"), headings, rows);
}

function unpricedTable(context: PageContext, unpriced: Status["unpriced"]): Html {
  const { message, format, lang } = context;
  const rows = byName(context, unpriced).map(({ place, since, askedFrom, hasPage }) => [
    html`${hasPage ? countryLink(context, place) : place.name[lang]}<small id="unpriced-${place.currency}">${place.currency}</small>`,
    since === null ? message("status.never", { date: format.date(askedFrom) }) : timeElement(format, since),
  ]);
  const headings = [message("status.country"), message("status.lastSeen")].map((label) => ({ label }));
  return table(message("status.unpriced"), headings, rows);
}

/** The boards that have gone silent, less those of currencies that are already listed as having no price. */
function silentTable(context: PageContext, { site, status, countries }: SiteModel): Html | false {
  const { message, format } = context;
  const unpriced = new Set(status.unpriced.map(({ place }) => place.currency));
  const rows = byName(context, countries).flatMap(({ place, boards }) =>
    boards
      .filter(({ time }) => isSilent(time, site.latest) && !unpriced.has(place.currency))
      .map(({ venue, time }) => [countryLink(context, place), sourceName(venue), timeElement(format, time)]),
  );
  const headings = (["country", "venue", "lastSeen"] as const).map((key) => ({ label: message(`status.${key}`) }));
  return rows.length > 0 && table(message("status.silent"), headings, rows);
}

function publisherEntry({ message, format }: PageContext, publisher: PublisherStatus): Html {
  const { name, url, currency, lastDate, lastAsked } = publisher;
  const when = lastAsked && timeElement(format, lastAsked.observed_at);
  const attempt =
    lastAsked?.outcome === "ok"
      ? html`<small>${message("status.asked.well")} ${when}</small>`
      : lastAsked && html`<small class="problem">${message("status.asked.badly")} ${when}${causeOf(lastAsked)}</small>`;
  return html`<li><span><a href="${url}"><bdi>${name}</bdi></a> <small>${currency}</small></span>
    <span>${lastDate ? message("status.lastDate", { date: format.date(dayStart(lastDate)) }) : message("status.noDate")}</span>
    ${attempt ?? html`<small>${message("status.asked.never")}</small>`}</li>`;
}

/** The time of the newest ad and, where a later pass found no ad, the time of that pass. */
function newest(context: PageContext, { latest, lastAd }: SiteModel["site"]): Html {
  const { message, format } = context;
  const later = latest !== null && latest !== lastAd?.time;
  return html`${lastAd && observed(context, message("status.newest"), lastAd.observed_at)}
    ${later && html`<p class="subtitle">${message("status.lastReading")} ${timeElement(format, latest)}</p>`}`;
}

/** Fills status.md. */
export function statusView(context: PageContext, model: SiteModel): PageView {
  const { message } = context;
  const { site, status } = model;
  const { failures, unpriced, corrections, publishers } = status;
  // A publisher is asked once a day, so its strip would be nearly all "not asked".
  const sources = status.sources.filter(({ source }) => !publishers.some(({ key }) => key === source));
  const strips: Coverage | null =
    sources.length > 0
      ? { from: status.from, sources: sources.map(({ source, slots }) => ({ source, states: slots.map(stateOf) })) }
      : null;
  const shown = failures.flat().length;
  return {
    title: message("status.title"),
    description: message("status.lead"),
    parts: {
      cadence: cadenceSentence(context, model),
      lean: site.lean && "yes",
      collected: (site.latest !== null || status.sources.length > 0) && "yes",
      observed: newest(context, site),
      coverage: strips && coverage(context, strips),
      unpriced: unpriced.length > 0 && unpricedTable(context, unpriced),
      silent: silentTable(context, model),
      corrections: corrections.length > 0 && correctionList(context, corrections),
      publishers:
        publishers.length > 0 &&
        html`<ul class="entries">${publishers.map((each) => publisherEntry(context, each))}</ul>`,
      failures: failures.length > 0 && failuresTable(context, failures),
      failureCount: message("status.failed", status.failed),
      failuresCut: shown < status.failed.passes && message("status.listed", { count: shown }),
    },
    script: { data: strips, messages: ["status"] },
  };
}
