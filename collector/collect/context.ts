import type { Archive } from "../../core/archive/archive.js";
import type { Origin, Row } from "../../core/archive/stored-tables.js";
import { addDays, type Clock, DAY, dayOf, SECOND, SLOT } from "../../core/time.js";
import type { SourceError } from "../sources/failure.js";
import type { Http } from "../sources/http.js";

/** What each part of a pass is given. A part reads the archive and returns rows; only the pass writes. */
export interface PassContext {
  archive: Archive;
  http: Http;
  clock: Clock;
  slot: number;
  sizes: readonly number[];
  /** Sends a filtered request for every size, even where the ads already read would give the quote. */
  requestEachSize?: boolean;
  origin: Origin;
  /** Fires at the deadline, or when the pass is told to stop. */
  signal: AbortSignal;
  /** Overrides the requests a second to the spot, official and series sources. Set only against a stand-in. */
  replayRate?: number;
  /** Called when the pass backs off from a board, with the cause and the wait in milliseconds. */
  onWait?: (board: string, cause: SourceError, wait: number) => void;
}

/** Requests stop this long before the slot ends. */
const DEADLINE_MARGIN = 10 * SECOND;

/** Milliseconds until the deadline. */
export function timeLeft({ slot, clock }: Pick<PassContext, "slot" | "clock">): number {
  return slot + SLOT - DEADLINE_MARGIN - clock();
}

export type LogEntry = Row<"passes">;

/** The log of yesterday and of today up to this slot, oldest first: all that a pass remembers of earlier ones. */
export function recentLog({ archive, slot }: Pick<PassContext, "archive" | "slot">): LogEntry[] {
  const days = [addDays(dayOf(slot), -1), dayOf(slot)];
  return days.flatMap((day) => archive.read("passes", day)).filter(({ time }) => time <= slot);
}

/** The time of an observation, in whole seconds. */
export function observedAt({ clock }: Pick<PassContext, "clock">): number {
  return Math.floor(clock() / SECOND) * SECOND;
}

/** A line for the log of passes. */
export function logEntry(
  context: PassContext,
  entry: Pick<LogEntry, "source" | "currency" | "outcome" | "requests">,
  failure?: SourceError,
): LogEntry {
  const observed_at = observedAt(context);
  const wait = failure?.retryAfter;
  return {
    time: context.slot,
    ...entry,
    cause: failure?.message ?? null,
    retry_at: wait ? observed_at + Math.ceil(Math.min(wait, DAY) / SECOND) * SECOND : null,
    observed_at,
    origin: context.origin,
  };
}
