import { formatTime, SECOND } from "../../core/time.js";
import { asSourceError, SourceError } from "../sources/failure.js";
import { type Client, LONGEST_ASKED_WAIT } from "../sources/http.js";
import type { P2pBoard } from "../sources/p2p/board.js";
import { isRefusal, REST } from "../sources/refusals.js";
import { pause } from "../sources/timers.js";
import { type LogEntry, logEntry, type PassContext, timeLeft } from "./context.js";
import { refusedLately, rememberedSlowdown, restsUntil } from "./plan.js";

/** After this many currencies fail in a row, one request tests whether the fault lies with the board. */
const FAILURES_TO_DOUBT = 5;
/** After this many requests, time estimates also use the measured request rate. */
const ENOUGH_TO_MEASURE = 40;

/** Controls one pass's requests to one board: their rate, and when to stop sending them. */
export class BoardAccess {
  /** Why the board gets no more requests in this pass. */
  closed?: SourceError;
  /** The board has throttled, blocked or failed us lately, so this pass may not get to finish. */
  wary: boolean;
  private readonly rate: number;
  private readonly started: number;
  private readonly clients: Client[] = [];
  /** The last failure of each kind. It is logged even if every retry succeeded, so that the next pass can adapt. */
  private readonly troubles = new Map<string, LogEntry>();
  private lastAnswered?: string;
  private failuresInARow = 0;
  private checking?: Promise<boolean>;

  constructor(
    private readonly context: PassContext,
    private readonly board: P2pBoard,
    private readonly log: readonly LogEntry[],
    rate: number = board.pace,
  ) {
    this.rate = rate / rememberedSlowdown(log, context.slot);
    this.wary = refusedLately(log, context.slot);
    this.started = context.clock();
  }

  /** Honours a wait that the board asked of an earlier pass: sleeps through a short one, and gives up on a long one. */
  async open(): Promise<void> {
    const { http, clock, signal } = this.context;
    const until = restsUntil(this.log);
    const wait = until - clock();
    if (wait > LONGEST_ASKED_WAIT)
      this.closed = new SourceError("rate_limited", `told to wait until ${formatTime(until)}`);
    else if (wait > 0) await pause(http.timers, wait, signal);
  }

  /** A client that waits out the board's back-off. With `waits` false, for an optional request, it fails instead. */
  client(priority: number, waits: boolean = true): Client {
    const { http, signal } = this.context;
    const patience = (): number => Math.min(this.board.banLasts ?? REST, timeLeft(this.context));
    const client = http.client({
      rate: this.rate,
      priority,
      signal,
      patience: waits ? patience : undefined,
      onRefusal: (refusal, held) => this.note(refusal, held <= patience() ? held : 0),
    });
    this.clients.push(client);
    return client;
  }

  /** An estimate of how long this many more requests would take, in milliseconds. */
  timeFor(requests: number): number {
    const sent = this.clients.reduce((sum, client) => sum + client.requests, 0);
    const measured = sent < ENOUGH_TO_MEASURE ? 0 : (this.context.clock() - this.started) / sent;
    return requests * Math.max(SECOND / this.rate, measured);
  }

  /**
   * Records a currency's outcome, and resolves when the next may start. Returns true if the board was down and has
   * recovered, so that the currencies that failed meanwhile should be retried.
   */
  async report(currency: string, failure?: SourceError): Promise<boolean> {
    if (!failure) this.lastAnswered = currency;
    if (!failure || failure.kind === "unlisted") this.failuresInARow = 0;
    // Refusals have their own back-off, in the client.
    else if (!isRefusal(failure) && failure.kind !== "deadline" && !this.checking && !this.closed) {
      if (++this.failuresInARow >= FAILURES_TO_DOUBT) this.checking = this.checkOutage();
    }
    const recovered = await this.checking;
    this.checking = undefined;
    return recovered ?? false;
  }

  logLines(): LogEntry[] {
    return [...this.troubles.values()];
  }

  private note(trouble: SourceError, wait: number, requests: number = 0): void {
    this.wary = true;
    const entry = { source: this.board.name, currency: null, outcome: "partial", requests } as const;
    this.troubles.set(trouble.kind, logEntry(this.context, entry, trouble));
    if (wait >= REST) this.context.onWait?.(this.board.name, trouble, wait);
  }

  private async checkOutage(): Promise<boolean> {
    this.failuresInARow = 0;
    const client = this.client(-1);
    const trial = (): Promise<SourceError | undefined> =>
      this.board.page(client, this.lastAnswered ?? "USD", "ask").then(
        () => undefined,
        (error) => (error?.kind === "unlisted" ? undefined : asSourceError(error)),
      );
    const outage = await trial();
    if (!outage || outage.kind === "deadline") return false;
    // A board that has never answered, and sent no HTTP 5xx, is unreachable from here, so waiting would not help.
    const mayPass = (this.lastAnswered || /^HTTP 5/.test(outage.detail)) && timeLeft(this.context) > REST;
    if (mayPass) {
      this.note(outage, REST);
      await pause(this.context.http.timers, REST, this.context.signal);
    }
    this.closed = mayPass ? await trial() : outage;
    this.note(outage, 0, client.requests);
    return !this.closed;
  }
}
