import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { checkFormat } from "../../core/archive/format.js";
import { withLock } from "../../core/archive/lock.js";
import { UsageError } from "../../core/errors.js";
import { loadSettings, type Settings } from "../../core/settings.js";
import { leftOutWarning, sizeWarning } from "../data/budget.js";
import { cacheFolder } from "../data/cache/folder.js";
import { Output } from "../data/cache/output.js";
import type { SiteFacts } from "../data/job.js";
import { type LoadedSite, loadSite } from "../data/load.js";
import { DEFAULT_CACHE } from "../data/paths.js";
import { checkDestination, realPath, replaceSite } from "./destination.js";
import { finishSite } from "./finish.js";
import { startFramework } from "./framework-cache.js";
import { writeLinkPreviews } from "./previews.js";

export const DEFAULT_OUT = "dist";
export { DEFAULT_CACHE };

export interface BuildOptions {
  data: string;
  out: string;
  /** The site's public address. Canonical links, the sitemap and link previews need it. */
  baseUrl?: string;
  cache?: string;
  /** Decides only which daily rates are still provisional. */
  now?: number;
  /** Default: the settings file of the working folder. */
  settings?: Settings;
  onProgress?: (text: string) => void;
}

export interface Built extends SiteFacts {
  out: string;
  pages: number;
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
  const caches = realPath(join(options.cache ?? DEFAULT_CACHE, "site"));
  checkFormat(data);
  checkDestination(out, { data, cache: caches });
  const cache = cacheFolder(caches, data);
  return withLock(cache, async (work) => {
    const [site, scratch] = [join(work, "site"), join(work, "scratch")];
    mkdirSync(scratch);
    const job = { data, cache, scratch, site, folder: process.cwd(), baseUrl, now, settings };
    const output = new Output(site);
    const load = async (): Promise<LoadedSite> => {
      const loaded = await loadSite(job, onProgress);
      await writeLinkPreviews(output, loaded.model);
      return loaded;
    };
    const framework = await startFramework(cache, work);
    // Framework needs no data, so it runs meanwhile. Both must end before the lock goes, whichever fails.
    const running = [framework.output, load()] as const;
    await Promise.allSettled(running);
    const [built, { model, ...facts }] = await Promise.all(running);
    cpSync(built, site, { recursive: true });
    const pages = finishSite(output, model);
    checkDestination(out, { data, cache: caches });
    replaceSite(site, out);
    const bytes = facts.bytes + output.bytes;
    const empty = facts.latest === null ? `${options.data} holds no rates yet, so the site is empty.` : null;
    const warnings = [empty, leftOutWarning(facts.leftOut), sizeWarning(bytes)].filter((warning) => warning !== null);
    return { ...facts, out, pages, bytes, warnings };
  });
}
