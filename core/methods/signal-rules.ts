// The thresholds of the signals. They were chosen on recorded ads of seven currencies in December 2025, two years of
// Bolivia's board, and Argentina's daily rates since 2011. A change to any of them needs a new METHOD_VERSION.

export const SIGNAL_KINDS = ["move", "spread", "depth", "premium", "official"] as const;
export type SignalKind = (typeof SIGNAL_KINDS)[number];

/** What happened, within a kind. */
export const SIGNAL_DETAILS = [
  "rise",
  "fall",
  "wider",
  "bids_lost",
  "asks_lost",
  "few_bids",
  "few_asks",
  "opened",
  "closed",
] as const;
export type SignalDetail = (typeof SIGNAL_DETAILS)[number];

/**
 * A rule compares a board with what is usual for it. A board with too short a history uses the rule's `unproven`
 * threshold instead.
 */
export const SIGNAL_RULES = {
  /** What is usual is a median over `days`, and needs `least` values. An hour stands for its block of `hours`, in UTC. */
  usual: { days: 28, least: 5, hours: 3 },
  /** The change from the last 24 hours is at least `least`, and `times` the board's usual daily change. */
  move: { least: 0.03, times: 5, unproven: 0.05 },
  /** The spread is at least `least`, and `times` both that of the last 24 hours and the usual one. */
  spread: { least: 0.03, times: 4, unproven: 0.1 },
  /**
   * A side that had at least `leastAds` ads has lost all but one in `times`, compared with both the last 24 hours and
   * its usual count. A board that turns lopsided signals if its larger side had under `balanced` times the other's ads.
   */
  depth: { leastAds: 20, times: 3, unproven: 5, balanced: 5 },
  /**
   * A premium is clear, or not, for `held` days running, after `before` fixings on which it was the opposite. It has
   * changed by `least`, and grown or shrunk `times` over.
   */
  premium: { held: 3, before: 7, least: 0.03, times: 2 },
  /** The issuing bank's rate differs from its previous one by at least this fraction. */
  official: { least: 0.05 },
  /** An episode is followed for this many days at most, so that a row depends on a bounded stretch of the archive. */
  longestDays: 28,
} as const;

/** What a rule saw in one slot. `from` and `to` are rates, spreads, counts of ads or premiums. */
export interface Finding {
  time: number;
  kind: SignalKind;
  detail: SignalDetail;
  from: number;
  to: number;
  /** to / from - 1 or, for spreads and premiums, to - from. */
  change: number;
}
