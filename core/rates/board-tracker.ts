import type { Row } from "../archive/stored-tables.js";
import { FrozenWatch, isJump, JUMP_HISTORY, JUMP_MAX_AGE, rowFlags } from "../methods/flags.js";
import { quoteOf } from "../methods/quote.js";
import { dollarRate, premiumOf, referenceMid, unitsDiffer } from "../methods/rate.js";
import { isRebaseInHalt, type TimedMid } from "../methods/unit.js";
import type { RateRow } from "./derived-tables.js";
import type { LegLookup } from "./legs.js";
import { amountOf } from "./quoting.js";
import type { CheckedOfficial } from "./suspect-officials.js";

export { slotsOf } from "./slots.js";

/** One currency on one venue. Fed its slots in order, it keeps what `jump`, `rebased` and `frozen` need. */
export class BoardTracker {
  private mids: TimedMid[] = [];
  private readonly frozen = new Map<number, FrozenWatch>();

  /** The rates of one slot, from its quotes at each size. */
  next(quotes: readonly Row<"quotes">[], legOf: LegLookup, official: CheckedOfficial | undefined): RateRow[] {
    const sizes = quotes.map((quote) => {
      const usdt = { bid: quoteOf(quote.bid_prices), ask: quoteOf(quote.ask_prices) };
      const leg = legOf(quote);
      return { quote, usdt, leg, rate: dollarRate(usdt, leg) };
    });
    const { time } = quotes[0]!;
    const mid = referenceMid(sizes.map(({ rate }) => rate));
    const rebased = quotes.some((quote) => quote.rebased) || this.rebasedInHalt(time, mid);
    const jump = this.jumps(time, mid, rebased);
    const officialRate = official?.rate ?? null;
    return sizes.map(({ quote, usdt, leg, rate }) => {
      const ads = { bid: quote.bid_prices.length, ask: quote.ask_prices.length };
      const flags = rowFlags(rate, ads);
      if (jump) flags.push("jump");
      if (rebased) flags.push("rebased");
      if (this.isFrozen(quote)) flags.push("frozen");
      if (unitsDiffer(rate.mid, officialRate)) flags.push("unit_mismatch");
      if (official?.suspect) flags.push("official_suspect");
      const cell = flags.length ? flags.join(" ") : null;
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
    // No change is computed across a rebase.
    if (rebased) this.mids = [];
    if (mid === null) return false;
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
