import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { messageOf, UserError } from "../../core/errors.js";
import { MINUTE, SECOND } from "../../core/time.js";
import type { Wait } from "./pages.js";

const LATEST = "api/v1/latest.json";
const POLL = 15 * SECOND;
/** The CDN in front of Pages may keep a file for 10 minutes. */
const PATIENCE = 11 * MINUTE;

export interface Latest {
  /** The newest slot. Null on a site with no rates. */
  time: string | null;
}

export function builtLatest(site: string): Latest {
  try {
    return JSON.parse(readFileSync(join(site, LATEST), "utf8"));
  } catch (error) {
    throw new UserError(`${site} is not a built site: ${messageOf(error)}`);
  }
}

/** Waits until the site at `address` serves the `latest.json` that was built. A green deployment does not prove it. */
export async function awaitServed(
  address: string,
  built: Latest,
  { getJson, wait, signal }: { getJson: (url: URL) => Promise<unknown>; wait: Wait; signal?: AbortSignal },
): Promise<void> {
  const file = new URL(LATEST, address.replace(/\/?$/, "/"));
  for (let waited = 0; ; waited += POLL) {
    let found: string;
    try {
      // A new query string gets past any cache that includes the query in its key.
      const live = (await getJson(new URL(`?check=${Date.now()}`, file))) as Latest;
      if (isDeepStrictEqual(live, built)) return;
      found = live.time === built.time ? "has other rates for that slot" : `has the slot ${JSON.stringify(live.time)}`;
    } catch (error) {
      found = `cannot be read (${messageOf(error)})`;
    }
    if (waited >= PATIENCE) {
      throw new UserError(
        `The slot ${built.time} was deployed, but after ${PATIENCE / MINUTE} minutes ${file} ${found}. Pages ignores ` +
          "a second deployment of one commit: run the workflow by hand, which makes a new one.",
      );
    }
    await wait(POLL);
    if (signal?.aborted) throw new UserError(`Stopped before ${file} had the slot that was deployed.`);
  }
}
