import type { Signal } from "../../../core/answers/signals.js";
import type { Benchmarks } from "./benchmarks.js";
import type { SiteCatalogue } from "./catalogue.js";
import type { CountryRates, SeriesCountry } from "./country.js";
import type { Accuracy } from "./others.js";
import type { Status } from "./status.js";

// What the pages are made from, as plain JSON. Times are epoch milliseconds and days are `YYYY-MM-DD`, both in UTC. A
// path starts at the site's root and has no leading slash.

export interface Site {
  /** The public address, ending in a slash. Without one, pages leave out what needs an absolute URL. */
  baseUrl: string | null;
  /** Whether any row behind the site has the origin `replay`. */
  simulated: boolean;
  /** The newest slot in which a book was read, even an empty one; null for an empty archive. */
  latest: number | null;
  /** The newest ad's slot, and the time at which it was read. A rate's age is measured from this slot. */
  lastAd: { time: number; observed_at: number } | null;
  /** What did not fit in the site, such as `2026-01` or `daily.arrow`. No page may link to it. */
  leftOut: readonly string[];
  /**
   * Whether the site was built without any file that the size budget can leave out, as when a full deploy timed out.
   */
  lean: boolean;
  publisher: string | null;
  repository: string | null;
  licence: { name: string; url: string | null };
}

export interface SiteModel {
  site: Site;
  countries: readonly CountryRates[];
  seriesCountries: readonly SeriesCountry[];
  /** For all time, in key order. An official rate can signal in a currency that has no page. */
  signals: readonly Signal[];
  accuracy: Accuracy;
  benchmarks: Benchmarks;
  status: Status;
  catalogue: SiteCatalogue;
}
