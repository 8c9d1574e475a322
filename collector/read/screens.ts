import type { Screen } from "./layout.js";
import { isCode, plainName } from "./names.js";

// The columns that change what a row means, as people and venues name them.

const KNOWN_VENUES =
  /binance(us)?|okx|bybit|kucoin|htx|huobi|bitget|mexc|bingx|gateio|paxful|noones|eldorado|localbitcoins|airtm|kraken|coinbase|bitstamp|bitfinex|gemini|bitflyer|bitso|bitkub|btcturk|indodax|upbit|luno|valr/;
const ASSETS = "usdt|usdc|busd|fdusd|tusd|dai|btc|xbt|eth|bnb|sol|trx|xrp|doge|ltc|ada|ton|shib|pepe|wld";
export const ASSET_CODE = new RegExp(`^(${ASSETS})$`, "i");
/** `BTC/EUR`, `BTCEUR` or `KRAKEN_SPOT_BTC_EUR`. */
const ASSET_PAIR = new RegExp(`^(?:\\w+_spot_)?(${ASSETS})[-/_]?([a-z]{3,5})$`, "i");

function isPair(text: string): boolean {
  const quote = ASSET_PAIR.exec(text)?.[2];
  return quote !== undefined && (ASSET_CODE.test(quote) || isCode(quote.toUpperCase()));
}

const isNumber = (text: string): boolean => /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text);
/** A column such as `quote` or `base` may hold amounts, which mark no kind. */
const kindOf = (text: string): string | undefined => (isNumber(text) ? undefined : plainName(text));

/** The venue that a cell names: `Binance P2P` is `binance`. */
function venueIn(text: string): string | undefined {
  return plainName(text.replace(/p2p|c2c|\.com$|[-_ ](api|spot)$/gi, "")) || undefined;
}

/** A file must hold one venue's rows, unless `--venue` picks one. `onVenue` is called with the venue that is kept. */
export function venueScreens(wanted?: string, onVenue?: (venue: string) => void): Screen[] {
  const screen = (names: string[], venueOf: (text: string) => string | undefined): Screen => ({
    names,
    flag: "--venue",
    leavesOut(text) {
      const venue = venueOf(text);
      // A name such as binance-old stores a board's rows separately, and still matches that board.
      const fits = !wanted || !venue || [wanted, wanted.split(/[-_]/)[0]!].some((name) => venueIn(name) === venue);
      return fits ? undefined : `of another venue than ${wanted}`;
    },
    kindOf(text) {
      const venue = venueOf(text);
      if (venue) onVenue?.(venue);
      return venue;
    },
  });
  return [
    {
      ...screen(["venue", "exchange", "exchange_name", "exchange_id", "platform", "plataforma", "board"], venueIn),
      knows: (text) => KNOWN_VENUES.exec(venueIn(text) ?? "")?.[0] === (venueIn(text) ?? ""),
    },
    // A source column may name a script or a file, so only known venues count in it.
    screen(["source", "fuente", "provider"], (text) => KNOWN_VENUES.exec(plainName(text))?.[0]),
  ];
}

const PAIR_NAMES =
  "pair symbol market instrument instrument_name inst_id product product_id product_code ticker book currency_pair trading_pair par paire pairs spot_pairs pair_name trading_symbol symbol_id instrument_id market_name".split(
    " ",
  );
const BASE_NAMES =
  "base base_asset base_currency base_coin asset asset_type coin crypto cryptocurrency crypto_currency token token_id asset_code asset_name crypto_asset stablecoin activo ativo actif cripto criptomoneda criptomoeda".split(
    " ",
  );
const QUOTE_NAMES =
  "quote quote_asset quote_currency quote_coin counter fiat fiat_type fiat_unit fiat_currency fiat_code price_currency counter_currency".split(
    " ",
  );
const CURRENCY_NAMES = ["currency", "currency_code", "ccy", "moneda", "divisa", "moeda", "devise"];
const DERIVATIVE = /perp|swap|future|option|linear|inverse/i;

/** A file must hold one market's rows, unless `--pair` and `--venue` pick one. `onMarket` gets the one kept. */
export function marketScreens(
  { pair, venue }: { pair?: string; venue?: string },
  onMarket?: (part: "pair" | "quote", name: string) => void,
): Screen[] {
  const wanted = plainName(pair ?? "");
  const [base, quote] =
    /^(\w+?)[-/_](\w+)$/
      .exec(pair ?? "")
      ?.slice(1)
      .map(plainName) ?? [];
  const isBase = (kind: string): boolean => (base ? kind === base : wanted.startsWith(kind));
  const isQuote = (kind: string): boolean => (quote ? kind === quote : wanted.endsWith(kind));
  const screen = (names: readonly string[], fits: (kind: string) => boolean): Screen => ({
    names,
    flag: "--pair",
    leavesOut: (text) => (pair && kindOf(text) && !fits(plainName(text)) ? `of another pair than ${pair}` : undefined),
    kindOf,
  });
  return [
    ...venueScreens(venue),
    {
      ...screen(PAIR_NAMES, (kind) => kind === wanted),
      knows: isPair,
      kindOf(text) {
        // A column called market may say whether an order was at market.
        if (/^(true|false|market|limit|[ml])$/i.test(text)) return undefined;
        if (kindOf(text)) onMarket?.("pair", text);
        return plainName(text);
      },
    },
    screen(BASE_NAMES, isBase),
    {
      ...screen(QUOTE_NAMES, isQuote),
      kindOf(text) {
        if (kindOf(text)) onMarket?.("quote", text);
        return kindOf(text);
      },
    },
    screen(CURRENCY_NAMES, (kind) => isBase(kind) || isQuote(kind)),
    { names: ["market_type", "instrument_type", "inst_type", "contract_type", "product_type"], kindOf: plainName },
    {
      names: ["type", "category"],
      kindOf: (text) => (DERIVATIVE.exec(text) ?? /^spot$/i.exec(text))?.[0].toLowerCase(),
    },
  ];
}

