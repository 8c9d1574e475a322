import { isLopsided } from "./depth.js";
import { type Grade, medianRange, type RangedRate } from "./grade.js";
import { type LegEvidence, mixesLegs } from "./move.js";
import { factorApart, significant } from "./numbers.js";
import { SIDES, type Side } from "./quote.js";
import { FRACTION_DIGITS, relativeGap } from "./rate.js";
import { type Finding, SIGNAL_RULES } from "./signal-rules.js";
import { type Conditions, medianConditions, type Usual } from "./usual.js";

// A slot is judged in two steps. `candidatesAt` needs only the 24 hours before it, and passes few slots. `isUnusual`
// then holds those against the board's last four weeks.

const DAY = 24 * 60 * 60 * 1000;
const { move: MOVE, spread: SPREAD, depth: DEPTH } = SIGNAL_RULES;

/**
 * Each rule starts with a cheap test, so that most slots need no medians. A move needs some earlier mid this factor
 * away.
 */
const MOVE_FLOOR = 1 + MOVE.least * 0.99;

/** One board in one slot. */
export interface Reading extends Conditions, LegEvidence {
  time: number;
  /** How many order sizes were read. */
  sizes: number;
  /** Null where the slot has no reference. */
  rate: (RangedRate & { grade: Grade }) | null;
  /** No size is deep, and in some one advertiser holds half a side. */
  concentrated: boolean;
  /** Counts the changes of unit so far. Two rates are comparable only where it is the same. */
  unit: number;
}

const isTrusted = (reading: Reading): boolean =>
  reading.rate !== null && reading.rate.grade !== "poor" && !reading.concentrated;

function moveAt(now: Reading, earlier: readonly Reading[]): Finding | null {
  if (!isTrusted(now) || !earlier.some(({ rate }) => rate && factorApart(rate.mid, now.rate!.mid) > MOVE_FLOOR))
    return null;
  const rates = earlier
    .filter((each) => each.unit === now.unit && !mixesLegs(each, now) && isTrusted(each))
    .map(({ rate }) => rate!);
  if (rates.length === 0) return null;
  const [from, to] = [medianRange(rates), now.rate!];
  const change = relativeGap(to.mid, from.mid);
  const apart = to.range_low > from.range_high || to.range_high < from.range_low;
  if (!apart || Math.abs(change) < MOVE.least) return null;
  return { time: now.time, kind: "move", detail: change > 0 ? "rise" : "fall", from: from.mid, to: to.mid, change };
}

function spreadAt(now: Reading, earlier: readonly Reading[]): Finding | null {
  const last = earlier.at(-1);
  if (!last) return null;
  const narrower = Math.min(last.spread ?? 0, now.spread ?? 0);
  if (narrower < SPREAD.least || last.concentrated || now.concentrated) return null;
  const recent = medianConditions(earlier.slice(0, -1));
  if (recent.spread === null || narrower < SPREAD.times * Math.abs(recent.spread)) return null;
  const [from, to] = [recent.spread, now.spread!].map((spread) => significant(spread, FRACTION_DIGITS));
  const change = significant(to! - from!, FRACTION_DIGITS);
  return { time: now.time, kind: "spread", detail: "wider", from: from!, to: to!, change };
}

const hasLost = (ads: number, before: number, times: number): boolean =>
  before >= DEPTH.leastAds && ads * times <= before;

const isCounted = ({ bid, ask }: Conditions): boolean => bid !== null && ask !== null;

const isUneven = ({ bid, ask }: Conditions): boolean => isLopsided({ bid: bid!, ask: ask! });

const isBalanced = ({ bid, ask }: Conditions): boolean => factorApart(bid!, ask!) < DEPTH.balanced;

function depthAt(now: Reading, earlier: readonly Reading[]): Finding | null {
  const last = earlier.at(-1);
  if (!last) return null;
  const both = [last, now];
  const hasFallen = (side: Side): boolean => earlier.some((each) => hasLost(now[side]!, each[side] ?? 0, DEPTH.times));
  if (!both.every(isCounted) || !(isUneven(now) || SIDES.some(hasFallen))) return null;
  const recent = medianConditions(earlier.slice(0, -1));
  if (!isCounted(recent)) return null;
  const finding = (side: Side, detail: Finding["detail"]): Finding => {
    const [from, to] = [recent[side]!, now[side]!];
    return { time: now.time, kind: "depth", detail, from, to, change: relativeGap(to, from) };
  };
  const lost = SIDES.find((side) => both.every((each) => hasLost(each[side]!, recent[side]!, DEPTH.times)));
  if (both.every(isUneven) && isBalanced(recent)) {
    return now.bid! < now.ask! ? finding("bid", "few_bids") : finding("ask", "few_asks");
  }
  return lost ? finding(lost, `${lost}s_lost`) : null;
}

/**
 * Compares `readings[index]` with one board's readings of the 24 hours before it, which come oldest first. A wide
 * spread or a loss of ads must show in two consecutive readings.
 */
export function candidatesAt(readings: readonly Reading[], index: number): Finding[] {
  const now = readings[index]!;
  let first = index;
  while (first > 0 && now.time - readings[first - 1]!.time <= DAY) first--;
  const earlier = readings.slice(first, index);
  // A pass that was cut short has another reference, though no price has changed.
  const alike = earlier.filter(({ sizes }) => sizes === now.sizes);
  return [moveAt(now, alike), spreadAt(now, alike), depthAt(now, earlier)].filter((found) => found !== null);
}

/** The least change that signals a move, given the board's usual daily change. */
export function moveThreshold(usualDay: number | null): number {
  return usualDay === null ? MOVE.unproven : Math.max(MOVE.least, MOVE.times * usualDay);
}

/** Whether a candidate also stands out from what is usual for its board. */
export function isUnusual({ kind, detail, from, to, change }: Finding, usual: Usual): boolean {
  if (kind === "move") return Math.abs(change) >= moveThreshold(usual.day);
  if (kind === "spread") return to >= (usual.spread === null ? SPREAD.unproven : SPREAD.times * Math.abs(usual.spread));
  const known = isCounted(usual);
  if (detail === "few_bids" || detail === "few_asks") return !known || isBalanced(usual);
  return known
    ? hasLost(to, usual[detail === "bids_lost" ? "bid" : "ask"]!, DEPTH.times)
    : hasLost(to, from, DEPTH.unproven);
}
