import type { Settings } from "../../core/settings.js";
import type { SiteModel } from "../shared/model/site.js";

export const DEFAULT_CACHE = ".parallel-fx";

/** Names the archive that the data loader reads instead of `data`. */
export const ARCHIVE_VARIABLE = "PARALLEL_FX_DATA";

/** Carries a `SiteRequest`, as JSON, from `parallel-fx build` to the data loader. */
export const JOB_VARIABLE = "PARALLEL_FX_SITE_JOB";

/** Where the data loader writes `api/` and `series/`, from Framework's root. */
export const LOADED_FILES = ".observablehq/cache/data/files";

/** The data loader's input. Paths are absolute. */
export interface SiteRequest {
  data: string;
  /** The folder that holds the cache of each archive. */
  cache: string;
  /** The working folder of the command, whose git repository may name the publisher. */
  folder: string;
  baseUrl: string | null;
  now: number;
  settings: Settings;
}

/** A request whose folders have been created. Here `cache` is the folder of this archive alone. */
export interface SiteJob extends SiteRequest {
  /** An empty folder on the cache's disk. */
  scratch: string;
  /** Where every file but the pages goes. */
  site: string;
}

export interface SiteFacts {
  currencies: number;
  /** The newest slot; null for an empty archive. */
  latest: number | null;
  simulated: boolean;
  bytes: number;
  /** What did not fit: `2026-01`, `reference-2026-01`, `daily.arrow` or `recent.arrow`. */
  leftOut: string[];
}

/** The data loader's output. */
export interface LoadedSite extends SiteFacts {
  model: SiteModel;
}

export interface BuiltFacts extends SiteFacts {
  pages: number;
}
