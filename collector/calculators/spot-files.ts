import type { FileOptions } from "../read/options.js";
import type { RowTally } from "../read/tally.js";

// What the readers of trades, books and quotes share.

/** The command-line flags of the same names. */
export interface MarketOptions extends FileOptions {
  pair?: string;
  venue?: string;
  signedSizes?: boolean;
}

/** Reports a warning or, with the label `note`, a plain remark. */
export type Warn = (message: string, label?: "note") => void;

export const TIME_COLUMN = {
  type: "time",
  aliases: [
    ["exec_date", "timestamp", "date", "datetime", "created_at", "ts"],
    ["trade_time", "transact_time", "executed_at", "created_time", "timestamp_ms", "time_ms", "unix", "unixtime"],
  ],
  skipIfEmpty: true,
} as const;

export const SIGNED_SIZES = "If its sign is the side, pass --signed-sizes.";

export function reportTally(path: string, tally: RowTally, warn: Warn): void {
  if (tally.leftOut.size > 0) warn(`${path}: ${tally.rowsSentence()}`);
  const columns = tally.columnsSentence();
  if (columns) warn(`${path}: ${columns}`, "note");
}
