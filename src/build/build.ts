import { join } from "node:path";
import { checkFormat } from "../../core/archive/format.js";
import { sha256 } from "../../core/archive/layout.js";
import { withLock } from "../../core/archive/lock.js";
import { UsageError } from "../../core/errors.js";
import { loadSettings, type Settings } from "../../core/settings.js";
import { leftOutWarning, sizeWarning } from "../data/budget.js";
import { type BuiltFacts, DEFAULT_CACHE } from "../data/job.js";
import { checkDestination, realPath, replaceSite } from "./destination.js";
import { runBuild } from "./framework.js";

export const DEFAULT_OUT = "dist";
export { DEFAULT_CACHE };

export interface BuildOptions {
  data: string;
  out: string;
  /** The site's public address. Canonical links, the sitemap and link previews need it. */
  baseUrl?: string;
  cache?: string;
  /** Decides which daily rates are still provisional, and where the status page's week ends. */
  now?: number;
  /** Default: the settings file of the working folder. */
  settings?: Settings;
  onProgress?: (text: string) => void;
}

export interface Built extends BuiltFacts {
  out: string;
  warnings: string[];
}

/** An address in the form that paths are appended to. */
export function normalBaseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username || url.password) {
    throw new UsageError(`--base-url: expected an address such as https://example.org/rates/, not "${text}".`);
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

/** Builds the site from an archive, with no network. `out` changes only once the whole site is ready. */
export async function buildSite(options: BuildOptions): Promise<Built> {
  const { now = Date.now(), settings = loadSettings(), onProgress = () => {} } = options;
  const baseUrl = options.baseUrl ? normalBaseUrl(options.baseUrl) : null;
  const data = realPath(options.data);
  const out = realPath(options.out);
  const cache = realPath(join(options.cache ?? DEFAULT_CACHE, "site"));
  checkFormat(data);
  checkDestination(out, { data, cache });
  // The site is put together on the cache's disk, so that cached files can be linked into it.
  return withLock(join(cache, "builds", sha256(out).slice(0, 12)), async (work) => {
    const facts = await runBuild(work, { data, cache, folder: process.cwd(), baseUrl, now, settings }, onProgress);
    checkDestination(out, { data, cache });
    replaceSite(join(work, "dist"), out);
    const empty = facts.latest === null ? `${options.data} holds no rates yet, so the site is empty.` : null;
    const warnings = [empty, leftOutWarning(facts.leftOut), sizeWarning(facts.bytes)];
    return { ...facts, out, warnings: warnings.filter((warning) => warning !== null) };
  });
}
