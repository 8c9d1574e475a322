import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { sha256 } from "../../../core/archive/layout.js";
import { messageOf } from "../../../core/errors.js";
import * as zstd from "../../../core/tables/zstd.js";
import { codeVersion } from "./code-version.js";

/** Part of an entry is lost or unreadable. */
export class DamagedCache extends Error {}

/** A path in the site, and the file's contents. */
export type SiteFile = readonly [string, string | Uint8Array];

const PUBLISHED = "published";

const packed = (value: unknown): Uint8Array => zstd.compress(serialize(value), 1);
const unpacked = <Value>(bytes: Uint8Array): Value => deserialize(zstd.decompress(bytes));

/** A folder of files that never change, named by everything that went into them. */
export class Entry {
  constructor(readonly path: string) {}

  get exists(): boolean {
    return existsSync(this.path);
  }

  write(name: string, contents: string | Uint8Array): void {
    mkdirSync(dirname(join(this.path, name)), { recursive: true });
    writeFileSync(join(this.path, name), contents);
  }

  save(name: string, value: unknown): void {
    this.write(name, packed(value));
  }

  /** One file, of which a value can be read without the others. A file for each would cost more than its bytes do. */
  saveEach(name: string, values: Iterable<readonly [string, unknown]>): void {
    this.write(name, serialize(new Map(Array.from(values, ([key, value]) => [key, packed(value)]))));
  }

  /** The reader holds the file in memory, and gives undefined for a key that it lacks. */
  loadEach<Value>(name: string): (key: string) => Value | undefined {
    const values: Map<string, Uint8Array> = this.reading(name, (file) => deserialize(readFileSync(file)));
    return (key) => this.reading(name, () => (values.has(key) ? unpacked(values.get(key)!) : undefined));
  }

  /** Stores files that go into the site as they are, and lists them, so that a lost one is noticed. */
  publish(files: Iterable<SiteFile>): void {
    const sizes = new Map<string, number>();
    for (const [path, contents] of files) {
      this.write(path, contents);
      sizes.set(path, Buffer.byteLength(contents));
    }
    this.save(PUBLISHED, sizes);
  }

  /** The bytes of each of those files, by path. */
  published(): Map<string, number> {
    return this.load(PUBLISHED);
  }

  load<Value>(name: string): Value {
    return this.reading(name, (file) => unpacked(readFileSync(file)));
  }

  private reading<Value>(name: string, read: (file: string) => Value): Value {
    try {
      return read(join(this.path, name));
    } catch (error) {
      throw new DamagedCache(`${join(this.path, name)}: ${messageOf(error)}`);
    }
  }
}

/** The entry appears whole or not at all. */
export function fillEntry(entry: Entry, scratch: string, write: (draft: Entry) => void): void {
  const draft = new Entry(mkdtempSync(join(scratch, "entry-")));
  write(draft);
  mkdirSync(dirname(entry.path), { recursive: true });
  renameSync(draft.path, entry.path);
}

/** The rates of closed months change about once a month, and the open ones with every slot. The rest is made from them. */
const SHELVES = ["closed", "open", "kept"] as const;
export type Shelf = (typeof SHELVES)[number];

/** What earlier builds of one archive have computed. The caller holds the folder's lock. */
export class Cache {
  /** The names of the entries that this build had to compute. */
  readonly computed: string[] = [];
  private readonly wanted = new Set<string>();
  private readonly version = codeVersion(["src/data/cache/history.ts", "src/data/cache/cache.ts"]);

  constructor(
    private readonly root: string,
    readonly scratch: string,
  ) {}

  /** The entry for these inputs, filled or not. Asking for it saves it from `prune`. */
  entry(shelf: Shelf, name: string, inputs: string): Entry {
    const path = join(this.root, shelf, `${name}.${sha256(this.version + inputs).slice(0, 16)}`);
    this.wanted.add(path);
    return new Entry(path);
  }

  /** Fills an entry unless it exists. */
  fill(entry: Entry, write: (draft: Entry) => void): Entry {
    if (entry.exists) return entry;
    fillEntry(entry, this.scratch, write);
    this.noteComputed(entry);
    return entry;
  }

  noteComputed({ path }: Entry): void {
    this.computed.push(path.slice(dirname(path).length + 1, path.lastIndexOf(".")));
  }

  drop(entry: Entry): void {
    this.remove(entry.path);
  }

  /** Removes every entry that this build did not ask for. */
  prune(): void {
    for (const shelf of SHELVES.map((name) => join(this.root, name)).filter(existsSync)) {
      for (const name of readdirSync(shelf)) if (!this.wanted.has(join(shelf, name))) this.remove(join(shelf, name));
    }
  }

  clear(): void {
    this.wanted.clear();
    this.prune();
  }

  /** Moved away first, so that an interruption leaves no half of an entry under its name. */
  private remove(path: string): void {
    if (!existsSync(path)) return;
    const bin = mkdtempSync(join(this.scratch, "bin-"));
    renameSync(path, join(bin, "entry"));
    rmSync(bin, { recursive: true });
  }
}
