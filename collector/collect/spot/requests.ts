import { cached } from "../../../core/cached.js";
import { asSourceError, type FailureKind, SourceError } from "../../sources/failure.js";
import type { Client } from "../../sources/http.js";
import type { Listing } from "../../sources/spot/markets.js";
import { type LogEntry, logEntry, observedAt, type PassContext } from "../context.js";
import type { LeaveOut, Stamp } from "./rows.js";

/** The kind of data that is requested. With the market's name, it fills the log's `currency` cell: `USDT/USD book`. */
export type Feed = "book" | "ticker" | "trades" | `fixing ${string}`;

export const labelOf = (market: string, feed: Feed): string => `${market} ${feed}`;

interface FeedRequest {
  venue: string;
  label: string;
  client: Client;
  outcome: LogEntry["outcome"];
  failure?: SourceError;
}

interface VenueQueue {
  /** Settles when the venue's last request has ended. */
  tail: Promise<unknown>;
  answered: boolean;
  strikes: number;
  /** Why nothing more is asked of the venue in this run. */
  down?: SourceError;
}

/** This many failures in a row with no usable answer, and a venue is down. */
const STRIKES = 3;
const NO_ANSWER: readonly FailureKind[] = ["network", "timeout", "http", "blocked"];
const TRIES_IN_A_SLOT = 2;

/** The requests of one run: each venue's in turn and the venues side by side, with a log of how each ended. */
export class SpotRequests {
  private readonly requests = new Map<string, FeedRequest>();
  private readonly queues = new Map<string, VenueQueue>();
  /** The log's lines for this run's labels, of yesterday and today, oldest first. */
  private readonly earlier: LogEntry[];

  constructor(
    readonly context: PassContext,
    log: readonly LogEntry[],
    labels: readonly string[],
  ) {
    const ours = new Set<string | null>(labels);
    this.earlier = log.filter(({ currency }) => ours.has(currency));
  }

  stamp(time: number = this.context.slot): Stamp {
    return { time, observed_at: observedAt(this.context), origin: this.context.origin };
  }

  /** Whether an earlier run in this slot made the request with this label. */
  tried(label: string): boolean {
    return this.earlier.some((row) => row.time === this.context.slot && row.currency === label);
  }

  /** What each venue answered. One that fails is logged and missing from the result. */
  async ask<Value>(
    listings: readonly Listing[],
    feed: Feed,
    read: (client: Client, listing: Listing) => Promise<Value>,
  ): Promise<Map<Listing, Value>> {
    const answers = await Promise.all(
      listings.map(async (listing) => {
        const request = this.open(listing.venue, labelOf(listing.name, feed));
        const value = request && (await this.inTurn(request, () => read(request.client, listing)));
        return value === undefined ? [] : [[listing, value] as const];
      }),
    );
    return new Map(answers.flat());
  }

  /** Logs venues whose answers turned out not to be usable. */
  leaveOut(market: string, feed: Feed, kind: FailureKind = "absurd"): LeaveOut {
    return (venue, reason) => {
      const request = this.requests.get(`${venue} ${labelOf(market, feed)}`);
      if (request) Object.assign(request, { outcome: "failed", failure: new SourceError(kind, reason) });
    };
  }

  log(): LogEntry[] {
    return [...this.requests.values()].map(({ venue, label, outcome, client, failure }) =>
      logEntry(this.context, { source: venue, currency: label, outcome, requests: client.requests }, failure),
    );
  }

  /** Whether a request has used up its tries in this slot. It has two, or one if it failed in its previous slot. */
  private exhausted(venue: string, label: string): boolean {
    const rows = this.earlier.filter(
      (row) => row.source === venue && row.currency === label && !row.cause?.startsWith("deadline"),
    );
    const tries = rows.filter(({ time }) => time === this.context.slot).length;
    const before = rows.findLast(({ time }) => time < this.context.slot);
    return tries >= (before?.cause ? 1 : TRIES_IN_A_SLOT);
  }

  private open(venue: string, label: string): FeedRequest | undefined {
    const key = `${venue} ${label}`;
    if (!this.requests.has(key)) {
      if (this.exhausted(venue, label)) return undefined;
      const { http, replayRate: rate, signal } = this.context;
      this.requests.set(key, { venue, label, client: http.client({ rate, signal }), outcome: "ok" });
    }
    const request = this.requests.get(key)!;
    return request.failure ? undefined : request;
  }

  private queueOf(venue: string): VenueQueue {
    return cached(this.queues, venue, () => {
      const now = this.context.clock();
      const resting = this.earlier.some(({ source, retry_at }) => source === venue && (retry_at ?? 0) > now);
      const down = resting ? new SourceError("rate_limited", "it asked to be left alone for now") : undefined;
      return { tail: Promise.resolve(), answered: false, strikes: 0, down };
    });
  }

  private inTurn<Value>(request: FeedRequest, read: () => Promise<Value>): Promise<Value | undefined> {
    const queue = this.queueOf(request.venue);
    const result = queue.tail.then(async () => {
      if (queue.down) return void Object.assign(request, { outcome: "skipped", failure: queue.down });
      try {
        const value = await read();
        request.outcome = Array.isArray(value) && value.length === 0 ? "empty" : "ok";
        Object.assign(queue, { answered: true, strikes: 0 });
        return value;
      } catch (error) {
        const failure = asSourceError(error);
        Object.assign(request, { outcome: failure.kind === "unlisted" ? "unlisted" : "failed", failure });
        queue.strikes = NO_ANSWER.includes(failure.kind) ? queue.strikes + 1 : 0;
        const unreachable = !queue.answered && (failure.kind === "network" || failure.kind === "timeout");
        if (unreachable || failure.kind === "rate_limited" || queue.strikes >= STRIKES) queue.down = failure;
        return undefined;
      }
    });
    queue.tail = result;
    return result;
  }
}

export function byVenue<Value>(answers: ReadonlyMap<Listing, Value>): Map<string, Value> {
  return new Map([...answers].map(([{ venue }, value]) => [venue, value]));
}
