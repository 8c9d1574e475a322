import { firstFault } from "../../core/archive/check-row.js";
import type { BookTable, MarketRows, Row } from "../../core/archive/stored-tables.js";
import { type Anchor, localAmount } from "../../core/methods/amount.js";
import { type Ad, SIDES, type Side, type Sides } from "../../core/methods/quote.js";
import { marketRows } from "../../core/rates/depth-rows.js";
import { anchorFor, hasAds, namesAdvertisers, type Observation, sizeRow } from "../../core/rates/quoting.js";
import type { AnyRow } from "../../core/tables/schema.js";
import { SLOT } from "../../core/time.js";
import { asSourceError, SourceError } from "../sources/failure.js";
import type { Client } from "../sources/http.js";
import type { P2pBoard } from "../sources/p2p/board.js";
import { type LogEntry, logEntry, observedAt, type PassContext } from "./context.js";
import { expectedRequests } from "./plan.js";
import { SideReading } from "./side.js";

/** With more sizes left than this, a second visit rereads the book. For fewer, filtered requests are cheaper. */
const FEW_SIZES = 2;

/** Waits for both sides even when one fails, so that no request outlives its currency. */
async function bothSides<Value>(read: (side: Side) => Promise<Value>): Promise<Sides<Value>> {
  const [bid, ask] = await Promise.allSettled([read("bid"), read("ask")]);
  if (bid.status === "rejected") throw bid.reason;
  if (ask.status === "rejected") throw ask.reason;
  return { bid: bid.value, ask: ask.value };
}

function bookOf({ bid, ask }: Sides<SideReading>): Sides<Ad[]> {
  return { bid: bid.ads, ask: ask.ads };
}

/** A machine that was suspended may wake in a later slot, and what it reads then does not belong to this one. */
function timeInSlot(context: PassContext): number {
  const time = observedAt(context);
  if (time >= context.slot + SLOT) throw new SourceError("deadline", "the slot had ended");
  return time;
}

/** Validates rows here, so that an invalid one fails only its own currency and not the whole board. */
function storable<Rows extends readonly AnyRow[]>(table: BookTable, rows: Rows): Rows {
  const fault = firstFault(table, rows);
  if (fault) throw new SourceError("absurd", `${table}: ${fault.reason}`);
  return rows;
}

/** One currency on one board in one pass: the unfiltered book, then its sizes, in one visit or in two. */
export class CurrencyReading {
  /** A size whose request failed has no row: a row with no prices would claim that the book was empty. */
  readonly rows: Row<"quotes">[] = [];
  /** The rows of depth and payment methods. The first visit that reads the unfiltered book sets them and the anchor. */
  market?: MarketRows;
  failure?: SourceError;
  private requests = 0;
  private readonly observation: Observation;
  private anchor: Anchor | null = null;

  constructor(
    private readonly context: PassContext,
    private readonly board: P2pBoard,
    readonly currency: string,
    private readonly sizes: readonly number[],
    /** The anchor from an earlier slot. */
    private readonly earlier: number | null,
  ) {
    this.observation = { time: context.slot, currency, venue: board.name, origin: context.origin };
  }

  get lacking(): number[] {
    return this.sizes.filter((size) => !this.rows.some((row) => row.size_usd === size));
  }

  /** About how many requests the missing sizes will take. */
  get cost(): number {
    const sizes = this.lacking.length;
    return sizes === 0 || this.failure ? 0 : expectedRequests(this.board, sizes, this.context.requestEachSize);
  }

  /** Reads the missing sizes or, given `only`, that size and any that need no further request. It never throws. */
  async visit(client: Client, only?: number): Promise<void> {
    this.failure = undefined;
    // The ads of an earlier visit are too old to go with this one's.
    const reading = (side: Side): SideReading =>
      new SideReading(this.board, client, this.currency, side, this.context.requestEachSize);
    const sides = { bid: reading("bid"), ask: reading("ask") };
    const wanted = this.lacking.filter((size) => size === (only ?? size));
    try {
      await this.readBook(sides, wanted);
      for (const size of this.lacking) {
        const isFree = SIDES.every((side) => sides[side].known(this.amountOf(size)));
        if (isFree || wanted.includes(size)) await this.readSize(sides, size).catch((error) => this.fail(error));
      }
    } catch (error) {
      this.fail(error);
    }
    this.requests += client.requests;
  }

  logLine(): LogEntry {
    const { currency, requests, failure } = this;
    return logEntry(this.context, { source: this.board.name, currency, outcome: this.outcome(), requests }, failure);
  }

  private outcome(): LogEntry["outcome"] {
    if (!this.failure) return this.rows.some(hasAds) ? "ok" : "empty";
    if (this.failure.kind === "unlisted") return "unlisted";
    if (this.rows.length > 0) return "partial";
    return this.requests > 0 ? "failed" : "skipped";
  }

  private fail(error: unknown): void {
    this.failure ??= asSourceError(error);
  }

  private amountOf(size: number): number {
    // The anchor is null only for a book with no ads, where any amount will do.
    return localAmount(size, this.anchor?.value ?? 1);
  }

  private async readBook(sides: Sides<SideReading>, sizes: readonly number[]): Promise<void> {
    const { context, board, market } = this;
    if (market && board.search && (context.requestEachSize || sizes.length <= FEW_SIZES)) return;
    await bothSides((side) => sides[side].open());
    if (!market) this.anchor = anchorFor(this.currency, this.earlier, bookOf(sides));
    const amounts = sizes.map((size) => this.amountOf(size));
    await bothSides((side) => sides[side].readAhead(amounts));
    timeInSlot(context);
    const totals = { bid: sides.bid.total, ask: sides.ask.total };
    const { depth, methods } = marketRows(this.observation, bookOf(sides), totals);
    this.market ??= { depth: storable("depth", depth), methods: storable("methods", methods) };
  }

  private async readSize(sides: Sides<SideReading>, size: number): Promise<void> {
    const ads = await bothSides((side) => sides[side].bestFor(this.amountOf(size)));
    const named = namesAdvertisers(bookOf(sides)) && namesAdvertisers(ads);
    const row = sizeRow(this.observation, size, this.anchor, ads, timeInSlot(this.context), named);
    this.rows.push(...storable("quotes", [row]));
  }
}
