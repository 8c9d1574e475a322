import type { AccuracyRow } from "../../../core/accuracy/accuracy.js";
import type { Row } from "../../../core/archive/stored-tables.js";

/** Another publisher's series. Its days are in a file of their own, which a script fetches. */
export interface OtherSeries extends Pick<Row<"series">, "kind" | "publisher" | "license"> {
  name: string;
  /** One line, for under a chart. */
  credit: string;
  url: string | null;
  /** The first and the last day that have a mid. None lies in the future. */
  first: string;
  latest: Pick<Row<"series">, "date" | "bid" | "ask"> & { mid: number };
  /** The day since which the value has not changed, if that is longer than `STUCK_DAYS`. */
  stuckSince: string | null;
}

/** Our fixings against everything independent, over the last 90 days. */
export interface Accuracy {
  /** Null with no rates. */
  from: string | null;
  to: string | null;
  rows: readonly AccuracyRow[];
  /** The currencies that had a fixing in those days, and nothing to check it. */
  unchecked: readonly string[];
  /** schema.org Dataset markup; null with no rows. */
  dataset: object | null;
}
