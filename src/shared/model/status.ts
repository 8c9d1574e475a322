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

/** The status page covers 7 days. */
export const WEEK_SLOTS = 7 * 48;

export interface Status {
  /** The first of the slots below, which follow each other up to the time of the build: a week of them at most. */
  from: number;
  /** For each slot, how many currencies or markets ended in each outcome; null where the source was never asked. */
  sources: readonly { source: string; slots: readonly (Partial<Record<Outcome, number>> | null)[] }[];
  /** How many passes failed, wholly or in part, in the last week of the log, and in how many slots. */
  failed: { passes: number; slots: number };
  /** The newest of those, in groups that share a slot, a source and a cause. */
  failures: readonly (readonly Row<"passes">[])[];
  unpriced: readonly Unpriced[];
  /** Newest first, with those that were undone and their undoing. */
  corrections: readonly (Row<"corrections"> & { undone: boolean })[];
  publishers: readonly PublisherStatus[];
}
