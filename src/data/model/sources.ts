import type { Archive } from "../../../core/archive/archive.js";
import type { Publisher } from "../../../core/export/metadata/publisher.js";
import type { CachedHistory } from "../cache/history.js";
import type { Kept } from "../cache/kept.js";
import type { OtherSeriesFiles } from "./other-series.js";

/** What the API's files are made from, besides the model. */
export interface ApiSources {
  /** Read the archive only to fill the cache, because a sparse checkout downloads whatever is read. */
  archive: Archive;
  history: CachedHistory;
  others: OtherSeriesFiles;
  kept: Kept;
  now: number;
  publisher: Publisher;
}
