import { once } from "node:events";
import { createWriteStream, mkdirSync, realpathSync, renameSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createGzip } from "node:zlib";
import { UserError } from "../errors.js";
import { withScratch } from "../scratch.js";
import type { Chunk } from "../tables/encoder.js";

export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

/** Writes no faster than the stream is read, and leaves it open. */
export async function writeToStream(stream: Writable, chunks: Chunks): Promise<void> {
  // Yielding to the event loop lets a closed pipe be noticed before the next day is derived.
  for await (const chunk of chunks) await (stream.write(chunk) ? nextTurn() : once(stream, "drain"));
}

function pour(chunks: Chunks, file: Writable, gzip: boolean): Promise<void> {
  const source = Readable.from(chunks, { highWaterMark: 1 });
  return gzip ? pipeline(source, createGzip(), file) : pipeline(source, file);
}

/** Writes a file atomically, so a failure leaves an earlier file as it was. A name that ends in `.gz` is gzipped. */
export async function writeToFile(path: string, chunks: Chunks): Promise<void> {
  const gzip = /\.gz$/i.test(path);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory() || /[\\/]$/.test(path)) throw new UserError(`${path} is a folder. Name a file in it.`);
  // A device or a named pipe must be written to, not replaced.
  if (found && !found.isFile()) return pour(chunks, createWriteStream(path), gzip);
  const target = found ? realpathSync(path) : path;
  mkdirSync(dirname(target), { recursive: true });
  await withScratch(dirname(target), `.${basename(target)}.partial-`, async (partial) => {
    const file = createWriteStream(partial, { flush: true, highWaterMark: 2 ** 20, mode: found?.mode });
    await once(file, "open");
    await pour(chunks, file, gzip);
    renameSync(partial, target);
  });
}
