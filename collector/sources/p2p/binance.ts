import { z } from "zod";
import { CURRENCY_CODE } from "../../../core/currencies/currencies.js";
import type { Side } from "../../../core/methods/quote.js";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import { amount, checkShape, price } from "../reply.js";
import type { AdPage, AdQuery, P2pBoard, SavedAd, SavedReplies } from "./board.js";
import { checkedAds, label } from "./checked.js";

const API = "https://p2p.binance.com/bapi/c2c";
/** Parallel requests are reported to be throttled, and single ones 0.7 seconds apart are not. */
const LIMITS = { pace: 1.5, oneAtATime: true };
/** The longest page that it serves. */
const ROWS = 20;
/** The classes of ad that its site shows on the P2P board. Block trades and cash have boards of their own. */
const CLASSES = ["mass", "profession", "fiat_trade"];

/** A request is worded from the taker's side, and an ad from the advertiser's. */
const REQUEST_TYPE = { ask: "BUY", bid: "SELL" } as const;
const AD_TYPE = { ask: "SELL", bid: "BUY" } as const;

/** Paid placements, which stand out of price order. Type 1 is an ordinary ad. */
export const PLACEMENTS: readonly unknown[] = [2, 8];
/** This kind of placement is an extra row, beyond those that were asked for. */
const EXTRA_ROW = 8;

const item = z.object({
  adv: z.object({
    price,
    minSingleTransAmount: amount,
    maxSingleTransAmount: amount,
    dynamicMaxSingleTransAmount: amount.nullish(),
    surplusAmount: amount.nullish(),
    tradeType: label,
    fiatUnit: label,
    asset: label,
    advNo: label,
    tradeMethods: z
      .array(z.object({ identifier: label, tradeMethodName: label }))
      .optional()
      .catch(undefined),
  }),
  advertiser: z.object({ userNo: label, nickName: label }).optional().catch(undefined),
  privilegeType: z.number().nullish(),
});
const listing = z.object({ data: z.array(item), total: z.int().nonnegative().nullish() });
const fiatList = z.object({ data: z.array(z.object({ currencyCode: z.string() })).min(1) });
const envelope = z.looseObject({ code: z.string(), success: z.boolean(), message: z.string().nullish() });

const RECORDED = [
  ...["code", "success", "message", "total", "currencyCode", "privilegeType", "identifier", "tradeMethodName"],
  ...Object.keys(item.shape.adv.shape).filter((field) => field !== "advNo"),
];

function adsOf(items: readonly z.infer<typeof item>[]): SavedAd[] {
  // Some ads give only a payment method's identifier, where others give its name too.
  const named = items.flatMap(({ adv }) => adv.tradeMethods ?? []).filter((method) => method.tradeMethodName);
  const names = new Map(named.map(({ identifier, tradeMethodName }) => [identifier, tradeMethodName]));
  return items.map(({ adv, advertiser, privilegeType }) => ({
    price: adv.price,
    min: adv.minSingleTransAmount,
    // The amount filter tests the maximum that the stock allows, less fees and open orders.
    max: adv.dynamicMaxSingleTransAmount ?? adv.maxSingleTransAmount,
    statedMax: adv.maxSingleTransAmount,
    available: adv.surplusAmount ?? undefined,
    id: adv.advNo,
    advertiser: advertiser?.userNo ?? advertiser?.nickName,
    methods: adv.tradeMethods?.flatMap(
      ({ identifier, tradeMethodName }) => tradeMethodName ?? (identifier ? (names.get(identifier) ?? identifier) : []),
    ),
    side: adv.tradeType,
    currency: adv.fiatUnit,
    asset: adv.asset,
    placement: privilegeType,
  }));
}

async function call<Value>(client: Client, path: string, body: object, schema: z.ZodType<Value>): Promise<Value> {
  const reply = await client.json({ url: API + path, body, ...LIMITS, recordOnly: RECORDED }, envelope);
  // Errors come with HTTP 200.
  if (!reply.success || reply.code !== "000000") {
    throw new SourceError("refused", `code ${reply.code} ${reply.message ?? ""}`);
  }
  return checkShape(reply, schema);
}

async function search(client: Client, fiat: string, side: Side, { page = 1, amount }: AdQuery): Promise<AdPage> {
  const filter = amount === undefined ? {} : { transAmount: BigInt(amount).toString() };
  const body = { asset: "USDT", fiat, tradeType: REQUEST_TYPE[side], page, classifies: CLASSES, rows: ROWS, ...filter };
  const { data, total = null } = await call(client, "/v2/friendly/c2c/adv/search", body, listing);
  if (data.length === 0 && total && page === 1) throw new SourceError("shape", `data: none of ${total} ads`);
  const ordinary = adsOf(data).filter(({ placement }) => !PLACEMENTS.includes(placement));
  const rows = (page - 1) * ROWS + data.filter(({ privilegeType }) => privilegeType !== EXTRA_ROW).length;
  const whole = total === null ? data.length === 0 : total <= rows;
  return { ads: checkedAds(ordinary, fiat, AD_TYPE[side]), total, whole };
}

export const binance: P2pBoard = {
  name: "binance",
  pace: LIMITS.pace,
  async fiats(client) {
    const { data } = await call(client, "/v1/friendly/c2c/trade-rule/fiat-list", {}, fiatList);
    return data.map(({ currencyCode }) => currencyCode).filter((code) => CURRENCY_CODE.test(code));
  },
  page: (client, currency, side) => search(client, currency, side, {}),
  search,
};

export const savedBinance: SavedReplies = {
  sides: AD_TYPE,
  ads(reply) {
    if (!Array.isArray(reply.data) || !reply.data[0]?.adv) return null;
    return adsOf(checkShape(reply, listing.pick({ data: true })).data);
  },
};
