import type { Archive } from "../archive/archive.js";
import type { Origin, Row } from "../archive/tables.js";
import { groupBy } from "../common/group.js";
import { addDays, dayOf, dayStart, SLOT } from "../common/time.js";
import { chooseReference, localAmount, REFERENCE_MAX_AGE, type Reference, slotReference } from "../methods/amount.js";
import { type Ad, bestFirst, bestPrices, firstPrices, type Sides } from "../methods/quote.js";

// From ads to quote rows. `collect` and `import` both go through here, so they cannot disagree.

/** One currency on one venue in one slot. */
export interface Observation {
  time: number;
  currency: string;
  venue: string;
  origin: Origin;
}

/** The reference for a slot's amounts, from the earlier slot's and the ads found with no amount filter. */
export function referenceFor(currency: string, earlier: number | null, ads: Sides<readonly Ad[]>): Reference | null {
  if (currency === "USD") return { value: 1, rebased: false };
  return chooseReference(earlier, { bid: bestPrices(ads.bid, "bid"), ask: bestPrices(ads.ask, "ask") });
}

export function quoteRow(
  { time, currency, venue, origin }: Observation,
  size: number,
  reference: Reference | null,
  prices: Sides<readonly number[]>,
  observedAt: number,
): Row<"quotes"> {
  return {
    time,
    currency,
    venue,
    size_usd: size,
    reference: reference?.value ?? null,
    bid_prices: prices.bid,
    ask_prices: prices.ask,
    observed_at: observedAt,
    origin,
    rebased: reference?.rebased ?? false,
  };
}

/** The amount of local currency that a quote's ads had to accept. */
export function amountOf({ size_usd, reference }: Row<"quotes">): number | null {
  return reference === null ? null : localAmount(size_usd, reference);
}

/** The rows of a book that is held whole, filtered here by each ad's limits. */
export function quoteBook(
  observation: Observation,
  book: Sides<readonly Ad[]>,
  { sizes, earlier, observedAt }: { sizes: readonly number[]; earlier: number | null; observedAt: number },
): Row<"quotes">[] {
  const ranked = { bid: bestFirst(book.bid, "bid"), ask: bestFirst(book.ask, "ask") };
  const reference = referenceFor(observation.currency, earlier, ranked);
  return sizes.map((size) => {
    // With no reference there is no ad either.
    const amount = localAmount(size, reference?.value ?? 1);
    const prices = { bid: firstPrices(ranked.bid, amount), ask: firstPrices(ranked.ask, amount) };
    return quoteRow(observation, size, reference, prices, observedAt);
  });
}

/** The reference that each currency of one venue has handed on. Feed it slots in order. */
export class References {
  private readonly latest = new Map<string, { time: number; value: number }>();

  /** Takes in one currency's rows of one slot. An older slot never replaces a newer. */
  note(rows: readonly Row<"quotes">[]): void {
    const value = slotReference(rows.map((row) => ({ bid: row.bid_prices, ask: row.ask_prices })));
    if (value === null) return;
    const { currency, time } = rows[0]!;
    if (time >= (this.latest.get(currency)?.time ?? time)) this.latest.set(currency, { time, value });
  }

  /** The reference for a slot later than those noted, if there is one at most 24 hours old. */
  before(currency: string, slot: number): number | null {
    const latest = this.latest.get(currency);
    return latest && slot - latest.time <= REFERENCE_MAX_AGE ? latest.value : null;
  }

  /** Reads back from `slot` until every currency has a reference or 24 hours are used up. */
  static stored(archive: Archive, venue: string, currencies: Iterable<string>, slot: number): References {
    const references = new References();
    const wanted = new Set(currencies);
    wanted.delete("USD");
    const take = (day: string, only?: number): void => {
      if (wanted.size === 0) return;
      const rows = archive.read("quotes", day, { currencies: wanted, slot: only });
      const earlier = rows.filter((row) => row.venue === venue && row.time < slot);
      for (const group of groupBy(earlier, (row) => row.currency + row.time).values()) references.note(group);
      for (const currency of wanted) if (references.before(currency, slot) !== null) wanted.delete(currency);
    };
    // The slot before nearly always settles most currencies, which leaves little to read from the whole days.
    take(dayOf(slot - SLOT), slot - SLOT);
    if (slot > dayStart(dayOf(slot))) take(dayOf(slot));
    take(addDays(dayOf(slot), -1));
    return references;
  }
}
