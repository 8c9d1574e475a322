import type { AccuracyRow } from "../../../core/accuracy/accuracy.js";
import type { RatePoint } from "../../../core/answers/points.js";
import type { RateRecord } from "../../../core/answers/records.js";
import type { Snapshot } from "../../../core/answers/snapshot.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import type { Move } from "../../../core/methods/move.js";
import type { DailyRow } from "../../../core/rates/derived-tables.js";
import type { CheckedOfficial } from "../../../core/rates/suspect-officials.js";
import type { ShownLeg } from "../chart-data/legs.js";
import type { Lang } from "../text/languages.js";
import type { OtherSeries } from "./others.js";
import type { Watch } from "./watch.js";

export interface Place {
  currency: string;
  slug: string;
  /** The country's name, or the currency area's. */
  name: Record<Lang, string>;
  /** ISO 3166 alpha-2 codes of the countries that use the currency. */
  regions: readonly string[];
}

/** The newest fixing against those of 7 and 30 days before. Null for a stale rate, or across a change of unit. */
export interface LongerMoves {
  week: Move | null;
  month: Move | null;
}

/** A currency for which the boards answer that they have no ad. */
export interface Unpriced {
  place: Place;
  /** The last slot with any ad; null where it never had one. */
  since: number | null;
  /** The first slot in which it is known to have been asked for. */
  askedFrom: number;
  hasPage: boolean;
}

/** A calendar month, or a day. `name` is `YYYY-MM` or `YYYY-MM-DD`, and ends the name of its daily file. */
export interface Period {
  name: string;
  from: string;
  to: string;
}

/** One currency on one P2P board. */
export interface BoardRates {
  venue: string;
  /** The first slot ever observed. */
  first: number;
  /** The latest slot that had any ad, however old; failing that, the latest that was observed. */
  time: number;
  /** Whether that slot has ads, and is close enough to the site's newest ad to count as current. */
  fresh: boolean;
  latest: Record<ShownLeg, Snapshot>;
  /** The observations behind `latest`, in the order of its rows. */
  quotes: readonly Row<"quotes">[];
  /** That slot's depth, a row for each side, and its day's last payment methods. Empty where they were not recorded. */
  depth: readonly Row<"depth">[];
  methods: readonly Pick<Row<"methods">, "time" | "side" | "method" | "ads" | "price">[];
  /** The official rate behind `latest`. */
  official: CheckedOfficial | null;
  /** The first slot that the recent files cover; null where there are none. */
  recentFrom: number | null;
  /** The daily files, oldest first. Together they cover the board's whole history. */
  periods: readonly Period[];
}

export interface CountryRates {
  place: Place;
  /** Never empty. The leading board comes first. */
  boards: readonly BoardRates[];
  /** The months (`YYYY-MM`) that have an Arrow file in the API. */
  months: readonly string[];
  /** The latest exchange-implied rate (vwap, base USD) of the 24 hours up to the leading board's latest slot. */
  implied: Row<"benchmarks"> | null;
  /** The leading board's 7 days up to its latest slot, as its chart opens: on the spot leg, at `openingSize`. */
  week: readonly RatePoint[];
  /** The leading board's daily rows of the reference mid, over the 30 days up to its latest slot, oldest first. */
  month: Record<ShownLeg, readonly DailyRow[]>;
  moves: Record<ShownLeg, LongerMoves>;
  /** By date, the move of each of those spot fixings from the day before, where there is one. */
  dailyMoves: Record<string, Move>;
  watch: Watch;
  /** Set where the leading board's latest rate on the spot leg is a record high or low. */
  record: RateRecord | null;
  /** Other publishers' series: cash first, and an official one last. */
  series: readonly OtherSeries[];
  /** The most informative comparison of the leading board with an independent rate, over the last 90 days. */
  check: AccuracyRow | null;
  unpriced: Unpriced | null;
  /** schema.org Dataset markup. */
  dataset: object | null;
  /** Path of a PNG for link previews. */
  preview: string | null;
}

/** A currency that has other publishers' series and no board. */
export interface SeriesCountry {
  place: Place;
  /** Never empty. The first is the one to show. */
  series: readonly OtherSeries[];
  /** `[time, mid]` for the first series' last 365 days. */
  year: readonly (readonly [number, number])[];
  unpriced: Unpriced | null;
  /** schema.org Dataset markup. */
  dataset: object | null;
}
