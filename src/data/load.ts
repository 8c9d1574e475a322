import { rmSync } from "node:fs";
import { Archive } from "../../core/archive/archive.js";
import { Cache } from "./cache/cache.js";
import { DamagedCache } from "./cache/entry.js";
import { CachedHistory } from "./cache/history.js";
import { Output } from "./cache/output.js";
import { writeModel } from "./contents.js";
import type { LoadedSite, SiteJob } from "./job.js";
import { withPngs } from "./pngs.js";

async function attempt(job: SiteJob, cache: Cache, onProgress: (text: string) => void): Promise<LoadedSite> {
  const output = new Output(job.site);
  const archive = new Archive(job.data);
  const history = new CachedHistory(archive, cache, job.now, (month) => onProgress(`Deriving the rates of ${month}…`));
  const { model, leftOut } = await withPngs(output, (draw) =>
    writeModel(job, { archive, cache, history }, output, draw),
  );
  const { latest, simulated } = model.site;
  cache.prune();
  return { model, currencies: model.countries.length, latest, simulated, bytes: output.bytes, leftOut };
}

/** Writes `api/` and `series/`, and returns what the pages are made from. A damaged cache is thrown away. */
export async function loadSite(job: SiteJob, onProgress: (text: string) => void = () => {}): Promise<LoadedSite> {
  const cache = new Cache(job.cache, job.scratch);
  try {
    return await attempt(job, cache, onProgress);
  } catch (error) {
    if (!(error instanceof DamagedCache)) throw error;
    onProgress(`The cache is damaged (${error.message}), so everything is computed again.`);
    cache.clear();
    rmSync(job.site, { recursive: true, force: true });
    return attempt(job, cache, onProgress);
  }
}
