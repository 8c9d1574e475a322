import { UserError } from "../../core/errors.js";
import type { Side } from "../../core/methods/quote.js";
import { shown } from "../read/faults.js";
import { isRecord } from "../read/formats/json-values.js";
import { layersOf } from "../read/formats/venue-reply.js";

export const SIDE_NAMES: Record<Side, string[]> = { bid: ["bids", "bid", "buy"], ask: ["asks", "ask", "sell"] };
export const SIZE_NAMES = ["size", "amount", "volume", "quantity", "qty"];

type RawLevel = { side: Side; place: string; price: unknown; size: unknown };

/** Whether the levels look like a raw book's order id, price and size. A price in rials can be as long as an id. */
function hasIdsFirst(levels: readonly unknown[]): boolean {
  const isOrder = (level: unknown): level is unknown[] =>
    Array.isArray(level) && level.length === 3 && /^\d{12,}$/.test(String(level[0]));
  return levels.length > 0 && levels.every(isOrder);
}

/** Reads a reply with `bids` and `asks`, or `buy` and `sell`, whose levels are lists or objects. */
function fromSides(path: string, layer: Record<string, unknown>): RawLevel[] | undefined {
  const sides = (["bid", "ask"] as const).flatMap((side) => {
    const key = SIDE_NAMES[side].find((name) => Array.isArray(layer[name]));
    return key ? [{ side, key }] : [];
  });
  if (sides.length === 0) return undefined;
  if (hasIdsFirst(sides.flatMap(({ key }) => layer[key] as unknown[]))) {
    throw new UserError(
      `${path} seems to be a raw book, whose lists start with an order id. Save it as side,price,size.`,
    );
  }
  return sides.flatMap(({ side, key }) =>
    (layer[key] as unknown[]).map((level, i) => {
      const named = isRecord(level) ? [level.price, level[SIZE_NAMES.find((name) => name in level) ?? "size"]] : [];
      const [price, size] = Array.isArray(level) ? level : named;
      return { side, place: `${key}[${i}]`, price, size };
    }),
  );
}

/** Upbit pairs each bid with an ask. */
function fromUnits({ orderbook_units: units }: Record<string, unknown>): RawLevel[] | undefined {
  if (!Array.isArray(units)) return undefined;
  return units.flatMap((unit, i) =>
    (["bid", "ask"] as const).map((side) => {
      return { side, place: `orderbook_units[${i}]`, price: unit?.[`${side}_price`], size: unit?.[`${side}_size`] };
    }),
  );
}

type Triple = [number, number, number];

/** Whether Bitfinex's rows start (id, price), not (price, count). An id dwarfs any price; a count is small. */
function areOrders(rows: readonly Triple[]): boolean {
  const areCounts = rows.every(([, count]) => Number.isInteger(count)) && rows.some(([, count]) => count < 100);
  return rows.every(([id]) => Number.isInteger(id)) && (!areCounts || rows.every(([id]) => id >= 1e9));
}

/**
 * Bitfinex sends one list of price, count and amount or, in a raw book, of order id, price and amount. An ask's amount
 * is negative.
 */
function fromSigned(path: string, rows: unknown): RawLevel[] | undefined {
  const isRow = (row: unknown): row is Triple => Array.isArray(row) && row.length === 3 && row.every(Number.isFinite);
  if (!Array.isArray(rows) || !rows.every(isRow)) return undefined;
  const isRaw = areOrders(rows);
  if (
    rows.some(([, second]) => second === 0) ||
    new Set(rows.map(([first, , size]) => `${first} ${size > 0}`)).size < rows.length
  ) {
    throw new UserError(`${path} repeats or removes a level, as a stream's updates do, so it is not one order book.`);
  }
  if (!isRaw && !rows.every(([, count]) => Number.isInteger(count))) return undefined;
  return rows.map(([first, second, size], i) => ({
    side: size > 0 ? "bid" : "ask",
    place: `[${i}]`,
    price: isRaw ? second : first,
    size: Math.abs(size),
  }));
}

/** Binance, Bybit and OKX send a stream's changes in the shape of a book. */
function isUpdate(layer: unknown): boolean {
  if (isRecord(layer) && [layer.changes, layer.updates].some(Array.isArray)) return true;
  return isRecord(layer) && [layer.e, layer.type, layer.action].some((word) => /update|delta/i.test(String(word)));
}

/** The levels of a venue's reply, as rows of side, price and size. */
export function levelsIn(path: string, [reply, ...later]: unknown[]): unknown[] {
  if (later.length > 0 || layersOf(reply).some(isUpdate)) {
    const what =
      later.length > 0 ? `${later.length + 1} JSON messages, as a stream or a log does` : "a stream's update";
    throw new UserError(`${path} holds ${what}, and not one order book. Save one snapshot by itself.`);
  }
  const found = layersOf(reply).map((layer) =>
    isRecord(layer) ? (fromSides(path, layer) ?? fromUnits(layer)) : undefined,
  );
  const levels = found.find(Boolean) ?? fromSigned(path, reply);
  if (!levels) throw new UserError(`${path}: found no bids and asks. It is one-sided, or not an order book.`);
  return levels.map(({ side, place, ...cells }) => {
    const [price, size] = (["price", "size"] as const).map((name) => {
      const cell = cells[name];
      const value = typeof cell === "number" || (typeof cell === "string" && cell.trim()) ? Number(cell) : Number.NaN;
      if (value >= 0 && value < Infinity) return value;
      const fault = value < 0 ? "cannot be negative" : "is not a number";
      throw new UserError(`${path}: ${place}: ${name} ${shown(String(cell ?? ""))} ${fault}.`);
    });
    return { side, price, size };
  });
}
