import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { sha256 } from "../../../core/archive/layout.js";
import { WORK_FOLDER } from "../../../core/archive/lock.js";

/** Holds the path of the archive that a folder of the cache belongs to. */
const SOURCE = "archive";

/**
 * Creates and returns one archive's folder in the cache. The folder is named by the archive's path relative to the
 * cache, so a checkout can be moved. The folders of archives that no longer exist are removed.
 */
export function cacheFolder(cache: string, data: string): string {
  const source = relative(cache, data);
  const own = join(cache, sha256(source).slice(0, 12));
  mkdirSync(own, { recursive: true });
  writeFileSync(join(own, SOURCE), source);
  for (const other of readdirSync(cache).map((name) => join(cache, name))) {
    if (other === own || !existsSync(join(other, SOURCE)) || existsSync(join(other, WORK_FOLDER))) continue;
    const archive = resolve(cache, readFileSync(join(other, SOURCE), "utf8"));
    if (!existsSync(archive)) rmSync(other, { recursive: true, force: true });
  }
  return own;
}
