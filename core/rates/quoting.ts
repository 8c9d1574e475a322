import type { Origin, Row } from "../archive/stored-tables.js";
import { type Anchor, chooseAnchor, localAmount } from "../methods/amount.js";
import { type Advertisers, advertisersOf } from "../methods/depth.js";
import { type Ad, bestFirst, bestPrices, firstAds, type Sides } from "../methods/quote.js";

// From ads to quote rows. `collect` and `import` both go through here, so they cannot disagree.

/** One currency on one venue in one slot. */
export interface Observation {
  time: number;
  currency: string;
  venue: string;
  origin: Origin;
}

/** The anchor for a slot's amounts, from the earlier slot's and the ads found with no amount filter. */
export function anchorFor(currency: string, earlier: number | null, ads: Sides<readonly Ad[]>): Anchor | null {
  if (currency === "USD") return { value: 1, rebased: false };
  return chooseAnchor(earlier, { bid: bestPrices(ads.bid, "bid"), ask: bestPrices(ads.ask, "ask") });
}

/** Whether every ad of a book names its advertiser. */
export function namesAdvertisers({ bid, ask }: Sides<readonly Ad[]>): boolean {
  return [bid, ask].every((ads) => ads.every(({ advertiser }) => advertiser !== undefined));
}

/**
 * One size's row, from each side's `firstAds` for its amount. Where the source has not `named` its advertisers, an
 * empty side's count of them is unknown like the others.
 */
export function sizeRow(
  { time, currency, venue, origin }: Observation,
  size: number,
  anchor: Anchor | null,
  ads: Sides<readonly Ad[]>,
  observedAt: number,
  named: boolean = namesAdvertisers(ads),
): Row<"quotes"> {
  const behind = (side: readonly Ad[]): Advertisers | null => (side.length > 0 || named ? advertisersOf(side) : null);
  const [bid, ask] = [behind(ads.bid), behind(ads.ask)];
  return {
    time,
    currency,
    venue,
    size_usd: size,
    reference: anchor?.value ?? null,
    bid_prices: ads.bid.map(({ price }) => price),
    ask_prices: ads.ask.map(({ price }) => price),
    observed_at: observedAt,
    origin,
    rebased: anchor?.rebased ?? false,
    bid_advertisers: bid?.count ?? null,
    ask_advertisers: ask?.count ?? null,
    bid_most_ads: bid?.mostAds ?? null,
    ask_most_ads: ask?.mostAds ?? null,
  };
}

/** The amount of local currency that a quote's ads had to accept. */
export function amountOf({ size_usd, reference: anchor }: Row<"quotes">): number | null {
  return anchor === null ? null : localAmount(size_usd, anchor);
}

/** The rows of a book that is held whole, filtered here by each ad's limits. */
export function quoteBook(
  observation: Observation,
  book: Sides<readonly Ad[]>,
  { sizes, earlier, observedAt }: { sizes: readonly number[]; earlier: number | null; observedAt: number },
): Row<"quotes">[] {
  const ranked = { bid: bestFirst(book.bid, "bid"), ask: bestFirst(book.ask, "ask") };
  const anchor = anchorFor(observation.currency, earlier, ranked);
  const named = namesAdvertisers(book);
  return sizes.map((size) => {
    // The anchor is null only for a book with no ads, where any amount will do.
    const amount = localAmount(size, anchor?.value ?? 1);
    const ads = { bid: firstAds(ranked.bid, amount), ask: firstAds(ranked.ask, amount) };
    return sizeRow(observation, size, anchor, ads, observedAt, named);
  });
}

/** Whether a quote has any ad. A book that was read and was empty has none. */
export function hasAds(row: Row<"quotes">): boolean {
  return row.bid_prices.length + row.ask_prices.length > 0;
}
