import type { Archive } from "../../core/archive/archive.js";
import { PUBLISHERS, type PublisherKey } from "../../core/currencies/publishers.js";
import { formatTime } from "../../core/time.js";
import { recentLog } from "./context.js";
import { attemptsOf, mayPass } from "./series.js";

export interface PublisherHealth {
  source: PublisherKey;
  currency: string;
  /** When it was last asked. Null where that was not today or yesterday. */
  asked: string | null;
  /** Why the last attempt failed. */
  cause: string | null;
  /** The failure in plain words. Null for a first failure that may be temporary. */
  warning: string | null;
}

/** How each publisher last answered. It reads only the log of today and yesterday. */
export function publisherHealth(archive: Archive, now: number, publishers: readonly PublisherKey[]): PublisherHealth[] {
  const log = recentLog({ archive, slot: now });
  return publishers.map((key) => {
    const { name, currency } = PUBLISHERS[key];
    const attempts = attemptsOf(key, log);
    const last = attempts.at(-1);
    const lasting = last?.cause && (!mayPass(last) || attempts.at(-2)?.cause);
    return {
      source: key,
      currency,
      asked: last ? formatTime(last.observed_at) : null,
      cause: last?.cause ?? null,
      warning: lasting ? `The ${currency} series from ${name} (${key}) failed: ${last.cause}` : null,
    };
  });
}
