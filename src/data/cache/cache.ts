import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "../../../core/archive/layout.js";
import { WORK_FOLDER } from "../../../core/archive/lock.js";
import { codeHash } from "../../../core/code-hash.js";
import { Entry } from "./entry.js";

/** The code that reads the archive, derives the rates and stores them. */
export const RATE_MAKERS = ["core/archive/archive.ts", "src/data/cache/history.ts", "src/data/cache/cache.ts"];

/** The results of earlier builds of one archive. The caller holds the folder's lock. */
export class Cache {
  private readonly wanted = new Set<string>();
  /** An older Node may not read what a newer one serialized. */
  private readonly version = process.versions.node.split(".")[0] + codeHash(RATE_MAKERS);

  constructor(
    private readonly root: string,
    private readonly scratch: string,
  ) {}

  /** The entry for these inputs, which may not exist yet. `prune` keeps every entry that was asked for. */
  entry(name: string, inputs: string): Entry {
    const path = join(this.root, `${name}.${sha256(this.version + inputs).slice(0, 16)}`);
    this.wanted.add(path);
    return new Entry(path);
  }

  /** Fills an entry unless it exists. The entry is written elsewhere and renamed, so it is never seen half-written. */
  fill(entry: Entry, write: (draft: Entry) => void): Entry {
    if (entry.exists) return entry;
    const draft = new Entry(mkdtempSync(join(this.scratch, "entry-")));
    write(draft);
    renameSync(draft.path, entry.path);
    return entry;
  }

  /** Deletes an entry. It is renamed first, so that an interruption leaves no partial entry under its name. */
  drop({ path }: Entry): void {
    if (!existsSync(path)) return;
    const bin = mkdtempSync(join(this.scratch, "bin-"));
    renameSync(path, join(bin, "entry"));
    rmSync(bin, { recursive: true });
  }

  /** Removes every entry that this build did not ask for. */
  prune(): void {
    for (const item of readdirSync(this.root, { withFileTypes: true })) {
      const path = join(this.root, item.name);
      if (item.isDirectory() && item.name !== WORK_FOLDER && !this.wanted.has(path)) this.drop(new Entry(path));
    }
  }

  clear(): void {
    this.wanted.clear();
    this.prune();
  }
}
