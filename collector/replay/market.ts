import { significant } from "../../core/methods/numbers.js";
import type { Ad, Side } from "../../core/methods/quote.js";
import { DAY, dayOf, dayStart, HOUR, SLOT, slotOf } from "../../core/time.js";
import { noise, seedOf, wave } from "./noise.js";
import { DEMO_PROFILES, type Profile, profileOf } from "./profiles.js";

/** The limits of simulated ads, in dollars. */
const MINIMUMS = [5, 5, 10, 10, 50, 100, 500, 2000];
const MAXIMUMS = [150, 600, 1500, 3000, 8000, 15000, 30000, 60000];
const USUAL_ADS = 30;
const QUEUE = 100;
/** On a lopsided board, this many bids share the top price. */
const AT_THE_CAP = 28;

/** The ads' payment methods. The first is the commonest, and the names are invented. */
const METHODS = [
  ["Bank Transfer"],
  ["Bank Transfer", "Mobile Money"],
  ["Bank Transfer", "First Bank", "Second Bank"],
  ["Mobile Money", "Third Bank"],
  ["First Bank", "Postal Bank"],
  ["Cash Deposit"],
  ["City Wallet", "Gift Card"],
];
const FOREIGN_METHODS = ["Foreign Wallet"];

/** A made-up market. Every value is a pure function of the seed and the time, and none is real. */
export class SimulatedMarket {
  private readonly profiles: Map<string, Profile>;

  /** Events are placed a number of days before `end`. */
  constructor(
    readonly end: number,
    readonly currencies: readonly string[] = Object.keys(DEMO_PROFILES),
    private readonly seed: number = 1,
  ) {
    this.profiles = new Map(currencies.map((currency) => [currency, profileOf(currency)]));
  }

  /** Whether the collector was down at this time. */
  isOutage(time: number): boolean {
    return this.since(18, time) && !this.since(17.4, time);
  }

  /** Whether the board refused the pass at this time. */
  isRefusing(venue: string, time: number): boolean {
    return venue === "binance" && this.since(5, time) && !this.since(4.875, time);
  }

  lists(venue: string, currency: string, time: number): boolean {
    const profile = this.profiles.get(currency);
    if (!profile || this.since(profile.delisted, time)) return false;
    return profile.venues?.includes(venue) ?? true;
  }

  /** Local currency per USDT, at the middle of the market. */
  localRate = (currency: string, time: number): number | undefined => {
    const profile = this.profiles.get(currency);
    if (!profile) return undefined;
    const seed = this.seed ^ seedOf(currency);
    const swing = currency === "USD" ? 0.001 : 0.006 + profile.premium / 8;
    const days = time / DAY;
    const drift = swing * (wave(seed, days / 9) + wave(seed + 1, days / 1.7) / 3 + wave(seed + 2, days * 7) / 14);
    const devalued = this.since(profile.devalued, time) ? 1.38 : 1;
    const unit = this.since(profile.redenominated, time) ? 1000 : 1;
    return (profile.official * (1 + profile.premium) * devalued * Math.exp(drift)) / unit;
  };

  /** The official rate lags events, as real ones do. There is none at weekends. */
  official(currency: string, day: string): number | undefined {
    const profile = this.profiles.get(currency);
    const start = dayStart(day);
    if (!profile || currency === "USD") return undefined;
    const misquoted = profile.misquoted !== undefined && day === dayOf(this.daysAgo(profile.misquoted));
    if (misquoted) return significant((profile.official * 7) / 6, 5);
    if (new Date(start).getUTCDay() % 6 === 0) return undefined;
    const floating = profile.premium < 0.05;
    const level = floating ? this.localRate(currency, start)! / (1 + profile.premium) : profile.official;
    if (floating) return significant(level, 5);
    const devalued = this.since(profile.devalued, start - 2 * DAY) ? 1.3 : 1;
    return significant((level * devalued) / (this.since(profile.redenominated, start) ? 1000 : 1), 5);
  }

  /** One side of a board, in no particular order. */
  book(venue: string, currency: string, side: Side, when: number): Ad[] {
    const profile = this.profiles.get(currency)!;
    const time = this.since(profile.frozen, when) ? this.daysAgo(profile.frozen!) : slotOf(when);
    const seed = this.seed ^ seedOf(venue + currency + side);
    const rate = this.localRate(currency, time)! * (1 + 0.003 * wave(seedOf(venue + currency), time / DAY));
    const unit = significant(profile.official / (this.since(profile.redenominated, time) ? 1000 : 1), 1);
    const tick = 10 ** (Math.floor(Math.log10(unit)) - 3);
    const night = 1 + 0.5 * Math.cos((time / DAY + noise(seedOf(currency), 3)) * 2 * Math.PI);
    const [from, to] = profile.bidsFall ?? [];
    const collapsed = side === "bid" && this.since(from, time) && !this.since(to, time);
    const edge = (profile.spread ?? 0.003) / 2 + (collapsed ? 0.2 : 0);
    const queued = profile.lopsided && side === "bid";
    const thin = profile.thin && !queued;
    const count = thin
      ? 1 + Math.floor(5 * noise(seed, Math.floor(time / (3 * HOUR))))
      : Math.round((queued ? QUEUE : (profile.ads ?? USUAL_ADS)) * (1 + 0.15 * wave(seed + 4, time / (4 * HOUR))));
    const ads: Ad[] = [];
    for (let i = 0; i < count; i++) {
      // Each ad keeps its limits for a day, and its margin and stock for a few hours.
      const day = Math.floor(time / DAY + noise(seed, i));
      const spell = Math.floor(time / (6 * SLOT) + noise(seed, i));
      const tier = Math.floor(noise(seed + 1, i, day) * (profile.shallow ? 2 : 8));
      const extra = night * (0.005 * noise(seed + 2, i, spell) + 0.0005 * tier) * (thin ? 4 : 1);
      const margin = edge + (queued && i < AT_THE_CAP ? 0 : extra);
      const price = significant(Math.round((rate * (side === "ask" ? 1 + margin : 1 - margin)) / tick) * tick);
      const min = Math.ceil(MINIMUMS[Math.floor(noise(seed + 3, i, day) * (tier + 1))]! * unit * 0.6);
      const max = Math.ceil(MAXIMUMS[tier]! * unit * (1 + profile.premium));
      const available = Math.round((100 * (0.7 + 2 * noise(seed + 5, i, spell)) * max) / price) / 100;
      const usual = METHODS[i === 0 ? 0 : Math.floor(METHODS.length * noise(seed + 6, i) ** 2)];
      const methods = profile.noSharedMethod && side === "ask" ? FOREIGN_METHODS : usual;
      // One advertiser in four has two ads.
      ads.push({ price, min, max, available, advertiser: Math.floor(0.8 * (i + 1)), methods });
    }
    const junk = profile.junk && side === "ask" && dayOf(time) === dayOf(this.daysAgo(2)) && time % DAY < HOUR;
    return junk ? [{ ...ads[0], price: 971971971, min: 1, max: 1e9 }] : ads;
  }

  private daysAgo(days: number): number {
    return slotOf(this.end - days * DAY);
  }

  private since(days: number | undefined, time: number): boolean {
    return days !== undefined && time >= this.daysAgo(days);
  }
}
