import { MINUTE, SLOT } from "../../core/time.js";
import { SourceError } from "./failure.js";
import type { Pacer } from "./pacer.js";
import type { Reply, Request } from "./transport.js";

/** The back-off after a refusal. One trial request then tests whether the host answers again. */
export const REST = MINUTE;
/** After this many back-offs of REST, even with good replies between them, the next one closes the host. */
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
 * Backs off from one host. After a block it waits for REST, and sends one trial request. After a throttle it halves the
 * rate, and sends a trial after a short wait and another after REST. If the last trial is refused, the host is closed
 * for a whole slot.
 */
export class Backoff {
  /** Counts the pauses. A request notes it on starting, so that a reply from before the last pause is ignored. */
  round = 0;
  private inARow = 0;
  private rests = 0;

  constructor(readonly pacer: Pacer) {}

  answered(round: number): void {
    if (round !== this.round) return;
    this.inARow = 0;
    this.pacer.resume();
  }

  /** Pauses the host, and returns for how many milliseconds, or 0 for a request sent before the last pause. */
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
