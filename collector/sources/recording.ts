import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { sha256 } from "../../core/archive/layout.js";
import type { Reply, Request } from "./transport.js";

/** One request and its reply, as `--record` keeps them and the stand-in replays them. */
export const RECORDING = z.object({ url: z.url(), body: z.unknown().optional(), status: z.int(), reply: z.string() });
export type Recording = z.infer<typeof RECORDING>;

/** Blanks every value but those of the named fields. Field names stay, so that a renamed one can be seen. */
function blank(value: unknown, keep: readonly string[], field: string = ""): unknown {
  if (Array.isArray(value)) return value.map((item) => blank(item, keep, field));
  if (typeof value !== "object" || value === null) return keep.includes(field) ? value : null;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, blank(item, keep, name)]));
}

function withoutIdentities(text: string, keep: readonly string[]): string {
  try {
    return JSON.stringify(blank(JSON.parse(text), keep));
  } catch {
    return text.trimStart().startsWith("<") ? "<!-- an HTML page, not kept -->" : "not JSON, not kept";
  }
}

/** Writes each reply into `folder`, as `HOST-HASH.json`. A request that is made again keeps its last reply. */
export function recorder(folder: string): (request: Request, reply: Reply) => void {
  mkdirSync(folder, { recursive: true });
  return ({ url, body, recordOnly }, { status, text }) => {
    const recording: Recording = { url, body, status, reply: recordOnly ? withoutIdentities(text, recordOnly) : text };
    const hash = sha256(JSON.stringify([url, body]));
    writeFileSync(join(folder, `${new URL(url).host}-${hash.slice(0, 12)}.json`), `${JSON.stringify(recording)}\n`);
  };
}
