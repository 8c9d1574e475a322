import { copyFileSync, linkSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Entry } from "./entry.js";

/** The folder that a site is written into. Paths start at its root and use slashes. */
export class Output {
  /** The size of each file written so far, by its path. */
  readonly sizes = new Map<string, number>();
  private readonly folders = new Set<string>();

  constructor(readonly root: string) {}

  get bytes(): number {
    return [...this.sizes.values()].reduce((sum, size) => sum + size, 0);
  }

  write(path: string, contents: string | Uint8Array): void {
    writeFileSync(this.prepare(path, Buffer.byteLength(contents)), contents);
  }

  json(path: string, value: unknown): void {
    this.write(path, `${JSON.stringify(value)}\n`);
  }

  /** Checks a cache entry's site files and hard-links them into the site, or copies them where the disk has no links. */
  adopt(entry: Entry): void {
    for (const [path, size] of entry.published()) {
      const source = join(entry.path, path);
      const target = this.prepare(path, size);
      try {
        linkSync(source, target);
      } catch {
        copyFileSync(source, target);
      }
    }
  }

  remove(path: string): void {
    if (this.sizes.delete(path)) rmSync(join(this.root, path));
  }

  private prepare(path: string, size: number): string {
    const file = join(this.root, path);
    if (!this.folders.has(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    this.folders.add(dirname(file));
    this.sizes.set(path, size);
    return file;
  }
}
