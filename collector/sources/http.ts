import { setMaxListeners } from "node:events";
import type { Dispatcher } from "undici";
import type { z } from "zod";
import { CLOCK_SKEW } from "../../core/archive/check-row.js";
import { cached } from "../../core/cached.js";
import { UsageError, UserError } from "../../core/errors.js";
import { formatTime, MINUTE, SECOND } from "../../core/time.js";
import { SourceError } from "./failure.js";
import { Pacer, type Ticket } from "./pacer.js";
import { proxyAwareDispatcher } from "./proxy.js";
import { Backoff, faultOfReply, isRefusal } from "./refusals.js";
import { parseReply } from "./reply.js";
import { pause, REAL_TIMERS, type Timers } from "./timers.js";
import { type Reply, type Request, send } from "./transport.js";

export interface HttpOptions {
  /** Sends `https://HOST/PATH` to `origin/HOST/PATH`. */
  origin?: string;
  /** For one request and its whole reply, in milliseconds. */
  timeout?: number;
  retries?: number;
  /** Called with every reply. `--record` uses it. */
  onReply?: (request: Request, reply: Reply) => void;
  /** `timers` and `send` replace real time and the network, in a simulation. */
  timers?: Timers;
  send?: typeof send;
}

export interface ClientOptions {
  /** Requests a second, in place of the pace that each request declares. */
  rate?: number;
  /** Among clients of one host, the lowest number goes first. */
  priority?: number;
  signal?: AbortSignal;
  /** The longest back-off that the client waits out, in milliseconds. Unset: a long back-off fails its requests. */
  patience?: () => number;
  /** Called when a throttle or a block pauses requests to the host, with the pause in milliseconds. */
  onRefusal?: (refusal: SourceError, held: number) => void;
}

/** The interface through which an adapter sends requests. Both calls throw only `SourceError`. */
export interface Client {
  text(request: Request): Promise<string>;
  json<Value>(request: Request, schema: z.ZodType<Value>): Promise<Value>;
  /** How many requests this client has sent, retries included. */
  requests: number;
}

/** One of `doctor`'s checks of a source. */
export interface Probe {
  source: string;
  what: string;
  /** Our own rates do not depend on what it checks, so its failure is only a warning. */
  optional?: boolean;
  /** Resolves to a short summary of the reply, and adds to `notes` what a maintainer should look into. */
  run(client: Client, notes: string[]): Promise<string>;
}

/** Every client waits out a `Retry-After` up to this long, and any other back-off up to MOMENT. */
export const LONGEST_ASKED_WAIT = 2 * MINUTE;
const MOMENT = 2 * SECOND;

interface Caller extends ClientOptions {
  client: Client;
  /** This client's throttled or blocked requests that paused the host. */
  refusals: SourceError[];
}

/** The stand-in's address from `PARALLEL_FX_ORIGIN`, or undefined for the real upstreams. */
export function originFromEnv(env: NodeJS.ProcessEnv = process.env): string | undefined {
  const origin = env.PARALLEL_FX_ORIGIN;
  if (!origin) return undefined;
  if (!/^https?:\/\//.test(origin) || !URL.canParse(origin)) {
    throw new UsageError(`PARALLEL_FX_ORIGIN must be an address such as http://127.0.0.1:8080, not "${origin}".`);
  }
  return origin.replace(/\/+$/, "");
}

/** The one HTTP client: a pace for each host, time-outs, bounded retries, back-off and a cap on reply size. */
export class Http {
  readonly timers: Timers;
  private readonly dispatcher: Dispatcher = proxyAwareDispatcher();
  private readonly hosts = new Map<string, Backoff>();
  /** By host, how far this machine's clock is ahead of the `Date` of its first reply that had one. */
  private readonly clockLeads = new Map<string, number>();

  constructor(private readonly options: HttpOptions = {}) {
    this.timers = options.timers ?? REAL_TIMERS;
  }

  /** Whether replies come from a stand-in. */
  get replay(): boolean {
    return this.options.origin !== undefined;
  }

