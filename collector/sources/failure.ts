/** Why a source gave no value, with the plain words that `doctor` and `status` use for it. */
export const FAILURES = {
  network: "could not be reached",
  timeout: "did not answer in time",
  rate_limited: "asked for fewer requests",
  blocked: "refuses this address",
  http: "answered with an HTTP error",
  too_large: "sent a reply past the size limit",
  shape: "sent a reply whose shape has changed",
  refused: "answered with an error of its own",
  unlisted: "does not trade this currency",
  stale: "sent an old value",
  absurd: "sent a value that cannot be right",
  deadline: "was not finished when the pass ended",
  internal: "hit a fault in the collector",
} as const;

export type FailureKind = keyof typeof FAILURES;

/** A source's failure. Its message, `kind: detail` on one short line, is the cause that the log of passes keeps. */
export class SourceError extends Error {
  constructor(
    readonly kind: FailureKind,
    readonly detail: string,
    /** How long the source asked us to wait, in milliseconds. */
    readonly retryAfter?: number,
  ) {
    // The detail may quote the upstream, so it is cut short and cleared of control characters.
    const line = detail.replace(/[\p{C}\s]+/gu, " ");
    super(`${kind}: ${[...line].slice(0, 160).join("").trim()}`);
  }
}

/** Any thrown value as a source's failure, so that a fault in one adapter costs only that source. */
export function asSourceError(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  return new SourceError("internal", error instanceof Error ? error.message : String(error));
}
