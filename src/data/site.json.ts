import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { checkFormat } from "../../core/archive/format.js";
import { withLock } from "../../core/archive/lock.js";
import { loadSettings } from "../../core/settings.js";
import { cacheFolder } from "./cache/folder.js";
import { loadSite } from "./load.js";
import { ARCHIVE_VARIABLE, DEFAULT_CACHE, LOADED_FILES } from "./paths.js";

// Framework's data loader. It prints the model that fills the pages, and writes api/ and series/ beside it, because a
// loader for each of those thousands of files would be a process each.

const data = resolve(process.env[ARCHIVE_VARIABLE] ?? "data");
const site = resolve("src", LOADED_FILES);
checkFormat(data);
const cache = cacheFolder(resolve(DEFAULT_CACHE, "site"), data);
const { model } = await withLock(cache, async (scratch) => {
  rmSync(site, { recursive: true, force: true });
  const job = { data, cache, scratch, site, folder: process.cwd(), baseUrl: null };
  return loadSite({ ...job, now: Date.now(), settings: loadSettings() }, console.error);
});
process.stdout.write(JSON.stringify(model));
