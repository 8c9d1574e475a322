// The thresholds of grades and flags. Those for grades and premiums were chosen on recorded ads of seven currencies:
// ARS, BOB, CNY, EUR, GBP, JPY and MXN. A change to any of them needs a new METHOD_VERSION.

export const THRESHOLDS = {
  /** A rate is firm up to this width of its range, if some usable size is deep: it has `firmAds` ads a side. */
  firmWidth: 0.02,
  firmAds: 3,
  /** A size that is not deep is an outlier beyond this distance from the deep sizes' median mid. */
  outlierGap: 0.05,
  /** A board is lopsided where one side has under this many ads, and the other this many times as many. */
  lopsided: 10,
  /** A rate is poor beyond this width. */
  poorWidth: 0.1,
  /** A premium is clear where the official rate lies further than this outside a firm range, or any other. */
  firmMargin: 0.03,
  otherMargin: 0.05,
  /** A step counts as a change of unit where it is within this factor of tenfold. */
  unitTolerance: 1.25,
  /** A mid below this share of the official rate is no real market, so the two must be in different units. */
  leastRatio: 0.2,
  /** Between these ratios of a mid to the official rate, the two are taken to be in one unit whatever came before. */
  usualRatio: { low: 0.8, high: 1.5 },
  /** USDT is off its peg beyond this distance from a dollar. */
  pegGap: 0.01,
  /** A rate is stale when it is more than this many milliseconds older than the newest slot. */
  staleAge: 3 * 60 * 60 * 1000,
  /** An official rate needs backing where it lies further than this from the median of the rates before it. */
  officialLeap: 0.05,
  /** How many earlier rates go into that median, and the fewest that it needs. */
  officialHistory: 5,
  officialHistoryLeast: 3,
  /** Another move backs a leap where it goes the same way, by this share of it or more. */
  backingShare: 0.5,
} as const;
