import type { Tape } from "../../core/methods/qrtr.js";
import { BadValue } from "../read/faults.js";

/** A tape is sorted in memory, at about 100 bytes a trade. */
const MAX_TRADES = 20_000_000;

type Id = number | string;

/** Parses an id as a number where that is exact, ignoring thousands separators. Any other id stays text. */
export function tradeId(text: string): Id {
  const digits = /^\d{1,3}([,. ']\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text;
  return Math.abs(Number(digits)) <= Number.MAX_SAFE_INTEGER ? Number(digits) : digits;
}

/** Orders numeric ids by value, however long they are, and any other ids as strings. */
function compareIds(a: Id, b: Id): number {
  if (typeof a === "number" && typeof b === "number") return a - b || 0;
  if (typeof a === "number" || typeof b === "number") return typeof a === "number" ? -1 : 1;
  const [x, y] = [a, b].map((id) => (/^\d+$/.test(id) ? id.padStart(64, "0") : id)) as [string, string];
  return x < y ? -1 : Number(x > y);
}

/** Collects trades that come in any order, to sort them and remove duplicates. */
export class TradeList {
  private readonly times: number[] = [];
  private readonly prices: number[] = [];
  private readonly sizes: number[] = [];
  private readonly ids: Id[] = [];
  private readonly txids: string[] = [];

  /** A missing id sorts after the numbers. */
  add(time: number, price: number, size: number, id: Id = Infinity, txid?: string): void {
    const i = this.times.length;
    if (i >= MAX_TRADES) throw new BadValue(`over the limit of ${MAX_TRADES} trades. Split it.`);
    if (txid !== undefined) this.txids[i] = txid;
    this.times[i] = time;
    this.prices[i] = price;
    this.sizes[i] = size;
    this.ids[i] = id;
  }

  /**
   * The trades by time, then id, then the order given. One is dropped only where its id, time, price and size all
   * repeat: an id may be reused for another trade, and trades without ids may be alike.
   */
  tape(): Tape {
    const { times } = this;
    const order = Array.from(times.keys()).sort((a, b) => this.compare(a, b));
    const kept = this.withoutRepeats(order);
    const picked = (column: readonly number[]): Float64Array => new Float64Array(kept.map((i) => column[i]!));
    return { time: picked(times), price: picked(this.prices), size: picked(this.sizes) };
  }

  private compare(a: number, b: number): number {
    return this.times[a]! - this.times[b]! || compareIds(this.ids[a]!, this.ids[b]!);
  }

  /** Filters the sorted trades, in which those with the same time and id are neighbours. */
  private withoutRepeats(order: readonly number[]): number[] {
    const { prices, sizes, ids, txids } = this;
    const keyOf = (i: number): string => `${prices[i]} ${sizes[i]} ${txids[i]}`;
    let seen: Set<string> | null = null;
    return order.filter((i, place) => {
      if (place === 0 || this.compare(i, order[place - 1]!) !== 0) seen = null;
      else if (ids[i] !== Infinity || txids[i] !== undefined) {
        seen ??= new Set([keyOf(order[place - 1]!)]);
        return !seen.has(keyOf(i)) && seen.add(keyOf(i));
      }
      return true;
    });
  }
}
