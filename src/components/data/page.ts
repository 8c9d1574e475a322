import { RESTRICTED_ISSUERS } from "../../../core/currencies/currencies.js";
import type { ListedVersion } from "../../../core/export/metadata/catalogue.js";
import { P2P_DAILY, P2P_MONTHLY } from "../../../core/export/p2p-tables.js";
import type { TableSchema } from "../../../core/tables/schema.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Html, html, json } from "../../shared/text/html.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { request } from "../common/parts/api-examples.js";
import { codeBlock, flagGlossary, table } from "../common/parts/figures.js";
import { filesTable } from "../common/parts/files.js";
import { snippetList } from "../common/parts/snippets.js";
import { choices, totalBytes } from "./choices.js";
import { otherPublishers } from "./licences.js";
import { outdatedWarning } from "./outdated.js";

/** The tables of the page's three main offers. The codebook lists them first, and collapses the others. */
const FIRST_TABLES = ["panel-monthly", "panel-daily", "daily", "reference"];

function version(context: PageContext, { name, url, note, files }: ListedVersion): Html {
  const size = context.format.bytes(totalBytes(files));
  return html`<details><summary><bdi>${name}</bdi> <small>${size}</small></summary>${note && html`<p dir="auto">${note}</p>`}
    <p>${url && html`<a href="${url}">${context.message("data.release")}</a>`} </p>
    ${filesTable(context, name, files)}</details>`;
}

function codebook({ message }: PageContext, { name, description, columns }: TableSchema, listed: boolean = true): Html {
  const rows = Object.entries(columns).map(([column, { type, unit, description }]) => [
    html`<code>${column}</code><small lang="en">${type}${unit && `, ${unit}`}</small>`,
    html`<span lang="en">${description}</span>`,
  ]);
  const headings = [{ label: message("data.column") }, { label: message("data.meaning") }];
  return html`<details><summary><code>${name}</code></summary>
    <div dir="ltr"><p lang="en">${description}</p>${listed && table(name, headings, rows)}</div></details>`;
}

/** Fills data.md. */
export function dataView(context: PageContext, model: SiteModel): PageView {
  const { message, format, site } = context;
  const { downloads, versions, citation, dataset, panelDataset, example, codebook: tables, ...code } = model.catalogue;
  const first = FIRST_TABLES.flatMap((name) => tables.find((each) => each.name === name) ?? []);
  const arrow = code.arrowSnippets.filter((each) => !site.leftOut.some((name) => each.code.includes(`/${name}"`)));
  return {
    title: message("data.title"),
    description: message("data.lead"),
    parts: {
      choices: model.countries.length > 0 && choices(context, model),
      snippets: snippetList(context, [...code.panelSnippets, ...code.snippets]),
      arrow: arrow.length > 0 && snippetList(context, arrow, 0),
      downloads: filesTable(context, message("data.downloads"), downloads),
      versions: versions.length > 0 && versions.map((each) => version(context, each)),
      outdated: outdatedWarning(context, model),
      citation: codeBlock(context, citation.text),
      bibtex: codeBlock(context, citation.bibtex),
      licence: site.licence.name,
      restricted: format.list(RESTRICTED_ISSUERS.map(({ region }) => format.region(region)).sort(format.compare)),
      others: otherPublishers(context, model),
      request: codeBlock(context, request(site.baseUrl, `${example?.currency ?? "BOB"}/latest.json`).code),
      toApi: html`<a href="api">${message("data.toApi")}</a>`,
      flags: flagGlossary(context),
      codebook: first.map((each) => codebook(context, each)),
      otherTables: [
        tables.filter((each) => !first.includes(each)).map((each) => codebook(context, each)),
        // They have the columns of `daily` and `monthly`, as their descriptions say.
        [P2P_DAILY, P2P_MONTHLY].map((each) => codebook(context, each, false)),
      ],
    },
    dataset,
    head: model.countries.length > 0 && html`<script type="application/ld+json">${json(panelDataset)}</script>`,
  };
}
