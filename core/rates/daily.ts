import { groupBy } from "../group-by.js";
import { flagsOfAny, hasFlag } from "../methods/flags.js";
import { isPremiumClear, referenceRate, type SidedRate, sidedRate, windowRate } from "../methods/grade.js";
import { mean, median, significant } from "../methods/numbers.js";
import { halfWidths } from "../methods/qcrr.js";
import type { Side } from "../methods/quote.js";
import { FRACTION_DIGITS, isSound, isUnitMismatch, premiumOf, referenceMid } from "../methods/rate.js";
import { unitBreaks } from "../methods/unit.js";
import { compareBy } from "../tables/schema.js";
import { DAY, dayOf, HOUR, SECOND, SLOT } from "../time.js";
import { DAILY, type DailyRow, type RateRow } from "./derived-tables.js";
import { sharedFlags } from "./reference-rows.js";
import { boardKey, slotsOf } from "./slots.js";

export const FIXING_HOUR = 16;

const REACHES = halfWidths(HOUR / SECOND).map((seconds) => seconds * SECOND);

/**
 * The columns that a daily row needs from every slot. Sides and ranges are computed only for slots in the fixing's
 * window.
 */
type SlotMid = Pick<RateRow, "time" | "mid" | "spread" | "flags"> & Partial<Pick<RateRow, Side>>;

/** One slot over all its sizes: the reference mid, the median spread, and the flags that every size behind it has. */
function overSizes(slot: readonly RateRow[]): SlotMid & { sound: RateRow[] } {
  const sound = slot.filter(isSound);
  return {
    time: slot[0]!.time,
    mid: referenceMid(sound),
    spread: median(sound.map((row) => row.spread)),
    flags: sharedFlags(sound.length ? sound : slot),
    sound,
  };
}

/** The items in the narrowest window that holds any around the fixing of the day at `start`, and that window's end. */
export function fixingWindow<Item extends { time: number }>(
  items: readonly Item[],
  start: number,
): { inside: Item[]; end: number } {
  const at = start + FIXING_HOUR * HOUR;
  for (const reach of REACHES) {
    const inside = items.filter(({ time }) => Math.abs(time - at) <= reach);
    if (inside.length > 0) return { inside, end: at + reach };
  }
  return { inside: [], end: start + DAY };
}

/** A median must not mix two units, so a window starts at the last of a board's `breaks` that falls in it. */
function inLastUnit<Slot extends SlotMid>(window: Slot[], breaks: readonly number[]): Slot[] {
  const start = breaks.findLast((time) => time <= window.at(-1)!.time) ?? 0;
  return window.filter(({ time }) => time >= start);
}

function summarise<Slot extends SlotMid>(
  { time, currency, venue, official }: RateRow,
  size_usd: number | null,
  slots: readonly Slot[],
  rateOf: (slot: Slot) => SidedRate | null,
  breaks: readonly number[],
  now: number,
): DailyRow {
  const start = Math.floor(time / DAY) * DAY;
  const priced = slots.filter((slot) => slot.mid !== null);
  const { inside, end } = fixingWindow(priced, start);
  const window = inside.length ? inLastUnit(inside, breaks) : [];
  const rate = window.length ? windowRate(window.map((slot) => rateOf(slot)!)) : null;
  const fixing = rate?.mid ?? null;
  const flags = flagsOfAny(slots, {
    // This flag makes the fixing unusable, so one stray slot must not raise it.
    outlier: window.filter((slot) => hasFlag(slot.flags, "outlier")).length * 2 > window.length,
    unit_mismatch: isUnitMismatch(fixing, official) || window.some((slot) => hasFlag(slot.flags, "unit_mismatch")),
    // The window's last slot is still being collected for half an hour after it starts.
    provisional: now < Math.min(end + SLOT, start + DAY),
  });
  const premium = premiumOf(fixing, official, flags);
  const mids = priced.map((slot) => slot.mid!);
  const spread = mean(slots.map((slot) => slot.spread).filter((spread) => spread !== null));
  const lone = (side: Side): number | null => {
    const sided = rate ? [] : slots.filter((slot) => slot[side]);
    const quoted = fixingWindow(sided, start).inside;
    return quoted.length ? significant(median(inLastUnit(quoted, breaks).map((slot) => slot[side]!))!) : null;
  };
  return {
    date: dayOf(start),
    currency,
    venue,
    size_usd,
    fixing,
    open: mids[0] ?? null,
    high: mids.length ? Math.max(...mids) : null,
    low: mids.length ? Math.min(...mids) : null,
    close: mids.at(-1) ?? null,
    mean_spread: spread === null ? null : significant(spread, FRACTION_DIGITS),
    official,
    premium,
    slots: mids.length,
    flags,
    bid: rate?.bid ?? null,
    ask: rate?.ask ?? null,
    range_low: rate?.range_low ?? null,
    range_high: rate?.range_high ?? null,
    grade: rate?.grade ?? null,
    premium_clear: premium === null ? null : isPremiumClear(rate!, official!),
    lone_bid: lone("bid"),
    lone_ask: lone("ask"),
  };
}

/** The daily rows of one UTC day's rates, in key order. `now` decides only whether a fixing is still provisional. */
export function dailyRows(rates: readonly RateRow[], now: number): DailyRow[] {
  const daily: DailyRow[] = [];
  for (const board of groupBy(slotsOf(rates), ([row]) => boardKey(row!)).values()) {
    const first = board[0]![0]!;
    const slots = board.map(overSizes);
    const breaks = unitBreaks(slots);
    daily.push(summarise(first, null, slots, ({ sound }) => referenceRate(sound), breaks, now));
    for (const [size, rows] of groupBy(([] as RateRow[]).concat(...board), (row) => row.size_usd)) {
      daily.push(summarise(first, size, rows, sidedRate, breaks, now));
    }
  }
  return daily.sort(compareBy(DAILY.key));
}
