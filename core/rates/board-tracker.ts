import type { Row } from "../archive/stored-tables.js";
import { bookKey } from "../archive/versions.js";
import { isConcentrated } from "../methods/depth.js";
import { FLAGS, type Flag, FrozenWatch, isJump, JUMP_HISTORY, JUMP_MAX_AGE, rowFlags } from "../methods/flags.js";
import { quoteOf } from "../methods/quote.js";
import { dollarRate, isOutlier, isUnitMismatch, premiumOf, referenceMid, usableSizes } from "../methods/rate.js";
import { changesUnit, isRebaseInHalt, type TimedMid } from "../methods/unit.js";
import type { RateRow } from "./derived-tables.js";
import type { LegLookup } from "./legs.js";
import { amountOf } from "./quoting.js";
import type { CheckedOfficial } from "./suspect-officials.js";
import type { UnitSteps } from "./unit-steps.js";

/** The inputs to a day's rates other than its quotes. */
export interface DayContext {
  /** The official rate in force, by currency. */
  official: Map<string, CheckedOfficial>;
  unitSteps: UnitSteps;
  /** The flags that `depth` raises for a board in a slot, by `bookKey`. */
  bookFlags: Map<string, Flag[]>;
}

const cellOf = (raised: readonly Flag[]): string | null =>
  raised.length < 2 ? (raised[0] ?? null) : FLAGS.filter((flag) => raised.includes(flag)).join(" ");

/**
 * Derives the rates of one currency on one venue. It takes slots in order, and keeps the history that `jump`, `rebased`
 * and `frozen` need.
 */
export class BoardTracker {
  private mids: TimedMid[] = [];
  /** Whether any slot was rebased since the last one that had a mid. */
  private hasRebased = false;
  private readonly frozen = new Map<number, FrozenWatch>();

  /** Whether the tracker has seen as many mids as `jump` looks back on. */
  get hasHistory(): boolean {
    return this.mids.length === JUMP_HISTORY;
  }

  /** The rates of one slot, from its quotes at each size. With no `day`, the tracker only learns from the quotes. */
  next(quotes: readonly Row<"quotes">[], legOf: LegLookup, day?: DayContext): RateRow[] {
    const sizes = quotes.map((quote) => {
      const usdt = { bid: quoteOf(quote.bid_prices), ask: quoteOf(quote.ask_prices) };
      const leg = legOf(quote);
      const rate = dollarRate(usdt, leg);
      const ads = { bid: quote.bid_prices.length, ask: quote.ask_prices.length };
      const raised = rowFlags(rate, ads);
      if (isConcentrated(quote.bid_most_ads, ads.bid) || isConcentrated(quote.ask_most_ads, ads.ask)) {
        raised.push("concentrated");
      }
      return { quote, usdt, leg, rate, ads, raised, mid: rate.mid, spread: rate.spread, flags: cellOf(raised) };
    });
    const first = quotes[0]!;
    const usable = usableSizes(sizes);
    const mid = referenceMid(usable);
    const rebased = quotes.some((quote) => quote.rebased) || this.rebasedInHalt(first.time, mid);
    const jump = this.jumps(first.time, mid, rebased);
    const frozen = quotes.map((quote) => this.isFrozen(quote));
    if (!day) return [];
    const official = day.official.get(first.currency);
    const officialRate = official?.rate ?? null;
    const parted = !!official && mid !== null && day.unitSteps.parted(first, { mid, official: official.rate });
    const ofBook = day.bookFlags.size ? day.bookFlags.get(bookKey(first)) : undefined;
    return sizes.map((size, i) => {
      const { quote, usdt, leg, rate, ads, raised } = size;
      if (jump) raised.push("jump");
      if (rebased) raised.push("rebased");
      if (frozen[i]) raised.push("frozen");
      if (isUnitMismatch(rate.mid, officialRate) || (parted && rate.mid !== null)) raised.push("unit_mismatch");
      if (official?.suspect) raised.push("official_suspect");
      if (isOutlier(size, usable)) raised.push("outlier");
      if (ofBook) raised.push(...ofBook);
      if (leg.depeg) raised.push("depeg");
      const cell = cellOf(raised);
      return {
        time: quote.time,
        currency: quote.currency,
        venue: quote.venue,
        size_usd: quote.size_usd,
        bid: rate.bid,
        ask: rate.ask,
        mid: rate.mid,
        spread: rate.spread,
        official: officialRate,
        premium: premiumOf(rate.mid, officialRate, cell),
        flags: cell,
        bid_ads: ads.bid,
        ask_ads: ads.ask,
        amount_local: amountOf(quote),
        usdt_bid: usdt.bid,
        usdt_ask: usdt.ask,
        dollar_leg: leg.name,
        dollar_bid: leg.bid,
        dollar_ask: leg.ask,
        observed_at: quote.observed_at,
        // A rate is simulated as soon as any of its inputs is.
        origin: leg.simulated || official?.origin === "replay" ? "replay" : quote.origin,
        bid_advertisers: quote.bid_advertisers,
        ask_advertisers: quote.ask_advertisers,
      };
    });
  }

  private rebasedInHalt(time: number, mid: number | null): boolean {
    const last = this.mids.at(-1);
    if (!last || mid === null || time - last.time > JUMP_MAX_AGE) return false;
    return isRebaseInHalt(last, { time, mid });
  }

  private jumps(time: number, mid: number | null, rebased: boolean): boolean {
    this.hasRebased ||= rebased;
    if (mid === null) return false;
    // A rebase that changes the unit is not a jump, so the history starts again. A rebase after a devaluation is one.
    const last = this.mids.at(-1);
    if (this.hasRebased && last && changesUnit(last.mid, mid)) this.mids = [];
    this.hasRebased = false;
    const recent = this.mids.filter((earlier) => time - earlier.time <= JUMP_MAX_AGE);
    this.mids = [...recent.slice(1 - JUMP_HISTORY), { time, mid }];
    return isJump(
      mid,
      recent.map((earlier) => earlier.mid),
    );
  }

  private isFrozen(quote: Row<"quotes">): boolean {
    if (!this.frozen.has(quote.size_usd)) this.frozen.set(quote.size_usd, new FrozenWatch());
    return this.frozen.get(quote.size_usd)!.observe(quote.time, { bid: quote.bid_prices, ask: quote.ask_prices });
  }
}
