import type { Row } from "../../core/archive/stored-tables.js";
import { groupBy } from "../../core/group-by.js";
import { DAY, HOUR, SLOT } from "../../core/time.js";
import type { FailureKind } from "../sources/failure.js";
import type { P2pBoard } from "../sources/p2p/board.js";
import type { LogEntry } from "./context.js";

// Plans a pass from what earlier ones logged. `log` is one board's lines of yesterday and today, oldest first.

const DONE: readonly string[] = ["ok", "empty", "unlisted"];

/** Slow enough for a board that allows a quarter of our pace, and fast enough for every headline in 15 minutes. */
const MAX_SLOWDOWN = 4;
/** The share of a slowdown that is left after each slot: one halving is gone in 7 slots. */
const SLOWDOWN_KEPT = 0.9;
/** For this long after a throttle or a block, a pass expects to be cut short, and reads the headline size first. */
const WARY_FOR = 6 * HOUR;

/** The mean requests for each size, beyond a currency's two first pages, on the recorded books of fifty currencies. */
const REQUESTS_A_SIZE = 0.75;

/** About how many requests one currency takes on a board, for so many sizes. */
export function expectedRequests(board: P2pBoard, sizes: number, requestEachSize: boolean = false): number {
  return 2 + (board.search ? sizes * (requestEachSize ? 2 : REQUESTS_A_SIZE) : 0);
}

/** Whether the request succeeded, counting an empty book or an unlisted currency as success. */
export function isDone(entry: Pick<LogEntry, "outcome">): boolean {
  return DONE.includes(entry.outcome);
}

function causedBy(entry: LogEntry, kind: FailureKind): boolean {
  return entry.cause?.startsWith(`${kind}:`) ?? false;
}

/** Each currency's attempts. One that the deadline cut off before its first quote does not count. */
function triesOf(log: readonly LogEntry[]): Map<string | null, LogEntry[]> {
  const hadTurn = (entry: LogEntry): boolean =>
    entry.outcome !== "skipped" && !(entry.outcome === "failed" && causedBy(entry, "deadline"));
  return groupBy(log.filter(hadTurn), (entry) => entry.currency);
}

/** USD first, because every `p2p` dollar leg needs it, and the others by their ranks, lowest first. */
function inOrder(currencies: readonly string[], ranks: (currency: string) => [number, number]): string[] {
  return currencies
    .map((currency) => ({ currency, first: currency === "USD" ? 0 : 1, rank: ranks(currency) }))
    .sort((a, b) => a.first - b.first || a.rank[0] - b.rank[0] || a.rank[1] - b.rank[1])
    .map(({ currency }) => currency);
}

/**
 * Orders currencies by their last attempt, oldest first, so that passes that are always cut short still reach each in
 * turn. In a tie, one that has just failed goes first, and one that keeps failing goes last, where it delays no other.
 */
export function longestWaitFirst(currencies: readonly string[], log: readonly LogEntry[]): string[] {
  const tries = triesOf(log);
  return inOrder(currencies, (currency) => {
    const [last, before] = (tries.get(currency) ?? []).slice(-2).reverse();
    const standing = last?.outcome !== "failed" ? 1 : before?.outcome === "failed" ? 2 : 0;
    return [last?.time ?? 0, standing];
  });
}

/** Orders currencies by when each last got all its sizes, oldest first, for the sizes after the headline. */
export function longestNarrowFirst(currencies: readonly string[], log: readonly LogEntry[]): string[] {
  const whole = new Map(log.filter(isDone).map((entry) => [entry.currency, entry.time]));
  return inOrder(currencies, (currency) => [whole.get(currency) ?? 0, 0]);
}

/** The currencies that the board does not list. Each is skipped for a day, or for this slot if it had ads lately. */
export function knownUnlisted(log: readonly LogEntry[], slot: number): Set<string | null> {
  const tries = [...triesOf(log.filter((entry) => entry.time > slot - DAY))];
  const unlisted = tries.filter(([, entries]) => {
    const { outcome, time } = entries.at(-1)!;
    return outcome === "unlisted" && (time === slot || !entries.some((entry) => entry.outcome === "ok"));
  });
  return new Set(unlisted.map(([currency]) => currency));
}

/** The divisor of the board's request rate. Each throttled slot doubles it, and it decays in the other slots. */
export function rememberedSlowdown(log: readonly LogEntry[], slot: number): number {
  const throttles = log.filter((entry) => entry.outcome !== "skipped" && causedBy(entry, "rate_limited"));
  const throttled = new Set(throttles.map((entry) => entry.time));
  let slowdown = 1;
  for (let time = slot - DAY; time <= slot; time += SLOT) {
    if (throttled.has(time)) slowdown = Math.min(MAX_SLOWDOWN, 2 * slowdown);
    else if (time < slot) slowdown = Math.max(1, slowdown * SLOWDOWN_KEPT);
  }
  return slowdown;
}

export function refusedLately(log: readonly LogEntry[], slot: number): boolean {
  const isRefusal = (entry: LogEntry): boolean => causedBy(entry, "rate_limited") || causedBy(entry, "blocked");
  return log.some((entry) => entry.time >= slot - WARY_FOR && isRefusal(entry));
}

/** The time until which the source asked us not to send requests, or 0. */
export function restsUntil(log: readonly LogEntry[]): number {
  return log.reduce((latest, entry) => Math.max(latest, entry.retry_at ?? 0), 0);
}

/** The sizes that a slot's stored rows still lack, for each currency that lacks any. */
export function missingSizes(
  stored: readonly Row<"quotes">[],
  currencies: readonly string[],
  sizes: readonly number[],
): Map<string, number[]> {
  const have = new Set(stored.map((row) => row.currency + row.size_usd));
  const lacking = (currency: string): number[] => sizes.filter((size) => !have.has(currency + size));
  return new Map(currencies.filter((code) => lacking(code).length > 0).map((code) => [code, lacking(code)]));
}
