import { correctionsSince, correctionsThrough } from "../../../core/archive/corrections.js";
import { dayStart } from "../../../core/time.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Content, html } from "../../shared/text/html.js";
import type { PageContext } from "../common/layout/view.js";

/** A warning where corrections to the recommended version's days were made, or undone, after its release. */
export function outdatedWarning({ message, format }: PageContext, { catalogue, status }: SiteModel): Content {
  const version = catalogue.versions.find(({ cited }) => cited);
  if (!version) return null;
  const { made, undone } = correctionsSince(
    version.corrections,
    correctionsThrough(status.corrections, version.through),
  );
  const since = [...made, ...status.corrections.filter(({ id }) => undone.includes(id))];
  if (since.length === 0) return null;
  const from = format.date(Math.min(...since.map(({ from }) => from)));
  const to = format.date(Math.min(dayStart(version.through), Math.max(...since.map(({ to }) => to))));
  const text = message(from === to ? "data.outdated.day" : "data.outdated.days", { version: version.name, from, to });
  return html`<p class="warning">${text} ${message("data.outdated.advice")}
    <a href="status#corrections">${message("data.outdated.link")}</a></p>`;
}
