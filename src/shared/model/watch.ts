import type { Signal } from "../../../core/answers/signals.js";
import type { Move } from "../../../core/methods/move.js";
import type { Conditions, Usual } from "../../../core/methods/usual.js";

/** What a signal is about, over the days around it. */
export interface SignalTrace {
  /** `[time, value]`, oldest first. */
  points: readonly (readonly [number, number])[];
  /** Points further apart than this are not joined. */
  step: number;
  span: readonly [number, number];
}

/** How a currency stands beside its own past. */
export interface Watch {
  /** All that it has had, oldest first. */
  signals: readonly Signal[];
  /** For the open ones, by id. */
  traces: Record<string, SignalTrace>;
  /** The leading board's latest slot, and what is usual at its hour. Both are null for a stale rate. */
  now: Conditions | null;
  usual: Usual | null;
  /** The change in the daily premium over 7 days, as a difference. */
  premiumMove: Move | null;
}
