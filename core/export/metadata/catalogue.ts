import type { TableSchema } from "../../tables/schema.js";
import { EXPORT_TABLES } from "../export-tables.js";
import { citationBibtex, citationText } from "./citation.js";
import { datasetMarkup } from "./dataset.js";
import type { Publisher } from "./publisher.js";
import { arrowSnippets, panelSnippets, type Snippet, snippets } from "./snippets.js";
import { assetUrl, type DataVersion, releaseUrl, type VersionFile } from "./versions.js";

const PANEL_FILES = ["api/v1/panel-monthly.csv", "api/v1/panel-daily.csv"];

export interface CatalogueOptions {
  publisher: Publisher;
  baseUrl: string | null;
  /** Newest first. */
  versions: readonly DataVersion[];
  coverage: { from: string; to: string } | null;
  /** The currencies that the API has. The snippets use one of them. */
  currencies: readonly string[];
  /** A month for which that currency has an Arrow file. Default: the last month of `coverage`. */
  month?: string;
  /** The downloads that the schema.org markup lists, by path from the site's root. */
  downloads?: readonly string[];
  simulated: boolean;
}

export interface ListedVersion {
  name: string;
  url: string | null;
  note: string | null;
  through: string;
  /** The ids of the corrections that it applies. */
  corrections?: string[];
  /** Whether this is the version that `citation` names. */
  cited: boolean;
  files: (VersionFile & { url: string | null })[];
}

export interface DataCatalogue {
  versions: ListedVersion[];
  citation: { text: string; bibtex: string };
  /** The citation for the site's own files, which are newer than any version. */
  liveCitation: string;
  codebook: TableSchema[];
  /** Example code for one currency's daily file, for the monthly panel, and for one currency's Arrow files. */
  snippets: Snippet[];
  panelSnippets: Snippet[];
  arrowSnippets: Snippet[];
  /** schema.org Dataset markup, of the whole and of the country panels. */
  dataset: object;
  panelDataset: object;
}

function listed(version: DataVersion, cited: boolean): ListedVersion {
  return {
    name: version.version,
    url: releaseUrl(version.repository, version.version),
    note: version.changes,
    through: version.through,
    corrections: version.corrections,
    cited,
    files: version.files.map((file) => ({ ...file, url: assetUrl(version, file.name) })),
  };
}

/** The version to cite: the publisher's own newest, not one that a fork inherited. A simulated site cites none. */
export function citedVersion({
  versions,
  publisher,
  simulated,
}: Pick<CatalogueOptions, "versions" | "publisher" | "simulated">): DataVersion | undefined {
  return simulated ? undefined : versions.find(({ repository }) => repository === publisher.repository);
}

/** What the data page says besides its downloads. It cites the newest version or, before there is one, the site. */
export function catalogue(options: CatalogueOptions): DataCatalogue {
  const { publisher, baseUrl, coverage, currencies, simulated } = options;
  const versions = simulated ? [] : options.versions;
  const newest = citedVersion(options);
  const live = { through: coverage?.to, url: baseUrl && `${baseUrl}data`, simulated };
  const cited = newest ?? live;
  const currency = currencies.includes("BOB") ? "BOB" : (currencies[0] ?? "BOB");
  const { downloads = ["api/v1/latest.csv", "api/v1/latest.json", "api/v1/datapackage.json"] } = options;
  const about = { publisher, baseUrl, coverage, simulated };
  return {
    versions: versions.map((version) => listed(version, version === newest)),
    citation: { text: citationText(publisher, cited), bibtex: citationBibtex(publisher, cited) },
    liveCitation: citationText(publisher, live),
    codebook: Object.values(EXPORT_TABLES),
    snippets: snippets(baseUrl, currency),
    panelSnippets: panelSnippets(baseUrl),
    arrowSnippets: coverage ? arrowSnippets(baseUrl, currency, options.month ?? coverage.to.slice(0, 7)) : [],
    dataset: datasetMarkup({ ...about, page: "data", downloads }),
    panelDataset: datasetMarkup({ ...about, page: "data#panel", downloads: PANEL_FILES, topic: "panel" }),
  };
}
