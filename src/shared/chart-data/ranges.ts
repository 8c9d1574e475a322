import { DAY, SLOT, slotOf } from "../../../core/time.js";
import type { BoardRates } from "../model/country.js";
import type { TimeSpan } from "./load.js";

export const RANGES = ["day", "week", "month", "year", "all"] as const;
export type RangeName = (typeof RANGES)[number];

const DAYS: Record<RangeName, number> = { day: 1, week: 7, month: 30, year: 365, all: Number.POSITIVE_INFINITY };

/** A range ends with a board's last slot, and never starts before its first. */
export function rangeSpan(range: RangeName, first: number, last: number): TimeSpan {
  return [Math.max(first, last - DAYS[range] * DAY + SLOT), last];
}

/** A range with a past time in its middle, as far as the board's first and last slots allow. */
export function spanAround(range: RangeName, at: number, first: number, last: number): TimeSpan {
  const end = Math.max(slotOf(at) + (DAYS[range] * DAY) / 2, first + DAYS[range] * DAY - SLOT);
  return rangeSpan(range, first, Math.min(end, last));
}

/** Whether a board has had no ad for a day, while the archive went on. */
export function isSilent(time: number, latest: number | null): boolean {
  return latest !== null && latest - time > DAY;
}

/**
 * Where a board's ranges end, and which one its page opens with. Missed slots at the end show as a gap. A silent board
 * opens on its last month instead, which the small daily files hold.
 */
export function horizon(board: BoardRates, latest: number | null): { last: number; opening: RangeName } {
  const { time } = board.latest.spot.rows[0]!;
  return isSilent(time, latest) ? { last: time, opening: "month" } : { last: latest ?? time, opening: "week" };
}
