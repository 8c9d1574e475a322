import type { DataCatalogue } from "../../../core/export/metadata/catalogue.js";

export interface Download {
  /** For a file of the API, its path under `api/v1/`. */
  name: string;
  /** A path on the site, or an absolute URL; null where the file's address is unknown. */
  url: string | null;
  bytes: number;
  sha256: string | null;
  /** The header and the first rows, as cells: for the two panels, and for the example's `daily.csv`. */
  head?: string[][];
}

export interface ApiCatalogue {
  /** The files that cover every currency, but for each day's. */
  downloads: readonly Download[];
  /** The currency of the snippets, with all its files. */
  example: { currency: string; downloads: readonly Download[] } | null;
  /** Each currency's `series.csv`. */
  seriesFiles: readonly Download[];
}

export interface SiteCatalogue extends DataCatalogue, ApiCatalogue {}
