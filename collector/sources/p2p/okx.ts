import { z } from "zod";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import type { P2pBoard, SavedAd, SavedReplies } from "./board.js";
import { checkedAds, label, labels } from "./checked.js";

const BOOKS = "https://www.okx.com/v3/c2c/tradingOrders/books";
const PACE = 2;
const UNSUPPORTED_FIAT = 17007;
/** The rate limit of its trading API. The board's own code, if it has one, is unknown. */
const THROTTLE_CODE = /"code"\s*:\s*"?(50011)\b/;

/** Sides are named from the advertiser's view. */
const SIDE = { ask: "sell", bid: "buy" } as const;

const terms = z.object({
  price,
  availableAmount: amount,
  quoteMinAmountPerOrder: amount,
  quoteMaxAmountPerOrder: amount,
  quoteCurrency: label,
  baseCurrency: label,
  paymentMethods: labels,
});
const ad = terms.extend({ id: label, publicUserId: label, nickName: label });
const envelope = z.looseObject({
  code: z.union([z.number(), z.string()]).transform(Number),
  msg: z.string().nullish(),
});
const RECORDED = ["code", "msg", ...Object.keys(terms.shape)];

function adOf(one: z.infer<typeof ad>): SavedAd {
  return {
    price: one.price,
    min: one.quoteMinAmountPerOrder,
    max: one.quoteMaxAmountPerOrder,
    available: one.availableAmount,
    id: one.id,
    advertiser: one.publicUserId ?? one.nickName,
    methods: one.paymentMethods,
    currency: one.quoteCurrency,
    asset: one.baseCurrency,
  };
}

export const okx: P2pBoard = {
  name: "okx",
  pace: PACE,
  async page(client, currency, side) {
    const key = SIDE[side];
    const url = `${BOOKS}?quoteCurrency=${currency.toLowerCase()}&baseCurrency=usdt&side=${key}&paymentMethod=all&userType=all`;
    const reply = await client.json({ url, pace: PACE, throttleCode: THROTTLE_CODE, recordOnly: RECORDED }, envelope);
    if (reply.code === UNSUPPORTED_FIAT) throw new SourceError("unlisted", `code ${reply.code}`);
    if (reply.code !== 0) throw new SourceError("refused", `code ${reply.code} ${reply.msg ?? ""}`);
    const { data } = checkShape(reply, z.object({ data: z.object({ [key]: z.array(ad) }) }));
    const ads = checkedAds(data[key]!.map(adOf), currency, key);
    return { ads, total: ads.length, whole: true };
  },
};

const savedAds = z.array(ad).nullish();
const savedBook = z.object({ data: z.object({ buy: savedAds, sell: savedAds }) });

export const savedOkx: SavedReplies = {
  sides: SIDE,
  ads(reply) {
    if (!Object.values(SIDE).some((key) => Array.isArray(Object(reply.data)[key]))) return null;
    const { data } = checkShape(reply, savedBook);
    return Object.values(SIDE).flatMap((side) => (data[side] ?? []).map((one) => ({ ...adOf(one), side })));
  },
};
