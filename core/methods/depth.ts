import { significant, sum } from "./numbers.js";
import { type Ad, bestFirst, firstPrices, quoteOf, type Side, type Sides } from "./quote.js";
import { THRESHOLDS } from "./thresholds.js";

/** A side's depth describes this many of its best ads, so that it compares across slots and boards. */
export const TOP_ADS = 20;

/** How many of a side's payment methods are kept. */
export const KEPT_METHODS = 8;

/** Payment methods are kept from a currency's first pass in each period of this many milliseconds, in UTC. */
export const METHODS_PERIOD = 4 * 60 * 60 * 1000;

export const MAX_METHOD_LENGTH = 80;

/** The advertisers behind some ads. */
export interface Advertisers {
  count: number;
  /** The most ads that any one of them has. */
  mostAds: number;
}

/** Counts the advertisers of some ads. Null where an ad names none. */
export function advertisersOf(ads: readonly Ad[]): Advertisers | null {
  const counts = new Map<Ad["advertiser"], number>();
  for (const { advertiser } of ads) {
    if (advertiser === undefined) return null;
    counts.set(advertiser, (counts.get(advertiser) ?? 0) + 1);
  }
  return { count: counts.size, mostAds: Math.max(0, ...counts.values()) };
}

/** Whether one advertiser has half of a side's ads, or more. `mostAds` is null where the advertisers are unknown. */
export function isConcentrated(mostAds: number | null, ads: number): boolean {
  return ads > 0 && 2 * (mostAds ?? 0) >= ads;
}

/** Whether one side has under 10 ads and the other ten times as many. Beside an empty side, that takes 10. */
export function isLopsided({ bid, ask }: Sides<number>): boolean {
  const fewer = Math.min(bid, ask);
  return fewer < THRESHOLDS.lopsided && Math.max(bid, ask) >= THRESHOLDS.lopsided * Math.max(fewer, 1);
}

/** What the best ads of a side offer, in USDT. Both amounts are null where an ad's stock is unknown. */
export interface Offer {
  stock: number | null;
  largestOrder: number | null;
}

/** An ad counts for the lesser of its stock and its largest order, since a buyer can claim any stock. */
export function offerOf(ads: readonly Ad[]): Offer {
  const orders = ads.map(({ available = Number.NaN, max, price }) => Math.min(available, max / price));
  const inCents = (usdt: number): number | null =>
    Number.isFinite(usdt * 100) ? Math.round(significant(usdt * 100, 15)) / 100 : null;
  return { stock: inCents(sum(orders)), largestOrder: inCents(Math.max(0, ...orders)) };
}

/** An upstream's name for a payment method, as one short line. An apostrophe at its start is a spreadsheet's guard. */
function methodName(text: string): string {
  const line = text.replace(/[\s\p{Cc}\p{Cs}\p{Bidi_Control}]+/gu, " ").replace(/^[ ']+/, "");
  return [...line].slice(0, MAX_METHOD_LENGTH).join("").trimEnd();
}

/** The ads that take each payment method, in the order given. */
function adsByMethod(ads: readonly Ad[]): Map<string, Ad[]> {
  const [byMethod, names] = [new Map<string, Ad[]>(), new Map<string, string>()];
  for (const ad of ads) {
    for (const text of ad.methods ?? []) {
      if (!names.has(text)) names.set(text, methodName(text));
      const name = names.get(text)!;
      if (!byMethod.has(name)) byMethod.set(name, []);
      if (byMethod.get(name)!.at(-1) !== ad) byMethod.get(name)!.push(ad);
    }
  }
  byMethod.delete("");
  return byMethod;
}

export interface MethodQuote {
  method: string;
  ads: number;
  /** The median of its best 8 prices. */
  price: number;
}

/** A side's 8 commonest payment methods, the commonest first. A tie goes to the method with the better ad. */
export function commonestMethods(ads: readonly Ad[], side: Side): MethodQuote[] {
  return [...adsByMethod(bestFirst(ads, side))]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, KEPT_METHODS)
    .map(([method, own]) => ({ method, ads: own.length, price: quoteOf(firstPrices(own))! }));
}

/** Whether some bid and some ask take the same payment method. Null where a side is empty, or an ad lists no method. */
export function sharesMethod({ bid, ask }: Sides<readonly Ad[]>): boolean | null {
  const asked = adsByMethod(ask);
  if ([...adsByMethod(bid).keys()].some((method) => asked.has(method))) return true;
  return [bid, ask].every((ads) => ads.length > 0 && ads.every((ad) => ad.methods?.length)) ? false : null;
}
