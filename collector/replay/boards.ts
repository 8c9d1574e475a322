import { significant } from "../../core/methods/numbers.js";
import { type Ad, bestFirst, type Side, withinLimits } from "../../core/methods/quote.js";
import { formatNumber } from "../../core/tables/csv.js";
import type { Handler, UpstreamReply, UpstreamRequest } from "./stand-in.js";

export interface ShownAd extends Ad {
  /** Binance's `privilegeType` for a paid placement: 8 is an extra row on the first page, and 2 takes its first row. */
  placement?: 2 | 8;
}

/** The ads that a stand-in's boards show. */
export interface BookSource {
  fiats: readonly string[];
  /** Undefined where the board does not list the currency. */
  book(venue: string, currency: string, side: Side): readonly ShownAd[] | undefined;
}

/** Binance refuses a longer page. */
const BINANCE_ROWS = 20;

type ListedAd = ShownAd & { id: string; available: number; methods: readonly string[] };

/** A side's ads, best first. By default an ad gets an advertiser of its own, and more stock than its limits need. */
function listed(book: readonly ShownAd[], side: Side): ListedAd[] {
  const ads = book.map((ad, i) => ({
    ...ad,
    id: `simulated ad ${side} ${i}`,
    advertiser: `simulated advertiser ${ad.advertiser ?? `${side} ${i}`}`,
    available: ad.available ?? Math.ceil((2 * ad.max) / ad.price),
    methods: ad.methods ?? [],
  }));
  return bestFirst(ads, side) as ListedAd[];
}

function binance(source: BookSource, { url, body = {} }: UpstreamRequest): UpstreamReply {
  const ok = { code: "000000", message: null, success: true };
  if (url.pathname.endsWith("/fiat-list")) {
    return { json: { ...ok, data: source.fiats.map((currencyCode) => ({ currencyCode })) } };
  }
  const [page, rows] = [Number(body.page), Number(body.rows)];
  if (rows > BINANCE_ROWS) return { json: { code: "000002", message: "illegal parameter", success: false } };
  const side = body.tradeType === "BUY" ? "ask" : "bid";
  const dynamicMax = (ad: ListedAd): number => Math.min(ad.max, significant(ad.available * ad.price, 15));
  const ads = listed(source.book("binance", String(body.fiat), side) ?? [], side).filter(
    (ad) => !body.transAmount || withinLimits({ ...ad, max: dynamicMax(ad) }, Number(body.transAmount)),
  );
  const placed = (type?: number): ListedAd[] => ads.filter(({ placement }) => placement === type);
  const counted = [...placed(2), ...placed()];
  const shown = [...(page === 1 ? placed(8) : []), ...counted.slice((page - 1) * rows, page * rows)];
  const data = shown.map((ad) => ({
    adv: {
      advNo: ad.id,
      tradeType: side === "ask" ? "SELL" : "BUY",
      asset: "USDT",
      fiatUnit: body.fiat,
      price: formatNumber(ad.price),
      surplusAmount: formatNumber(ad.available),
      minSingleTransAmount: formatNumber(ad.min),
      maxSingleTransAmount: formatNumber(ad.max),
      dynamicMaxSingleTransAmount: formatNumber(dynamicMax(ad)),
      tradeMethods: ad.methods.map((name) => ({ identifier: name.replaceAll(" ", ""), tradeMethodName: name })),
    },
    advertiser: { userNo: ad.advertiser, nickName: ad.advertiser },
    privilegeType: ad.placement ?? null,
  }));
  return { json: { ...ok, data, total: counted.length } };
}

function okx(source: BookSource, { url }: UpstreamRequest): UpstreamReply {
  const key = url.searchParams.get("side") ?? "";
  const side = key === "sell" ? "ask" : "bid";
  const quoteCurrency = url.searchParams.get("quoteCurrency") ?? "";
  const book = source.book("okx", quoteCurrency.toUpperCase(), side);
  if (!book) return { json: { code: 17007, data: {}, msg: "unsupported fiat" } };
  const ads = listed(book, side).map((ad) => ({
    id: ad.id,
    baseCurrency: "usdt",
    quoteCurrency,
    price: formatNumber(ad.price),
    availableAmount: formatNumber(ad.available),
    quoteMinAmountPerOrder: formatNumber(ad.min),
    quoteMaxAmountPerOrder: formatNumber(ad.max),
    paymentMethods: ad.methods,
    publicUserId: ad.advertiser,
    nickName: ad.advertiser,
  }));
  return { json: { code: 0, data: { buy: [], sell: [], [key]: ads }, msg: "" } };
}

function bybit(source: BookSource, { body = {} }: UpstreamRequest): UpstreamReply {
  const side = body.side === "1" ? "ask" : "bid";
  const items = listed(source.book("bybit", String(body.currencyId), side) ?? [], side).map((ad) => ({
    id: ad.id,
    tokenId: "USDT",
    currencyId: body.currencyId,
    side: Number(body.side),
    price: formatNumber(ad.price),
    lastQuantity: formatNumber(ad.available),
    minAmount: formatNumber(ad.min),
    maxAmount: formatNumber(ad.max),
    payments: ad.methods,
    userId: "0",
    userMaskId: ad.advertiser,
    nickName: ad.advertiser,
  }));
  const end = Number(body.page) * Number(body.size);
  const result = { count: items.length, items: items.slice(end - Number(body.size), end) };
  return { json: { ret_code: 0, ret_msg: "SUCCESS", result } };
}

const HOSTS = new Map([
  ["p2p.binance.com", binance],
  ["www.okx.com", okx],
  ["api2.bybit.com", bybit],
]);

/** Serves books in each board's own reply format. */
export function boardsHandler(source: BookSource): Handler {
  return (request) => HOSTS.get(request.url.host)?.(source, request);
}