export const STATUS_NAMES = [
  "status",
  "state",
  "order_status",
  "trade_status",
  "order_state",
  "estado",
  "estatus",
  "statut",
  "état",
  "situação",
];
const DONE =
  /^(complete|completad|(fully|all)?filled|closed|done|executed|settled|succe|finish|finalizad|conclu|termin(é|ad|e$)|confirmed|ok$)/;
const NOT_DONE =
  /cancel|annul|anulad|expir|reject|rechazad|fail|refund|appeal|disput|pending|pendiente|unpaid|unfilled|^(open|new)$/;
const PLAIN_STATUS = /^(completed|filled|cancell?ed|expired|rejected|completad[oa]|cancelad[oa]|annulée?)$/i;
const NOT_A_TRADE = "of orders that were cancelled or not completed";
const YES = /^(true|yes|1(\.0)?|s[ií])$/i;
const NO = /^(false|no|0(\.0)?)$/i;

function leaving(names: readonly string[], cells: RegExp, reason: string): Screen {
  return { names, leavesOut: (text) => (cells.test(text) ? reason : undefined) };
}

/** In an account's history, only executed orders are trades. A file that mixes in an unknown status is refused. */
export const TRADE_SCREENS: readonly Screen[] = [
  {
    names: STATUS_NAMES,
    knows: (text) => PLAIN_STATUS.test(text),
    leavesOut: (text) => (NOT_DONE.test(plainName(text)) ? NOT_A_TRADE : undefined),
    kindOf: (text) => (DONE.test(plainName(text)) ? "done" : plainName(text)),
  },
  leaving(["cancelled", "canceled", "is_cancelled", "is_canceled"], YES, NOT_A_TRADE),
  {
    names: ["type", "transaction_type", "operation"],
    leavesOut: (text) =>
      /deposit|withdraw|transfer|reward|^(send|receive|fee)$/i.test(text) ? "of transfers, not trades" : undefined,
  },
];

const INACTIVE: readonly Screen[] = [
  leaving(
    [...STATUS_NAMES, "adv_status", "ad_status"],
    /offline|inactive|closed|paused|halt|delist|suspend|cancel|expired|^break$/i,
    "marked as not active",
  ),
  leaving(["active", "is_active"], NO, "marked as not active"),
];

export const QUOTE_SCREENS: readonly Screen[] = [
  ...INACTIVE,
  leaving(PAIR_NAMES, /.[-_ ](perp|swap)|\/\w+:\w/i, "of derivatives"),
  {
    ...leaving([], DERIVATIVE, "of derivatives"),
    knows: (text) => /^(spot|perp(etual)?s?|swaps?|futures?|options?|linear|inverse)$/i.test(text),
  },
  leaving(["contract_type", "product_type"], DERIVATIVE, "of derivatives"),
];

const OTHER_ASSET = "of another asset than USDT";
const PAID = "of paid placements";
const isDollar = (text: string): boolean => /usdt|tether|₮|^usd($|[^a-z])/i.test(text);

/** A file may call USDT the dollar throughout. Beside USDT, `USD` is another market. */
function dollarKind(text: string): string | undefined {
  if (!isDollar(text)) return undefined;
  return /usdt|tether|₮/i.test(text) ? "usdt" : "usd";
}

/** Whether a cell names a market of another asset than USDT. A currency sign or a country is not a market. */
function isOtherMarket(text: string): boolean {
  if (isPair(text)) return !isDollar(ASSET_PAIR.exec(text)![1]!);
  return (ASSET_CODE.test(text) || /^[a-z]{3,5}[-/_][a-z]{3,5}$/i.test(text)) && !isDollar(text);
}

/** With `--currency` and no known currency column, this leaves out rows whose other cells show another currency. */
export function currencyScreen(wanted: string | undefined): Screen {
  const codeIn = (text: string): string => (isPair(text) ? ASSET_PAIR.exec(text)![2]!.toUpperCase() : text);
  return {
    names: [],
    unless: "currency",
    knows: (text) => isCode(codeIn(text)),
    // USD may be the other half of the pair, so its rows are kept, though they must not be mixed with others.
    leavesOut: (text) => ([wanted, "USD"].includes(codeIn(text)) ? undefined : `of another currency than ${wanted}`),
    kindOf: codeIn,
  };
}

/** Keeps only the ads that are for USDT, active and not promoted. `placements` are the codes of paid placements. */
export function adScreens(placements: readonly unknown[]): Screen[] {
  return [
    {
      names: BASE_NAMES,
      knows: (text) => ASSET_CODE.test(text),
      leavesOut: (text) => (kindOf(text) && !isDollar(text) ? OTHER_ASSET : undefined),
      kindOf: dollarKind,
    },
    {
      names: PAIR_NAMES,
      knows: isPair,
      leavesOut: (text) => (isOtherMarket(text) ? OTHER_ASSET : undefined),
      kindOf: dollarKind,
    },
    { names: ["privilege_type"], leavesOut: (text) => (placements.includes(Number(text)) ? PAID : undefined) },
    leaving(["privilege_desc", "type", "ad_type", "label", "tag"], /promot|sponsor/i, PAID),
    leaving(["promoted", "is_promoted", "sponsored", "is_sponsored", "promocionado"], YES, PAID),
    ...INACTIVE,
  ];
}

/** Refuses a file in which any of these columns varies, since it then holds several series. */
export function seriesScreen(...names: string[]): Screen {
  return { names, kindOf: plainName };
}
