import type { Archive } from "../archive/archive.js";
import { anchorOfSlot } from "../archive/rebases.js";
import { groupBy } from "../group-by.js";
import { ASTRAY_DAYS, ASTRAY_GAP } from "../methods/accuracy.js";
import { daysApart } from "../methods/other-series.js";
import { fixingOfDay } from "../rates/other-series.js";
import { boardKey, slotsOf } from "../rates/slots.js";
import { addDays, dayOf } from "../time.js";
import { exchangeDays } from "./exchanges.js";
import { type Comparison, comparisons } from "./pairs.js";
import { readAccuracyInput } from "./read.js";

/**
 * The currencies whose ads lay over half of ASTRAY_GAP from a crypto series or a local exchange on one day. This cheap
 * filter derives no rates, so on most days the check reads one day's files, and a sparse checkout fetches no others.
 */
function suspects(archive: Archive, date: string): string[] {
  const crypto = archive.series({ from: date, to: date }).filter(({ kind }) => kind === "crypto");
  const theirs = groupBy([...crypto, ...exchangeDays(archive, date)], (row) => row.currency);
  if (theirs.size === 0) return [];
  const quotes = archive.read("quotes", date, { currencies: new Set(theirs.keys()) });
  const slots = slotsOf(quotes).map((slot) => ({ ...slot[0]!, bid: null, ask: null, mid: anchorOfSlot(slot) }));
  const off = [...groupBy(slots, boardKey).values()].filter((board) => {
    const ours = fixingOfDay(date, board)?.mid;
    return theirs.get(board[0]!.currency)!.some(({ mid }) => ours && mid && Math.abs(ours / mid - 1) > ASTRAY_GAP / 2);
  });
  return [...new Set(off.map((board) => board[0]!.currency))];
}

function isAstray({ kind, days }: Comparison): boolean {
  const last = days.slice(-ASTRAY_DAYS);
  if ((kind !== "crypto" && kind !== "exchange") || last.length < ASTRAY_DAYS) return false;
  const running = daysApart(last[0]!.date, last.at(-1)!.date) === ASTRAY_DAYS - 1;
  return running && last.every(({ grade, gap }) => grade === "firm" && Math.abs(gap) > ASTRAY_GAP);
}

/** Warns of each firm rate that lay over 5% from a crypto series or a local exchange on their last 3 shared days. */
export function accuracyWarnings(archive: Archive, now: number): string[] {
  // Publishers lag, so the three days may end today or up to two days ago. Every such span includes this day.
  const shared = addDays(dayOf(now), 1 - ASTRAY_DAYS);
  const currencies = suspects(archive, shared);
  if (currencies.length === 0) return [];
  const query = { currencies, from: addDays(shared, 1 - ASTRAY_DAYS), to: dayOf(now), dollarLeg: "spot", now } as const;
  return comparisons(readAccuracyInput(archive, query))
    .filter(isAstray)
    .map(({ currency, venue, against, kind, days }) => {
      const { date, gap } = days.at(-1)!;
      const other = `the ${kind === "crypto" ? "series" : "exchange"} ${against}`;
      const latest = `${Math.abs(100 * gap).toFixed(1)}% ${gap > 0 ? "above" : "below"} it on ${date}`;
      return `${currency} on ${venue} has stood over ${100 * ASTRAY_GAP}% from ${other} for ${ASTRAY_DAYS} days: ${latest}.`;
    });
}
