import { currencyPath } from "../../shared/api-paths.js";
import type { Download } from "../../shared/model/catalogue.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Content, type Html, html } from "../../shared/text/html.js";
import type { PageContext } from "../common/layout/view.js";
import { codeBlock, table } from "../common/parts/figures.js";
import { fileLink, filesTable } from "../common/parts/files.js";
import { byName, countryLink } from "../common/parts/places.js";
import { outdatedWarning } from "./outdated.js";

// The data page's three main offers: the panel of all countries, one country's files, and a version to cite.

interface Choice {
  id: "panel" | "country" | "paper";
  note: string;
  warning?: Content;
  files: Content;
  /** The file whose first rows are shown. */
  sample: Download | undefined;
  citation: string;
  more?: Content;
}

/** What a currency's buttons offer, by the file's name in its folder. */
const COUNTRY_FILES = ["daily.csv", "fixings.xlsx", "reference.csv"];

export const totalBytes = (files: readonly Download[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);

function buttons(context: PageContext, files: readonly Download[]): Html {
  const items = files.map(
    (file) => html`<li>${fileLink(context, file)} <small>${context.format.bytes(file.bytes)}</small></li>`,
  );
  return html`<ul class="downloads">${items}</ul>`;
}

function firstRows({ message }: PageContext, file: Download | undefined): Content {
  const [header, ...rows] = file?.head ?? [];
  if (!file || !header || rows.length === 0) return null;
  const label = message("data.firstRows", { file: file.name });
  const headings = header.map((column) => ({ label: column }));
  return html`<p class="note">${label}</p><div class="sample" dir="ltr" translate="no">${table(label, headings, rows)}</div>`;
}

function otherCountries(context: PageContext, { countries }: SiteModel, names: readonly string[]): Html {
  const { message } = context;
  const rows = byName(context, countries).map(({ place }) => [
    countryLink(context, place),
    names.map((name) => html`${fileLink(context, { name, url: currencyPath(place.currency, name) })} `),
  ]);
  const headings = [{ label: message("data.country") }, { label: message("data.files"), class: "links" }];
  return html`<details><summary>${message("data.otherCountry")}</summary>
    ${table(message("data.otherCountry"), headings, rows)}</details>`;
}

function choicesOf(context: PageContext, model: SiteModel): Choice[] {
  const { message, format, lang } = context;
  const { downloads, example, versions, citation, liveCitation } = model.catalogue;
  const named = (start: string): Download[] => downloads.filter(({ name }) => name.startsWith(start));
  const sampled = (files: readonly Download[]): Download | undefined => files.find(({ head }) => head);
  const [monthly, daily] = [named("panel-monthly."), named("panel-daily.")];
  const own = COUNTRY_FILES.flatMap((file) => example?.downloads.find(({ name }) => name.endsWith(`/${file}`)) ?? []);
  const names = own.map(({ name }) => name.split("/")[1]!);
  const place = model.countries.find(({ place }) => place.currency === example?.currency)?.place;
  const version = versions.find(({ cited }) => cited);
  const panel: Choice = {
    id: "panel",
    note: message("data.choices.panel.note"),
    files: buttons(context, monthly),
    sample: sampled(monthly),
    citation: liveCitation,
  };
  const country: Choice[] = place
    ? [
        {
          id: "country",
          note: message("data.choices.country.note", { example: place.name[lang] }),
          files: buttons(context, own),
          sample: sampled(own),
          citation: liveCitation,
          more: model.countries.length > 1 && otherCountries(context, model, names),
        },
      ]
    : [];
  const paper: Choice = {
    id: "paper",
    note: version
      ? message("data.choices.paper.note", { version: version.name, total: format.bytes(totalBytes(version.files)) })
      : message("data.choices.paper.unreleased"),
    warning: outdatedWarning(context, model),
    files: version
      ? version.url && html`<ul class="downloads"><li><a href="${version.url}">${message("data.release")}</a></li></ul>`
      : buttons(context, [...daily, ...named("datapackage.")]),
    sample: sampled(daily),
    citation: citation.text,
    more:
      version &&
      html`<details><summary>${message("data.files")}</summary>${filesTable(context, message("data.files"), version.files)}</details>`,
  };
  return [panel, ...country, paper];
}

/** A section for each offer, with its files and their sizes, its first rows and its citation. */
export function choices(context: PageContext, model: SiteModel): Html[] {
  const { message } = context;
  return choicesOf(context, model).map(
    ({ id, note, warning, files, sample, citation, more }) => html`<section class="need" id="${id}">
      <h2>${message(`data.choices.${id}.title`)}</h2><p>${note}</p>${warning}${files}${firstRows(context, sample)}${more}
      <details><summary>${message("data.citeIt")}</summary>${codeBlock(context, citation)}</details></section>`,
  );
}
