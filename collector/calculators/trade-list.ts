import type { Tape } from "../../core/methods/qrtr.js";
import { BadValue } from "../read/faults.js";

/** A tape is sorted in memory, at about 100 bytes a trade. */
const MAX_TRADES = 20_000_000;

type Id = number | string;

/** A number where one can hold it, even with a spreadsheet's thousands separators. */
export function tradeId(text: string): Id {
  let whole = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    whole = digit >= 0 && digit <= 9 ? whole * 10 + digit : Number.NaN;
  }
  if (whole <= Number.MAX_SAFE_INTEGER) return whole;
  const digits = /^\d{1,3}([,. ']\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text;
  return Math.abs(Number(digits)) <= Number.MAX_SAFE_INTEGER ? Number(digits) : digits;
}

/** Whole numbers by value however long they are, then other ids by code unit. */
function compareIds(a: Id, b: Id): number {
  if (typeof a === "number" && typeof b === "number") return a - b || 0;
  if (typeof a === "number" || typeof b === "number") return typeof a === "number" ? -1 : 1;
  const [x, y] = [a, b].map((id) => (/^\d+$/.test(id) ? id.padStart(64, "0") : id)) as [string, string];
  return x < y ? -1 : Number(x > y);
}

function doubled(column: Float64Array): Float64Array {
  const longer = new Float64Array(2 * column.length);
  longer.set(column);
  return longer;
}

function indexesTo(count: number): number[] {
  const indexes = new Array<number>(count);
  for (let i = 0; i < count; i++) indexes[i] = i;
  return indexes;
}

function picked(column: Float64Array, indexes: readonly number[]): Float64Array {
  const values = new Float64Array(indexes.length);
  for (let i = 0; i < values.length; i++) values[i] = column[indexes[i]!]!;
  return values;
}

/** Gathers trades in any order. */
export class TradeList {
  private count = 0;
  private times: Float64Array = new Float64Array(1024);
  private prices: Float64Array = new Float64Array(1024);
  private sizes: Float64Array = new Float64Array(1024);
  /** An id that is text is NaN here. */
  private ids: Float64Array = new Float64Array(1024);
  private readonly textIds: string[] = [];
  private readonly txids: string[] = [];

  /** A missing id sorts after the numbers. */
  add(time: number, price: number, size: number, id: Id = Infinity, txid?: string): void {
    if (this.count >= MAX_TRADES) throw new BadValue(`over the limit of ${MAX_TRADES} trades. Split it.`);
    const i = this.count++;
    if (i === this.times.length) {
      this.times = doubled(this.times);
      this.prices = doubled(this.prices);
      this.sizes = doubled(this.sizes);
      this.ids = doubled(this.ids);
    }
    if (typeof id === "string") this.textIds[i] = id;
    if (txid !== undefined) this.txids[i] = txid;
    this.times[i] = time;
    this.prices[i] = price;
    this.sizes[i] = size;
    this.ids[i] = typeof id === "string" ? Number.NaN : id;
  }

  /**
   * The trades by time, then id, then the order given. One is dropped only where its id, time, price and size all
   * repeat: an id may be reused for another trade, and trades without ids may be alike.
   */
  tape(): Tape {
    const { times } = this;
    const order = indexesTo(this.count).sort((a, b) => times[a]! - times[b]! || this.byId(a, b));
    const kept = this.withoutRepeats(order);
    return { time: picked(times, kept), price: picked(this.prices, kept), size: picked(this.sizes, kept) };
  }

  private byId(a: number, b: number): number {
    const { ids, textIds } = this;
    return ids[a]! - ids[b]! || compareIds(textIds[a] ?? ids[a]!, textIds[b] ?? ids[b]!);
  }

  /** Thins out the sorted trades, among which repeats are neighbours. */
  private withoutRepeats(order: number[]): number[] {
    const { times, prices, sizes, ids, txids } = this;
    const keyOf = (i: number): string => `${prices[i]} ${sizes[i]} ${txids[i]}`;
    let seen: Set<string> | null = null;
    let count = Math.min(order.length, 1);
    for (let place = 1; place < order.length; place++) {
      const i = order[place]!;
      const above = order[count - 1]!;
      if (times[i] !== times[above] || this.byId(i, above) !== 0) seen = null;
      else if (ids[i] !== Infinity || txids[i] !== undefined) {
        seen ??= new Set([keyOf(above)]);
        if (seen.has(keyOf(i))) continue;
        seen.add(keyOf(i));
      }
      order[count++] = i;
    }
    order.length = count;
    return order;
  }
}
