import type { Side, Sides } from "../../core/methods/quote.js";
import { denotes } from "../read/cells/units.js";
import { BadValue } from "../read/faults.js";
import type { HeaderMatch, Screen } from "../read/layout.js";
import { CODES, codeInName, plainName } from "../read/names.js";
import type { FileOptions } from "../read/options.js";
import { readTable } from "../read/read-table.js";
import { adScreens, currencyScreen, venueScreens } from "../read/screens.js";
import type { RowTally } from "../read/tally.js";
import { PLACEMENTS } from "../sources/p2p/binance.js";
import { AD_COLUMNS } from "./ad-columns.js";
import { adRowsIn, flattenedBoard, sideCalled } from "./board-replies.js";
import type { RecordedAd } from "./held-ads.js";

/** The command-line flags of the same names. */
export interface AdOptions extends FileOptions {
  buyMeans?: Side;
  currency?: string;
  side?: Side;
  venue?: string;
  time?: number;
}

/** In English, Spanish, Portuguese and French. */
const BUY = /^(buy|compra|comprar|achat|acheter)$/;
const SELL = /^(sell|venta|venda|vender|vente|vendre)$/;

function sideOf(text: string, buyMeans: Side | undefined, boardWords: Sides<string> | undefined): Side {
  const word = text.toLowerCase();
  if (word === "bid" || word === "bids") return "bid";
  if (word === "ask" || word === "asks") return "ask";
  const isWord = BUY.test(word) || SELL.test(word);
  if (isWord && buyMeans) return BUY.test(word) === (buyMeans === "bid") ? "bid" : "ask";
  const side = boardWords && sideCalled(word, boardWords);
  if (side) return side;
  if (!isWord) throw new BadValue("is neither bid nor ask.");
  throw new BadValue(
    "is ambiguous: whose word is it? In a search request BUY (compra, achat) finds the asks: pass --buy-means ask. " +
      "In an ad it is the advertiser's bid: pass --buy-means bid.",
  );
}

/** With `--side` and no known side column, this refuses a file in which some other column shows both sides. */
const ONE_SIDE: Screen = {
  names: [],
  unless: "side",
  knows: (text) => [BUY, SELL, /^(bid|ask)s?$/].some((words) => words.test(text.toLowerCase())),
  kindOf: plainName,
};

const AMOUNTS = ["price", "min_amount", "max_amount", "available_local"] as const;

/** The ad's stock in USDT, after checking that every unit is the one that its column needs. */
function checkedStock(
  row: { currency: string; price: number; available?: number },
  unitOf: (column: string) => string | undefined,
): number | undefined {
  for (const name of AMOUNTS) {
    const unit = unitOf(name);
    if (unit && !denotes(unit, row.currency))
      throw new BadValue(`${name} is in ${unit}, and the row's currency is ${row.currency}.`);
  }
  const unit = unitOf("available");
  if (!unit || row.available === undefined) return row.available;
  const isLocal = row.currency !== "USD" && denotes(unit, row.currency);
  if (isLocal !== denotes(unit, "USDT")) return isLocal ? row.available / row.price : row.available;
  throw new BadValue(`available is in ${unit}, and must plainly be in USDT or in ${row.currency}.`);
}

/** Streams a file's ads in file order, with times in whole milliseconds. `venue` is the one that the file is from. */
export async function readAds(
  path: string,
  options: AdOptions,
  onAd: (ad: RecordedAd, line: number, path: string) => void,
): Promise<{ tally: RowTally; venue?: string }> {
  let venue: string | undefined;
  let board = null as ReturnType<typeof flattenedBoard>;
  let namedUnits: Record<string, string | undefined> | null = null;
  let hasLimits = true;
  const columns = {
    ...AD_COLUMNS,
    time: { ...AD_COLUMNS.time, given: options.time },
    currency: { ...AD_COLUMNS.currency, given: options.currency },
    side: {
      ...AD_COLUMNS.side,
      given: options.side,
      // A file may have the ad's side and the request's. The ad's is preferred, unless --buy-means is given.
      aliases: options.buyMeans ? [["trade_type"]] : [["adv.tradeType"], ["trade_type"]],
      parse: (text: string) => {
        const namesNoSide = !/^(bids?|asks?)$/i.test(text) && !options.buyMeans && !board?.sides;
        return options.side && namesNoSide ? oneWord(text) : sideOf(text, options.buyMeans, board?.sides);
      },
    },
  };
  let word: string | undefined;
  /** With `--side`, a side column that has the same word in every row needs no `--buy-means`. */
  const oneWord = (text: string): Side => {
    word ??= plainName(text);
    return word === plainName(text) ? options.side! : sideOf(text, undefined, undefined);
  };
  const onHeader = (match: HeaderMatch): void => {
    board = flattenedBoard(match);
    hasLimits = match.positions.has("max_amount");
    const named = [...AMOUNTS, "available"].map((name) => {
      const code = codeInName(match.names[match.positions.get(name) ?? -1] ?? "");
      // A price's heading may name either asset of the pair.
      return [name, name !== "price" || (code !== "USD" && CODES.has(code ?? "")) ? code : undefined];
    });
    namedUnits = named.some(([, unit]) => unit) ? Object.fromEntries(named) : null;
  };
  const screens = [
    ...venueScreens(options.venue, (name) => (venue = name)),
    ...adScreens(PLACEMENTS),
    currencyScreen(options.currency),
    ONE_SIDE,
  ];
  const reasonAgainst = (ad: RecordedAd): string | undefined => {
    if (options.currency && ad.currency !== options.currency) return `of another currency than ${options.currency}`;
    if (options.side && ad.side !== options.side) return `of the other side than the ${options.side}`;
    return !hasLimits && ad.available === undefined ? "with neither limits nor a stock" : undefined;
  };
  const layout = { what: "ads", columns, screens, rowsIn: adRowsIn, onHeader };
  const tally = await readTable(path, layout, options, (row, { line, path, units, tally }) => {
    const { currency, side, price, min_amount: min = 0, max_amount: max = Infinity, ad_id: id, page, run } = row;
    const stock =
      units || namedUnits ? checkedStock(row, (name) => units?.[name] ?? namedUnits?.[name]) : row.available;
    const available = stock ?? (row.available_local === undefined ? undefined : row.available_local / price);
    const { advertiser, payment_methods: methods } = row;
    const time = Math.floor(row.time);
    const ad = { time, currency, side, price, min, max, available, advertiser, methods, id, page, run };
    const reason = reasonAgainst(ad);
    if (reason) tally.leaveOut(reason);
    else onAd(ad, line, path);
  });
  return { tally, venue: venue ?? board?.name };
}
