import { accepts, bestFirst } from "../../../core/methods/quote.js";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import type { AdPage, BoardAd, P2pBoard } from "./board.js";

/** Ads come and go between two requests, so one missing ad proves nothing. */
const TRIES = 3;

const keyOf = ({ id, price, min }: BoardAd): string => id ?? `${price} ${min}`;

/** Counts the ads whose stated limits accept an amount that their stock does not cover. */
function heldBack(ads: readonly BoardAd[], amount: number): number {
  return ads.filter(({ min, max, statedMax = max }) => min <= amount && max < amount && amount <= statedMax).length;
}

/** Among the amounts that some ad accepts, the one for which stated limits and stock disagree on the most ads. */
function tellingAmount(ads: readonly BoardAd[]): number {
  const amounts = ads.flatMap(({ min, max }) => [Math.max(1, Math.ceil(min)), Math.floor(max) + 1]);
  const score = (amount: number): number => (ads.some((ad) => accepts(ad, amount)) ? heldBack(ads, amount) : -1);
  return amounts.reduce((best, amount) => (score(amount) > score(best) ? amount : best), amounts[0] ?? 1);
}

/** Counts the asks that the filter wrongly left out. On an incomplete page, those past its last price do not count. */
function missing(expected: readonly BoardAd[], { ads, whole }: AdPage): number {
  const given = new Set(ads.map(keyOf));
  const last = whole ? undefined : bestFirst(ads, "ask").at(-1);
  return expected.filter((ad) => !given.has(keyOf(ad)) && (!last || ad.price < last.price)).length;
}

/**
 * Tests what a pass relies on: that the board's filter gives exactly the ads of its pages that accept the amount.
 * Resolves to a summary, and throws a `SourceError` where they differ.
 */
export async function checkFilter(board: P2pBoard, client: Client, currency: string): Promise<string> {
  for (let tries = 1; ; tries++) {
    const { ads } = await board.page(client, currency, "ask");
    const amount = tellingAmount(ads);
    const filtered = await board.search!(client, currency, "ask", { amount });
    const expected = ads.filter((ad) => accepts(ad, amount));
    const [extra, absent] = [filtered.ads.filter((ad) => !accepts(ad, amount)).length, missing(expected, filtered)];
    if (extra + absent === 0) {
      return `both pick ${expected.length} of ${ads.length} ads for ${amount} ${currency}; stock rules out ${heldBack(ads, amount)}`;
    }
    if (tries === TRIES) {
      const found = `for ${amount} ${currency} its filter adds ${extra} ads to ours and leaves out ${absent}`;
      throw new SourceError("shape", `${found}; set "requestEachSize": true in parallel-fx.config.json`);
    }
  }
}
