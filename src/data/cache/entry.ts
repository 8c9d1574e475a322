import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { messageOf } from "../../../core/errors.js";
import * as zstd from "../../../core/tables/zstd.js";

/** A file of a cache entry is lost, or does not match its checksum. */
export class DamagedCache extends Error {}

/** A path in the site, and the file's contents. */
export type SiteFile = readonly [string, string | Uint8Array];

/** The file that lists an entry's site files, with their checksums. */
const PUBLISHED = "published";
const CHECKSUM_BYTES = 4;

const packed = (value: unknown): Uint8Array => zstd.compress(serialize(value), 1);
const unpacked = <Value>(bytes: Uint8Array): Value => deserialize(zstd.decompress(bytes));

/** A folder of files that never change, named by a hash of its inputs. Every read checks a CRC-32. */
export class Entry {
  constructor(readonly path: string) {}

  get exists(): boolean {
    return existsSync(this.path);
  }

  save(name: string, value: unknown): void {
    this.writeChecked(name, packed(value));
  }

  load<Value>(name: string): Value {
    return unpacked(this.readChecked(name));
  }

  /** Copies a value from another entry, without decoding it. */
  copy(name: string, from: Entry, source: string): void {
    this.writeChecked(name, from.readChecked(source));
  }

  /** Stores many values in one file, each compressed apart, so that one can be decoded without the others. */
  saveEach(name: string, values: Iterable<readonly [string, unknown]>): void {
    this.writeChecked(name, serialize(new Map(Array.from(values, ([key, value]) => [key, packed(value)]))));
  }

  /** Returns a function that decodes one value of a `saveEach` file, or gives undefined for an unknown key. */
  loadEach<Value>(name: string): (key: string) => Value | undefined {
    const values: Map<string, Uint8Array> = deserialize(this.readChecked(name));
    return (key) => (values.has(key) ? unpacked(values.get(key)!) : undefined);
  }

  /** Stores files that go into the site as they are. */
  publish(files: Iterable<SiteFile>): void {
    const checksums = new Map<string, number>();
    for (const [path, contents] of files) {
      this.write(path, contents);
      checksums.set(path, crc32(contents));
    }
    this.save(PUBLISHED, checksums);
  }

  /** Checks the files that `publish` stored, and returns the size of each by its path. */
  published(): Map<string, number> {
    const checksums = this.load<Map<string, number>>(PUBLISHED);
    return new Map(
      Array.from(checksums, ([path, sum]) => [path, this.read(path, (file) => crc32(file) === sum).length]),
    );
  }

  private write(name: string, contents: string | Uint8Array): void {
    mkdirSync(dirname(join(this.path, name)), { recursive: true });
    writeFileSync(join(this.path, name), contents);
  }

  /** Writes the bytes with their checksum in front. */
  private writeChecked(name: string, bytes: Uint8Array): void {
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(bytes));
    this.write(name, Buffer.concat([checksum, bytes]));
  }

  private readChecked(name: string): Buffer {
    const body = (file: Buffer): Buffer => file.subarray(CHECKSUM_BYTES);
    return body(this.read(name, (file) => body(file).length > 0 && file.readUInt32LE() === crc32(body(file))));
  }

  private read(name: string, isWhole: (file: Buffer) => boolean): Buffer {
    const path = join(this.path, name);
    try {
      const file = readFileSync(path);
      if (!isWhole(file)) throw new Error("its checksum does not match");
      return file;
    } catch (error) {
      throw new DamagedCache(`${path}: ${messageOf(error)}`);
    }
  }
}
