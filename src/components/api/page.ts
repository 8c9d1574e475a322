import { hasFlag } from "../../../core/methods/flags.js";
import { THRESHOLDS } from "../../../core/methods/thresholds.js";
import { HOUR } from "../../../core/time.js";
import { API } from "../../shared/api-paths.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Html, html } from "../../shared/text/html.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { formulas, installCommand, programs, request } from "../common/parts/api-examples.js";
import { menu } from "../common/parts/controls.js";
import { codeBlock } from "../common/parts/figures.js";
import { filesTable } from "../common/parts/files.js";
import { byName } from "../common/parts/places.js";
import { snippetBlock, snippetList } from "../common/parts/snippets.js";

export interface ApiPageData {
  /** The currency that the examples were written for. */
  example: string;
}

/** A curl command, and a placeholder for its reply, which the script fetches. */
function liveExample(context: PageContext, path: string, open: boolean = false): Html {
  const { message, site } = context;
  return html`${snippetBlock(context, request(site.baseUrl, path))}
    <details class="reply scripted" data-path="${API}${path}"${open && " open"}><summary>${message("api.reply")}</summary>
    <pre translate="no" data-copy="none" tabindex="0"></pre></details>`;
}

/** Fills api.md. */
export function apiView(context: PageContext, { site, countries, catalogue }: SiteModel): PageView {
  const { message, format, lang } = context;
  const example = catalogue.example?.currency ?? countries[0]?.place.currency ?? "BOB";
  const fixed = countries.find(({ place }) => place.currency === example)?.month.spot.filter((day) => day.fixing);
  const day = (fixed?.findLast(({ flags }) => !hasFlag(flags, "provisional")) ?? fixed?.at(-1))?.date;
  const options = byName(context, countries).map(
    ({ place }) => [place.currency, `${place.name[lang]} (${place.currency})`] as const,
  );
  const own = catalogue.example?.downloads.map(({ name, url }) => ({ name, url }));
  const data: ApiPageData = { example };
  return {
    title: message("api.title"),
    description: message("api.lead"),
    parts: {
      staleAge: format.duration(THRESHOLDS.staleAge / HOUR, "hour"),
      chooser:
        options.length > 1 &&
        html`<form class="controls scripted" autocomplete="off">${menu("c", message("api.currency"), options, example)}</form>`,
      now: liveExample(context, "rates.json", true),
      day: day && liveExample(context, `days/${day}.json`),
      base: liveExample(context, "base/EUR.json"),
      formulas: !site.simulated && snippetList(context, formulas(site.baseUrl, example), 2),
      programs: snippetList(context, programs(site.baseUrl, example)),
      install: codeBlock(context, installCommand(site.repository)),
      shared: filesTable(context, message("api.shared"), catalogue.downloads),
      own: own && filesTable(context, message("api.own"), own),
      openapi: catalogue.downloads.some(({ name }) => name === "openapi.json")
        ? html`<a href="${context.filesRoot}${API}openapi.json" dir="ltr">openapi.json</a>`
        : null,
      toData: html`<a href="data">${message("api.toData")}</a>`,
    },
    script: { data, messages: ["api", "data"] },
  };
}
