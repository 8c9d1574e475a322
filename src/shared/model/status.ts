import type { Row } from "../../../core/archive/stored-tables.js";
import type { Unpriced } from "./country.js";

/** Someone whose series the site carries, or asks for. */
export interface PublisherStatus {
  key: string;
  name: string;
  url: string;
  currency: string;
  /** The last day of its series. */
  lastDate: string | null;
  /** The last attempt of the past week. */
  lastAsked: Row<"passes"> | null;
}

export type Outcome = Row<"passes">["outcome"];

export interface Status {
  /** The first of the slots below, which follow each other up to the newest: 7 days of them at most. */
  from: number;
  /** For each slot, how many currencies or markets ended in each outcome; null where the source was never asked. */
  sources: readonly { source: string; slots: readonly (Partial<Record<Outcome, number>> | null)[] }[];
  /** The latest failed or partial passes, newest first; 20 or so. */
  failures: readonly Row<"passes">[];
  unpriced: readonly Unpriced[];
  /** Newest first, with those that were undone and their undoing. */
  corrections: readonly (Row<"corrections"> & { undone: boolean })[];
  publishers: readonly PublisherStatus[];
}
