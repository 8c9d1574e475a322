import { resolve } from "node:path";
import { checkFormat } from "../../core/archive/format.js";
import { withLock } from "../../core/archive/lock.js";
import { reportFailure } from "../../core/errors.js";
import { loadSettings } from "../../core/settings.js";
import { cacheFolder } from "./cache/folder.js";
import { ARCHIVE_VARIABLE, DEFAULT_CACHE, JOB_VARIABLE, LOADED_FILES, type SiteRequest } from "./job.js";
import { loadSite } from "./load.js";

// Framework's data loader. It prints the model that fills the pages, and writes api/ and series/ beside it, because a
// loader for each of those thousands of files would be a process each.

/** What `parallel-fx build` asks for or, under Framework's own commands, the defaults of the working folder. */
function readRequest(): SiteRequest {
  if (process.env[JOB_VARIABLE]) return JSON.parse(process.env[JOB_VARIABLE]);
  const [data, cache] = [resolve(process.env[ARCHIVE_VARIABLE] ?? "data"), resolve(DEFAULT_CACHE, "site")];
  return { data, cache, folder: process.cwd(), baseUrl: null, now: Date.now(), settings: loadSettings() };
}

try {
  const request = readRequest();
  checkFormat(request.data);
  const job = { ...request, cache: cacheFolder(request.cache, request.data), site: resolve("src", LOADED_FILES) };
  const loaded = await withLock(job.cache, (scratch) => loadSite({ ...job, scratch }, console.error));
  process.stdout.write(JSON.stringify(loaded));
} catch (error) {
  process.exitCode = reportFailure(error);
}
