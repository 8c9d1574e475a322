import type { Signal } from "../../../core/answers/signals.js";
import type { Move } from "../../../core/methods/move.js";
import type { Conditions, Usual } from "../../../core/methods/usual.js";

/** The values behind a signal over the recent days, for its small chart. */
export interface SignalTrace {
  /** `[time, value]`, oldest first. */
  points: readonly (readonly [number, number])[];
  /** Points further apart than this are not joined. */
  step: number;
  span: readonly [number, number];
}

/** A currency's signals, and how its market compares with its own past. */
export interface Watch {
  /** All of the currency's signals, oldest first. */
  signals: readonly Signal[];
  /** A trace for each signal that has not ended, by the signal's id. */
  traces: Record<string, SignalTrace>;
  /** The leading board's latest slot, and what is usual at its hour. Both are null for a stale rate. */
  now: Conditions | null;
  usual: Usual | null;
  /** The change in the daily premium over 7 days, as a difference. */
  premiumMove: Move | null;
}
