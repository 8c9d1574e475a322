import { formatTime, HOUR, parseTime, SLOT } from "../../../../core/time.js";
import type { TimeSpan } from "../../../shared/chart-data/load.js";

const SHORTEST = 2 * HOUR;

/** Rounds a span to whole slots between `first` and `last`, long enough to show a line. Null where it lies outside. */
export function clampSpan([from, to]: TimeSpan, first: number, last: number): TimeSpan | null {
  if (to < first || last < from || to < from) return null;
  const start = Math.max(first, Math.floor(from / SLOT) * SLOT);
  const end = Math.min(last, Math.max(Math.ceil(to / SLOT) * SLOT, start + SHORTEST));
  return [Math.max(first, Math.min(start, end - SHORTEST)), end];
}

export function readSpan(from: string | null, to: string | null): TimeSpan | null {
  const [start, end] = [parseTime(from ?? ""), parseTime(to ?? "")];
  return start === null || end === null ? null : [start, end];
}

export function writeSpan(span: TimeSpan | null): { from: string | null; to: string | null } {
  return { from: span && formatTime(span[0]), to: span && formatTime(span[1]) };
}
