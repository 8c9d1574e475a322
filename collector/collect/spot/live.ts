import { setTimeout as sleep } from "node:timers/promises";
import type { Origin } from "../../../core/archive/stored-tables.js";
import { groupBy } from "../../../core/group-by.js";
import type { OrderBook } from "../../../core/methods/order-book.js";
import { QRTR_MEMORY, type Trade } from "../../../core/methods/qrtr.js";
import { MAX_QUOTE_AGE, type SpotQuote, weightPeriod } from "../../../core/methods/vwap-quotes.js";
import { type Clock, MINUTE, SECOND } from "../../../core/time.js";
import { asSourceError } from "../../sources/failure.js";
import type { Client } from "../../sources/http.js";
import { readBook, readQuote, readTrades } from "../../sources/spot/checked.js";
import { INDICES, type Index, type Listing, POLLS, type Poll } from "../../sources/spot/markets.js";
import { QUOTE_FAULTS } from "./graph.js";
import { LAST_TRADE_AGES } from "./indices.js";
import { labelOf } from "./requests.js";
import { type BenchmarkRow, brtiRows, graphRows, type LeaveOut, mergeBooks, mergeTapes, qrtrRows } from "./rows.js";

export interface LiveSnapshot {
  time: number;
  benchmarks: BenchmarkRow[];
  /** The cause for each venue and feed that is left out, by a name such as `kraken USDT/USD book`. */
  leftOut: Map<string, string>;
}

/** A book that has not been refreshed for this long is no longer live. */
const MAX_BOOK_AGE = 30 * SECOND;
/** Each request for trades goes back this far before the last one's end, for trades that showed up late. */
const OVERLAP = 10 * SECOND;
const LONGEST_BACKOFF = MINUTE;

const nameOf = ({ listing, feed }: Poll): string => `${listing.venue} ${labelOf(listing.name, feed)}`;

/** The latest books, trades and quotes of every venue, from which the benchmarks can be computed at any moment. */
export class LiveBenchmarks {
  private readonly books = new Map<Listing, { book: OrderBook; time: number }>();
  private readonly tapes = new Map<Listing, { trades: Trade[]; to: number }>();
  private readonly quotes = new Map<Listing, SpotQuote>();
  private readonly faults = new Map<string, string>();

  constructor(
    private readonly clock: Clock,
    private readonly origin: Origin,
  ) {}

  /** Polls until `signal` fires: the venues side by side, and each one's feeds in turn, at most once a second. */
  async run(client: Client, signal: AbortSignal): Promise<void> {
    const venues = groupBy(POLLS, ({ listing }) => listing.venue);
    await Promise.all([...venues.values()].map((polls) => this.pollVenue(client, polls, signal)));
  }

  private async pollVenue(client: Client, polls: readonly Poll[], signal: AbortSignal): Promise<void> {
    const turns = polls.map((poll) => ({ poll, due: 0, wait: SECOND }));
    while (!signal.aborted) {
      const turn = turns.reduce((first, other) => (other.due < first.due ? other : first));
      await sleep(Math.max(0, turn.due - performance.now()), undefined, { signal }).catch(() => {});
      const started = performance.now();
      try {
        await this.refresh(client, turn.poll);
        this.faults.delete(nameOf(turn.poll));
        turn.wait = SECOND;
      } catch (error) {
        if (signal.aborted) return;
        const failure = asSourceError(error);
        this.faults.set(nameOf(turn.poll), failure.message);
        if (turn.poll.feed === "book") this.books.delete(turn.poll.listing);
        turn.wait = Math.min(LONGEST_BACKOFF, 2 * turn.wait);
        // A rate limit applies to all of the venue's feeds.
        const rest = failure.retryAfter ?? (failure.kind === "rate_limited" ? LONGEST_BACKOFF : 0);
        if (rest > 0) for (const other of turns) other.due = Math.max(other.due, performance.now() + rest);
      }
      turn.due = Math.max(turn.due, started + turn.wait);
    }
  }

  /** Asks one venue for one feed. */
  async refresh(client: Client, { listing, feed }: Poll): Promise<void> {
    const { clock } = this;
    if (feed === "book") {
      this.books.set(listing, { book: await readBook(client, listing, clock), time: clock() });
    } else if (feed === "ticker") {
      const quote = await readQuote(client, listing, clock);
      const last = this.quotes.get(listing);
      const holds = last && weightPeriod(last.time) === weightPeriod(quote.time);
      this.quotes.set(listing, holds ? { ...quote, volume: last.volume } : quote);
    } else {
      const to = clock();
      const known = this.tapes.get(listing);
      const start = Math.max(to - LAST_TRADE_AGES[0] - QRTR_MEMORY, (known?.to ?? 0) - OVERLAP);
      // Whole seconds, because some venues date trades no finer. The reply replaces all that was known from then on.
      const from = Math.floor(start / SECOND) * SECOND;
      const fresh = await readTrades(client, listing, { from, to }, to);
      const trades = [...(known?.trades.filter(({ time }) => time < from) ?? []), ...fresh];
      const oldest = (trades.at(-1)?.time ?? to) - QRTR_MEMORY;
      this.tapes.set(listing, { trades: trades.filter(({ time }) => time >= oldest), to });
    }
  }

  frame(): LiveSnapshot {
    const time = Math.floor(this.clock() / SECOND) * SECOND;
    const stamp = { time, observed_at: time, origin: this.origin };
    const leftOut = new Map(this.faults);
    const leaveOut =
      (index: Index, feed: Poll["feed"]): LeaveOut =>
      (venue, reason) =>
        leftOut.set(`${venue} ${labelOf(index.name, feed)}`, `absurd: ${reason}`);
    const indices = INDICES.flatMap((index) => {
      const books = [...this.books]
        .filter(([{ name }, read]) => name === index.name && time - read.time <= MAX_BOOK_AGE)
        .map(([{ venue }, { book }]) => [venue, book] as const);
      const read = [...this.tapes].filter(([{ name }, { to }]) => name === index.name && time - to <= MAX_QUOTE_AGE);
      // Trades older than QRTR_MEMORY have no weight, and their prices must not get other venues dropped as outliers.
      const newest = Math.max(time - LAST_TRADE_AGES[1], ...read.map(([, { trades }]) => trades.at(-1)?.time ?? 0));
      const tapes = read.map(
        ([{ venue }, { trades }]) => [venue, trades.filter((trade) => trade.time >= newest - QRTR_MEMORY)] as const,
      );
      return [
        ...brtiRows(stamp, index, mergeBooks(new Map(books), leaveOut(index, "book"))),
        ...qrtrRows(stamp, index, mergeTapes(new Map(tapes), leaveOut(index, "trades"))),
      ];
    });
    const { rows, dropped } = graphRows(stamp, [...this.quotes.values()]);
    for (const { quote, reason } of dropped) {
      const name = `${quote.exchange} ${labelOf(`${quote.base}/${quote.quote}`, "ticker")}`;
      if (QUOTE_FAULTS[reason] && !leftOut.has(name)) leftOut.set(name, QUOTE_FAULTS[reason].join(": "));
    }
    return { time, benchmarks: [...indices, ...rows], leftOut };
  }
}
