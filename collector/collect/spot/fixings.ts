import type { Archive } from "../../../core/archive/archive.js";
import type { Batch } from "../../../core/archive/stored-tables.js";
import { halfWidths } from "../../../core/methods/qcrr.js";
import { QRTR_MEMORY } from "../../../core/methods/qrtr.js";
import { addDays, DAY, dayOf, dayStart, daysBetween, HOUR, SECOND, SLOT } from "../../../core/time.js";
import { INDICES, type Index, listingsOf } from "../../sources/spot/markets.js";
import { askTape } from "./indices.js";
import { type Feed, labelOf, type SpotRequests } from "./requests.js";
import { type BenchmarkRow, fixingRows } from "./rows.js";

export interface DueFixing {
  index: Index;
  at: number;
}

/** Every day this far back is checked for a missing fixing. */
const RECENT_DAYS = 7;
/** Older days are checked only around an outage of the collector, up to this age, which bitFlyer's history allows. */
const OUTAGE_DAYS = 30;
/** The most fixings of one market that a slot fetches. */
const IN_A_SLOT = 3;
/** A trade may take this long to show on a venue's tape. */
const SETTLE = 5 * SECOND;
/** The half-widths to fetch, in seconds. Only every third doubling is fetched, since it covers the two before it. */
const REACHES = halfWidths().filter((_, i) => i % 3 === 0);

export const fixingFeed = (at: number): Feed => `fixing ${dayOf(at)}`;

export function fixingTime(index: Index, day: string): number {
  return dayStart(day) + index.fixingHour * HOUR;
}

/** The fixings that the archive lacks, newest first. Before the first recent pass, only the last 24 hours count. */
export function missingFixings(archive: Archive, now: number): DueFixing[] {
  const today = dayOf(now);
  const days = daysBetween(addDays(today, -OUTAGE_DAYS), today);
  const ran = new Set(days.filter((day) => archive.files(day, "passes").length > 0));
  const [since = today] = ran;
  const isOutage = (day: string): boolean =>
    [-1, 0, 1].some((i) => addDays(day, i) > since && !ran.has(addDays(day, i)));
  return days.toReversed().flatMap((day, age) => {
    if (age > 1 && (day < since || (age > RECENT_DAYS && !isOutage(day)))) return [];
    const stored = archive.read("benchmarks", day).filter(({ method }) => method === "qcrr");
    return INDICES.map((index) => ({ index, at: fixingTime(index, day) }))
      .filter(({ at }) => at + REACHES[0]! * SECOND + SETTLE <= now && (day >= since || now - at <= DAY))
      .filter(({ index }) => !stored.some(({ base, quote }) => `${base}/${quote}` === index.name));
  });
}

async function fetchFixing(requests: SpotRequests, { index, at }: DueFixing): Promise<BenchmarkRow[]> {
  const { clock, signal } = requests.context;
  const closed = halfWidths().filter((width) => at + width * SECOND + SETTLE <= clock());
  for (const reach of closed.filter((width) => REACHES.includes(width) || width === closed.at(-1))) {
    const span = { from: at - reach * SECOND, to: at + reach * SECOND };
    const listings = listingsOf(index, "trades").filter(
      ({ adapter }) => clock() - span.from + QRTR_MEMORY < (adapter.history ?? Infinity),
    );
    const tape = await askTape(requests, listings, fixingFeed(at), span);
    // A fixing is stored for good, so it is not made from the venues that happened to finish before the deadline.
    if (signal.aborted) break;
    const rows = fixingRows(requests.stamp(at), index, tape, reach);
    if (rows.length > 0) return rows;
  }
  return [];
}

/** Fetches a market's newest missing fixing and a few older ones. Those rotate, so an unobtainable one blocks none. */
export async function collectFixings(
  requests: SpotRequests,
  index: Index,
  missing: readonly DueFixing[],
): Promise<Batch> {
  const { slot } = requests.context;
  const [newest, ...older] = missing.filter((fixing) => fixing.index === index);
  if (!newest) return {};
  const turn = (slot / SLOT) % Math.max(1, older.length);
  const queue = [newest, ...older.slice(turn), ...older.slice(0, turn)];
  // A second run in the slot retries what the first could not get, and leaves the backlog to the next slot.
  const tried = ({ at }: DueFixing): boolean => requests.tried(labelOf(index.name, fixingFeed(at)));
  const isRerun = requests.tried(labelOf(index.name, "trades"));
  const chosen = queue.filter((fixing) => !isRerun || tried(fixing) || fixing.at >= slot);
  const benchmarks: BenchmarkRow[] = [];
  for (const fixing of chosen.slice(0, IN_A_SLOT)) benchmarks.push(...(await fetchFixing(requests, fixing)));
  return { benchmarks };
}
