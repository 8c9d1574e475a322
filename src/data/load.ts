import { rmSync } from "node:fs";
import { Archive } from "../../core/archive/archive.js";
import type { SiteModel } from "../shared/model/site.js";
import { Cache, DamagedCache } from "./cache/cache.js";
import { CachedHistory } from "./cache/history.js";
import { Output } from "./cache/output.js";
import { writeModel } from "./contents.js";
import type { SiteFacts, SiteJob } from "./job.js";

export interface LoadedSite extends SiteFacts {
  model: SiteModel;
}

async function attempt(job: SiteJob, cache: Cache, onProgress: (text: string) => void): Promise<LoadedSite> {
  const output = new Output(job.site);
  const archive = new Archive(job.data);
  const history = new CachedHistory(archive, cache, job.now, (month) => onProgress(`Deriving the rates of ${month}…`));
  const { model, leftOut } = await writeModel(job, { archive, cache, history }, output).finally(() => history.stop());
  const { latest, simulated } = model.site;
  cache.prune();
  const currencies = model.countries.length;
  return { model, currencies, latest, simulated, bytes: output.bytes, computed: cache.computed, leftOut };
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
