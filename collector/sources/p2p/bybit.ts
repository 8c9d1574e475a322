import { z } from "zod";
import { MINUTE } from "../../../core/time.js";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import type { BoardAd, P2pBoard, SavedAd, SavedReplies } from "./board.js";
import { checkedAds, label, labels } from "./checked.js";

const ONLINE = "https://api2.bybit.com/fiat/otc/item/online";
const PAGE_SIZE = 50;
const MAX_PAGES = 6;
const LIMITS = { pace: 2, banLasts: 10 * MINUTE, throttleCode: /"ret_code"\s*:\s*(10006|10018)\b/ };

/** Sides are numbered from the advertiser's view: 1 sells USDT. */
const SIDE = { ask: "1", bid: "0" } as const;

const terms = z.object({
  price,
  lastQuantity: amount,
  minAmount: amount,
  maxAmount: amount,
  side: label,
  currencyId: label,
  tokenId: label,
  /** Bybit's numeric ids of the payment methods. */
  payments: labels,
});
// Its `userId` and `accountId` are 0 for a caller who has not signed in.
const item = terms.extend({ id: label, userMaskId: label, nickName: label });
const listing = z.object({
  result: z.object({ count: z.int().nonnegative().nullish(), items: z.array(item).nullable() }),
});
const envelope = z.looseObject({ ret_code: z.number(), ret_msg: z.string().nullish() });
const RECORDED = ["ret_code", "ret_msg", "count", ...Object.keys(terms.shape)];

function adOf(one: z.infer<typeof item>): SavedAd {
  return {
    price: one.price,
    min: one.minAmount,
    max: one.maxAmount,
    available: one.lastQuantity,
    id: one.id,
    advertiser: one.userMaskId ?? one.nickName,
    methods: one.payments,
    side: one.side,
    currency: one.currencyId,
    asset: one.tokenId,
  };
}

export const bybit: P2pBoard = {
  name: "bybit",
  pace: LIMITS.pace,
  banLasts: LIMITS.banLasts,
  async page(client, currencyId, side) {
    // The book moves between pages, so an ad can come twice. Its id is used for that and nothing else.
    const ads = new Map<string | number, BoardAd>();
    let rows = 0;
    let total: number | null = null;
    for (let page = 1; page <= MAX_PAGES; page++) {
      const paging = { size: String(PAGE_SIZE), page: String(page) };
      const body = { tokenId: "USDT", currencyId, side: SIDE[side], ...paging, amount: "", payment: [] };
      const reply = await client.json({ url: ONLINE, body, ...LIMITS, recordOnly: RECORDED }, envelope);
      if (reply.ret_code !== 0) throw new SourceError("refused", `code ${reply.ret_code} ${reply.ret_msg ?? ""}`);
      const { count, items } = checkShape(reply, listing).result;
      if (!items && count && page === 1) throw new SourceError("shape", `result.items: none of ${count} ads`);
      for (const ad of checkedAds((items ?? []).map(adOf), currencyId, SIDE[side])) ads.set(ad.id ?? ads.size, ad);
      total ??= count ?? null;
      // The count decides, since the board may give a shorter page than was asked for.
      const given = items?.length ?? 0;
      rows += given;
      const last = given === 0 || (count ? rows >= count : given < PAGE_SIZE);
      if (last) return { ads: [...ads.values()], total, whole: true };
    }
    return { ads: [...ads.values()], total, whole: false };
  },
};

const savedListing = z.object({ result: z.object({ items: z.array(item) }) });

export const savedBybit: SavedReplies = {
  sides: SIDE,
  ads(reply) {
    if (!Array.isArray(Object(reply.result).items)) return null;
    return checkShape(reply, savedListing).result.items.map(adOf);
  },
};
