import { UserError } from "../../core/errors.js";
import type { TimedValue } from "../../core/methods/qcrr.js";
import type { Tape } from "../../core/methods/qrtr.js";
import { BadValue } from "../read/faults.js";
import { isRecord } from "../read/formats/json-values.js";
import type { TextFile } from "../read/formats/text-file.js";
import type { UserFile } from "../read/formats/user-file.js";
import { layersOf, unwrapReplies } from "../read/formats/venue-reply.js";
import { plainName } from "../read/names.js";
import type { FileOptions } from "../read/options.js";
import { readTable } from "../read/read-table.js";
import { marketScreens, STATUS_NAMES, seriesScreen, TRADE_SCREENS } from "../read/screens.js";
import { SizeCheck } from "./size-check.js";
import { type MarketOptions, reportTally, SIGNED_SIZES, TIME_COLUMN, type Warn } from "./spot-files.js";
import { TradeList, tradeId } from "./trade-list.js";

/** A table with a status column lists orders, so its price and size as filled are preferred to those as ordered. */
function inOrders(pattern: RegExp): (names: readonly string[]) => RegExp | undefined {
  return (names) => (STATUS_NAMES.some((name) => names.includes(plainName(name))) ? pattern : undefined);
}

const COLUMNS = {
  time: TIME_COLUMN,
  price: {
    type: "number",
    range: "positive",
    prefers: inOrders(/^average$|^(avg|average)(fill|filled|trading|execution)?price$|^(fill|filled|executed)price$/),
    aliases: [
      ["trade_price", "rate"],
      ["unit_price", "px"],
    ],
  },
  size: {
    type: "number",
    range: "non-negative",
    ifNegative: SIGNED_SIZES,
    prefers: inOrders(/^filled$|^(executed|filled)(qty|quantity|size|volume)$/),
    // Beside a quantity, an amount is most often the total.
    aliases: [
      /^(executed|filled)(qty|quantity|size|volume|amount)?$/,
      ["quantity", "qty", "trade_volume"],
      ["amount", "volume"],
      ["vol", "sz", "base_amount", "base_volume", "base_qty", "base_quantity"],
    ],
  },
  id: { type: "label", parse: tradeId, aliases: [["tid", "trade_id", "sequence", "sequential_id"]] },
  // An id that identifies duplicates but, unlike `id`, does not give the order of trades.
  txid: {
    type: "label",
    aliases: [
      /^(transaction|tx|exec|execution|fill|deal|match|trdmatch|aggtrade|trade)(id|no|number|ref)$/,
      ["uuid", "order_number"],
    ],
  },
} as const;

/** How a venue's reply starts: a list of lists, an object around the trades, or Gemini's with its two timestamps. */
const VENUE_REPLY = /^\s*(\[\s*\[|\{[^{}[]*"(error|result|trades|data|payload)"\s*:\s*[[{]|\[\s*\{[^}]*"timestampms")/;

function isBitfinex(row: unknown): boolean {
  return Array.isArray(row) && row.length === 4 && row.every((cell) => typeof cell === "number") && row[1]! > 1e12;
}

/** Venues that send a trade as a list are told apart by its length and by where the side is. */
function namedTrade(row: unknown): unknown {
  if (isRecord(row)) return { ...row, timestampms: undefined, timestamp: row.timestampms ?? row.timestamp };
  const cells: unknown[] = Array.isArray(row) ? row : [];
  const [a, b, c, d] = cells;
  const isKraken = cells.length >= 6 && (d === "b" || d === "s");
  const isBitkub = cells.length === 4 && (d === "BUY" || d === "SELL");
  if (isKraken) return { price: a, size: b, time: c, id: cells[6] };
  if (isBitkub) return { time: a, price: b, size: c };
  return isBitfinex(row) ? { id: a, time: b, size: Math.abs(c as number), price: d } : row;
}

async function unwrapTrades(file: TextFile, { columns = [] }: FileOptions, warn: Warn): Promise<void> {
  const byPosition = columns.some((pair) => pair.some((name) => /^\d+$/.test(name)));
  const isTable = /^\s*\[\s*\[/.test(file.head) && (byPosition || /^[\s[]*"\p{L}/u.test(file.head));
  if (isTable || !VENUE_REPLY.test(file.head)) return;
  await unwrapReplies(file, (replies) =>
    replies.flatMap((reply) => {
      const rows = layersOf(reply).find(Array.isArray);
      if (!rows) throw new UserError(`${file.path}: found no single list of trades in the JSON.`);
      // Only a sale's negative size tells Bitfinex's order of columns from the commoner id, time, price and size.
      if (!byPosition && rows.length > 0 && rows.every((row) => isBitfinex(row) && row[2] > 0)) {
        warn(
          `${file.path}: read as Bitfinex's id, time, size, price. For another order, give positions with --columns.`,
        );
      }
      return byPosition ? rows : rows.map(namedTrade);
    }),
  );
}

/** A file's trades without duplicates, sorted by time, then id, then file order. */
export async function readTape(file: string | UserFile, options: MarketOptions, warn: Warn): Promise<Tape> {
  const trades = new TradeList();
  const check = new SizeCheck(options);
  const layout = {
    what: "trades",
    columns: { ...COLUMNS, size: { ...COLUMNS.size, range: options.signedSizes ? undefined : COLUMNS.size.range } },
    screens: [...TRADE_SCREENS, ...marketScreens(options, (part, name) => (check.market[part] = name))],
    prepare: (text: TextFile) => unwrapTrades(text, options, warn),
    onHeader: check.noteHeader.bind(check),
  };
  const tally = await readTable(file, layout, options, ({ time, price, size: signed, id, txid }, source) => {
    const size = Math.abs(signed);
    if (price * size > 1e200) throw new BadValue("the price and the size are too large.");
    check.noteRow(price, size, source);
    trades.add(time, price, size, id, txid);
  });
  check.finish();
  const tape = trades.tape();
  tally.leaveOut("repeating an earlier trade's id, time, price and size", tally.used - tape.time.length);
  reportTally(typeof file === "string" ? file : file.path, tally, warn);
  return tape;
}

/** Reads one column as a time series of values that are already computed, oldest first. */
export async function readStream(
  file: UserFile,
  column: string,
  options: MarketOptions,
  warn: Warn,
): Promise<TimedValue[]> {
  const stream: TimedValue[] = [];
  const layout = {
    what: "values",
    columns: { time: TIME_COLUMN, value: { type: "number", skipIfEmpty: true } },
    screens: [...marketScreens(options), seriesScreen("size_usd", "method", "series")],
  } as const;
  const mapped = { ...options, columns: [...(options.columns ?? []), ["value", column] as const] };
  reportTally(file.path, await readTable(file, layout, mapped, (row) => void stream.push({ ...row })), warn);
  return stream.sort((a, b) => a.time - b.time);
}
