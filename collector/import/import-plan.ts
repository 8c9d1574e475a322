import type { Imported } from "../../core/archive/import-rows.js";
import type { RowTally } from "../read/tally.js";

/** An import whose files have been read, and which has stored nothing yet. */
export interface ImportPlan {
  tally: RowTally;
  /** What was read, such as "10 ads in 1 slots". */
  read: string;
  /** What would be stored, such as "quotes". */
  rows: string;
  /** How the files were understood. */
  notes: string[];
  warnings: string[];
  /** The first rows that would result, as lines of CSV. */
  preview(): string[];
  store(): Promise<Imported>;
}

export const PREVIEW_ROWS = 10;