  client(options: ClientOptions = {}): Client {
    if (options.signal) setMaxListeners(0, options.signal);
    const client: Client = {
      requests: 0,
      text: (request) => this.fetch(request, caller),
      json: async (request, schema) => parseReply(await client.text(request), schema),
    };
    const caller = { ...options, client, refusals: [] };
    return client;
  }

  /** Throws if most of the hosts that answered disagree with this machine's real clock, whatever `--at` says. */
  checkClock(): void {
    const off = [...this.clockLeads].filter(([, lead]) => Math.abs(lead) > CLOCK_SKEW);
    if (off.length <= this.clockLeads.size / 2) return;
    const [host, lead] = off[0]!;
    const shown = (time: number): string => formatTime(time - (time % SECOND));
    throw new UserError(
      `This machine's clock says ${shown(Date.now())}, but the Date header of ${host} says ${shown(Date.now() - lead)}, ` +
        `and ${off.length} of ${this.clockLeads.size} hosts are over ${CLOCK_SKEW / MINUTE} minutes from it. ` +
        "Nothing was stored, since it would be filed under the wrong time. Set the clock.",
    );
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }

  private async fetch(request: Request, caller: Caller): Promise<string> {
    const { retries = 2 } = this.options;
    const { rate = request.pace, priority = 0, signal, patience } = caller;
    const ticket: Ticket = {
      interval: 1000 / rate,
      alone: request.oneAtATime,
      priority,
      signal,
      waitsOut: (wait, { retryAfter }) => wait <= Math.max(retryAfter ? LONGEST_ASKED_WAIT : MOMENT, patience?.() ?? 0),
      wasRefused: () => caller.refusals.length > 0,
    };
    for (let attempt = 0; ; attempt++) {
      const result = await this.exchange(request, caller, ticket);
      if (typeof result === "string") return result;
      if (!result.passing || attempt >= retries) throw result.failure;
      // After a throttle or a block, the pacer already delays the retry.
      if (isRefusal(result.failure)) continue;
      await pause(this.timers, Math.min(ticket.interval, 500) * 2 ** (attempt + 1), signal);
      if (signal?.aborted) throw result.failure;
    }
  }

  /** Sends a request once, in its turn. Returns the reply's text, or the failure and whether a retry may work. */
  private async exchange(
    request: Request,
    caller: Caller,
    ticket: Ticket,
  ): Promise<string | { failure: SourceError; passing: boolean }> {
    const { origin, timeout = 15_000, onReply, send: transmit = send } = this.options;
    const url = origin ? request.url.replace("https://", () => `${origin}/`) : request.url;
    const { host } = new URL(request.url);
    const backoff = cached(this.hosts, host, () => new Backoff(new Pacer(this.timers)));
    const { pacer } = backoff;
    await pacer.turn(ticket);
    try {
      // After two blocks with a back-off between them, give up on this client's requests, even if other clients' work.
      const blocks = caller.refusals.filter(({ kind }) => kind === "blocked");
      if (caller.patience && blocks.length > 1) return { failure: blocks[1]!, passing: false };
      const { round } = backoff;
      caller.client.requests++;
      const reply = await transmit(url, request, { dispatcher: this.dispatcher, timeout, signal: caller.signal });
      onReply?.(request, reply);
      if (reply.clockLead !== undefined && !this.clockLeads.has(host)) this.clockLeads.set(host, reply.clockLead);
      const failure = faultOfReply(request, reply);
      if (failure && isRefusal(failure)) {
        const held = backoff.refused(round, failure, Math.min(MOMENT, 4 * ticket.interval));
        if (held > 0) {
          caller.refusals.push(failure);
          caller.onRefusal?.(failure, held);
        }
        return { failure, passing: failure.kind === "rate_limited" || caller.patience !== undefined };
      }
      if (failure?.retryAfter) pacer.hold(failure.retryAfter, failure);
      else if (reply.status < 500) backoff.answered(round);
      return failure ? { failure, passing: reply.status >= 500 || reply.status === 408 } : reply.text;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      return { failure: error, passing: error.kind === "network" || error.kind === "timeout" };
    } finally {
      pacer.finished();
    }
  }
}
