/** Instants are epoch milliseconds. Days are `YYYY-MM-DD` in UTC. */
export type Clock = () => number;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const SLOT = 30 * MINUTE;

/** The start of the half hour that holds `time`. */
export function slotOf(time: number): number {
  return Math.floor(time / SLOT) * SLOT;
}

/** `dayOf` remembers its last result, because formatting a date is slow and consecutive rows mostly share a day. */
let lastDay = { index: 0, text: "1970-01-01" };

export function dayOf(time: number): string {
  const index = Math.floor(time / DAY);
  if (index !== lastDay.index) lastDay = { index, text: new Date(index * DAY).toISOString().slice(0, 10) };
  return lastDay.text;
}

export function dayStart(day: string): number {
  return Date.parse(`${day}T00:00:00Z`);
}

export function addDays(day: string, count: number): string {
  return dayOf(dayStart(day) + count * DAY);
}

/** Every day from `first` to `last`, both included. */
export function daysBetween(first: string, last: string): string[] {
  const days: string[] = [];
  for (let day = first; day <= last; day = addDays(day, 1)) days.push(day);
  return days;
}

/** Whether text is a real `YYYY-MM-DD` date. `Date.parse` alone would accept 30 February. */
export function isDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(dayStart(text)) && dayOf(dayStart(text)) === text;
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, count) => String(count).padStart(2, "0"));

/** `2026-01-20T00:30:00Z`, with milliseconds only where there are some. `toISOString` would slow `qrtr` by a seventh. */
export function formatTime(time: number): string {
  const clock = Math.floor(time) - Math.floor(time / DAY) * DAY;
  const part = (unit: number): string => TWO_DIGITS[Math.floor(clock / unit) % 60]!;
  const fraction = clock % SECOND ? `.${String(clock % SECOND).padStart(3, "0")}` : "";
  return `${dayOf(time)}T${part(HOUR)}:${part(MINUTE)}:${part(SECOND)}${fraction}Z`;
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)\s*(Z|[+-]\d\d:?\d\d)?)?$/i;

/** Reads an ISO 8601 day or time. Without an offset it is UTC, whatever the machine's zone. */
export function parseTime(text: string): number | null {
  const [, day, clock = "00:00", zone = "Z"] = ISO_TIME.exec(text) ?? [];
  if (!day || !isDay(day)) return null;
  const time = Date.parse(`${day}T${clock}${zone.toUpperCase()}`);
  return Number.isNaN(time) ? null : time;
}
