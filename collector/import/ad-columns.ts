import { CURRENCIES, CURRENCY_CODE } from "../../core/currencies/currencies.js";
import { splitUnit } from "../read/cells/units.js";
import { BadValue } from "../read/faults.js";
import type { ColumnSpec } from "../read/layout.js";
import { ASSET_CODE } from "../read/screens.js";
import { paymentMethodsOf } from "./payment-methods.js";

export function currencyOf(text: string): string {
  const code = text.toUpperCase();
  if (ASSET_CODE.test(code))
    throw new BadValue("is a crypto asset. Name the currency's column with --columns currency=NAME.");
  if (CURRENCY_CODE.test(code)) return code;
  throw new BadValue("is not a code of three letters, such as BOB.");
}

/** A 52-bit hash of a text, which takes less memory than the text. */
function hashOf(text: string): number {
  let [high, low] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    high = Math.imul(high ^ text.charCodeAt(i), 2654435761) ^ (high >>> 15);
    low = Math.imul(low ^ text.charCodeAt(i), 1597334677) ^ (low >>> 13);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

const amount = { type: "number", range: "non-negative", unitVaries: true } as const;
const STOCK =
  "(available|availability|avail|surplus|stock|remaining|tradable|disponible|disponível)(amount|quantity|qty)?";
const stockIn = (unit: string): RegExp =>
  new RegExp(`^(${STOCK}${unit}|${unit}${STOCK}|(amount|quantity|qty|cantidad)(available|disponible)${unit})$`);

/** A limit's column may be absent only if the file has a stock, and no unused column's name looks like that limit. */
function lacksLimit(word: RegExp): NonNullable<ColumnSpec["mayBeAbsent"]> {
  const wordsOf = (name: string): string[] => name.split(/[^\p{L}]|(?<=\p{Ll})(?=\p{Lu})/u);
  return (found, unused) =>
    (found.has("available") || found.has("available_local")) &&
    !unused.flatMap(wordsOf).some((part) => word.test(part));
}

function limitNames(short: string, long: string): ColumnSpec["aliases"] {
  return [
    [short, long, `${long}_amount`, `${short}_single_trans_amount`],
    [`quote_${short}_amount_per_order`],
    new RegExp(`^(${short}(limit|(order|trade|trans|transaction)?(amount)?)(fiat)?|(limit|order)${short}(fiat)?)$`),
    [`dynamic_${short}_single_trans_amount`],
  ];
}

const ADVERTISER = "(advertiser|merchant|trader|seller|anunciante|comerciante|annonceur)";

/** Both limits in one cell, as a board's page shows them: `100.00-5,000.00 KES` or `5,000 ~ 20,000`. */
const RANGE = /^([^-–—~]{0,30}\d[^-–—~\d]{0,10}?)(?<!\de) ?(?:[-–—~〜～]| to | a ) ?([^-–—~]{1,40})$/i;

/** Whether a cell holds both limits. Hours, dates and ids may have a dash too, so its ends must be rising amounts. */
function holdsLimits(text: string, name: string): boolean {
  const ends = RANGE.exec(text)
    ?.slice(1)
    .map((end) => splitUnit(end.trim())?.[0] ?? end.trim());
  if (!ends?.every((end) => /^(0|[1-9][\d.,'\s]*|0[.,]\d+)$/.test(end))) return false;
  if (/l[ií]mit/i.test(name)) return true;
  const [low, high] = ends.map((end) => Number(end.replace(/[.,]\d\d?$|\D/g, ""))) as [number, number];
  return low <= high && high >= 100 && !/id$|no$|number|phone|time|hour|year|price|user|name/i.test(name);
}

function limit(end: 1 | 2) {
  const ifAbsent = "Ads with no limits at all need their stock, in a column called available.";
  return { ...amount, ifAbsent, knows: holdsLimits, part: (text: string) => RANGE.exec(text.trim())?.[end] ?? text };
}

export const AD_COLUMNS = {
  time: {
    type: "time",
    aliases: [
      ["timestamp", "datetime", "date", "observed_at"],
      /^(ts|(scraped?|collected|captured?|fetch(ed)?|snapshot|recorded|retrieved)(at|time|ts|timestamp))$/,
      ["time_now"],
    ],
    ifAbsent: "For a file of one moment, pass --time.",
  },
  currency: {
    type: "text",
    aliases: [["fiat", "fiat_unit"], ["fiat_currency"], ["quote_currency"], ["currency_id"], ["moneda", "moeda"]],
    parse: currencyOf,
    ifAbsent: "For a file of one currency, pass --currency.",
  },
  side: { type: "text", ifAbsent: "For a file of one side, pass --side." },
  price: { ...amount, range: "positive" },
  min_amount: {
    ...limit(1),
    aliases: limitNames("min", "minimum"),
    mayBeAbsent: lacksLimit(/^(m[ií]n|l[ií]mit|lower)/i),
  },
  max_amount: {
    ...limit(2),
    aliases: limitNames("max", "maximum"),
    mayBeAbsent: lacksLimit(/^(m[aá]x|l[ií]mit|upper)/i),
  },
  available: {
    ...amount,
    optional: true,
    aliases: [
      ["available_amount", "surplus_amount"],
      ["last_quantity"],
      stockIn("(usdt?|crypto|asset)"),
      ["tradable_quantity"],
      stockIn(""),
      ["available_balance"],
      /^((amount|quantity|qty|cantidad|liquidity|balance)usdt|usdt(amount|quantity|qty|liquidity|balance))$/,
      ["quantity"],
      ["qty"],
      ["cantidad"],
    ],
  },
  available_local: {
    ...amount,
    optional: true,
    aliases: [stockIn(`(fiat|local|${CURRENCIES.join("|").toLowerCase()})`)],
  },
  ad_id: { type: "label", aliases: [["adv_no", "adv_id", "ad_no", "offer_id", "item_id"], ["id"]], parse: hashOf },
  advertiser: {
    type: "label",
    aliases: [
      /^(advertiser|public|)user(no|id)$/,
      new RegExp(`^${ADVERTISER}(no|id|number|hash)$`),
      new RegExp(`^${ADVERTISER}?(nick|nickname|username)$`),
      new RegExp(`^${ADVERTISER}(name)?$`),
    ],
    // Under a name such as merchant, a column may say only whether the advertiser is one.
    parse: (text: string) => (/^(true|false|yes|no)$/i.test(text) ? undefined : hashOf(text)),
  },
  payment_methods: {
    type: "label",
    aliases: [
      /^(payment|pay|trade)methods?(names?)?$/,
      /^(payments?|methods|m[eé]todos?depag(o|amento))$/,
      /^pay(ment)?types?$/,
    ],
    parse: paymentMethodsOf,
  },
  page: {
    type: "label",
    aliases: [["page_no", "page_number", "page_num", "page_index", "página", "pagina"]],
    parse: Number,
  },
  run: { type: "label", aliases: [/^(run|snapshot|scrape|pass|cycle)(id|index|no|number)?$/], parse: hashOf },
} as const;
