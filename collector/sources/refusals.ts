import { MINUTE, SLOT } from "../../core/time.js";
import { SourceError } from "./failure.js";
import type { Pacer } from "./pacer.js";
import type { Reply, Request } from "./transport.js";

/** How long a host is left alone before one request tries whether its refusal has passed. */
export const REST = MINUTE;
/** A host that needs more rests than this, with answers between them, is refusing us too. */
const MAX_RESTS = 3;

/** AWS's firewall answers 202 with a challenge and 405 with a captcha. */
const BLOCKS = [202, 401, 403, 405, 418, 451];
const WEB_PAGE = /^\s*<(?!\?xml)/;

/** What is wrong with a reply, if anything. A refusal is `blocked` or `rate_limited`, however the host words it. */
export function faultOfReply({ throttleCode, banLasts }: Request, reply: Reply): SourceError | null {
  const { status, text, retryAfter } = reply;
  const blocked = (detail: string): SourceError =>
    new SourceError("blocked", detail, banLasts ? Math.max(banLasts, retryAfter ?? 0) : retryAfter);
  if (status === 429) return new SourceError("rate_limited", "HTTP 429", retryAfter);
  if (BLOCKS.includes(status)) return blocked(`HTTP ${status}`);
  if (status < 200 || status >= 300) return new SourceError("http", `HTTP ${status}`, retryAfter);
  if (WEB_PAGE.test(text)) return blocked("an HTML page, such as a captcha");
  const code = throttleCode?.exec(text)?.[1];
  return code ? new SourceError("rate_limited", `code ${code}`, retryAfter) : null;
}

export function isRefusal({ kind }: SourceError): boolean {
  return kind === "blocked" || kind === "rate_limited";
}

/**
 * Backs off from one host. A block gets a rest and one trial. A throttle halves the pace, and gets a trial after a
 * moment and another after a rest. When the last trial is refused, the host is closed for as long as any pass lasts.
 */
export class Backoff {
  /** Counts the holds. Note it when a request starts: a reply from before the last hold says nothing new. */
  round = 0;
  private inARow = 0;
  private rests = 0;

  constructor(readonly pacer: Pacer) {}

  answered(round: number): void {
    if (round !== this.round) return;
    this.inARow = 0;
    this.pacer.resume();
  }

  /** Returns the milliseconds for which the host is now held, or 0 where this refusal was no news. */
  refused(round: number, refusal: SourceError, moment: number): number {
    const asked = refusal.retryAfter ?? 0;
    if (round !== this.round) {
      if (asked > 0) this.pacer.hold(asked, refusal);
      return 0;
    }
    this.round++;
    const throttled = refusal.kind === "rate_limited";
    if (throttled) this.pacer.halvePace();
    let wait = (throttled ? [moment, REST] : [REST])[this.inARow++] ?? SLOT;
    if (wait === REST && this.rests++ >= MAX_RESTS) wait = SLOT;
    this.pacer.hold(Math.max(wait, asked), refusal);
    return Math.max(wait, asked);
  }
}
