import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { codeOf, messageOf, UserError } from "../../../core/errors.js";
import { checkUnpacked, MAX_BYTES } from "../limits.js";

/** V8 puts a string of over 128 KiB in its large-object space, which it frees more slowly. */
const CHUNK = 112 * 1024;

export interface ByteStream {
  /** The first 8 bytes, as Latin-1. */
  start: string;
  /** All the bytes, including the first 8. */
  chunks: AsyncIterable<Buffer>;
  /** The size of the file or ZIP member, where it is known. */
  size?: number;
}

/** Passes chunks on, enforcing the size limit and putting a gzip error in plain words. */
async function* checked(path: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let total = 0;
  try {
    for await (const chunk of chunks) {
      total += chunk.length;
      checkUnpacked(path, total);
      yield chunk;
    }
  } catch (error) {
    if (!codeOf(error)?.startsWith("Z_")) throw error;
    throw new UserError(`${path}: the gzip file is damaged or cut short (${messageOf(error)}).`);
  }
}

/** A generator's items again, with `head` in place of those that were already taken from it. */
export async function* withHead<Item>(head: Item, rest: AsyncGenerator<Item>): AsyncGenerator<Item> {
  try {
    yield head;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

async function peek(path: string, stream: AsyncIterable<Buffer>): Promise<ByteStream> {
  const rest = checked(path, stream);
  let head = Buffer.alloc(0);
  while (head.length < 8) {
    const { value, done } = await rest.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  return { start: head.toString("latin1", 0, 8), chunks: withHead(head, rest) };
}

/** A stream's bytes, unpacked where they are gzipped. `beforeUnpacking` may refuse them. */
export async function gunzipped(
  path: string,
  stream: AsyncIterable<Buffer>,
  beforeUnpacking?: () => Promise<void>,
): Promise<ByteStream> {
  const bytes = await peek(path, stream);
  if (!bytes.start.startsWith("\x1f\x8b")) return bytes;
  await beforeUnpacking?.();
  // A failure reaches the reader through the last stream.
  const unpacked = pipeline(Readable.from(bytes.chunks), createGunzip({ chunkSize: CHUNK }), () => {});
  return peek(path, unpacked);
}

/** Refuses a gzip file whose stated size is over the limit. Its last 4 bytes give that size, modulo 4 GiB. */
async function checkStatedSize(path: string, size: number): Promise<void> {
  // A truncated file's last bytes are noise, so the stated size counts only if it implies a ratio over 100 to 1 (tables
  // reach about 12) and under deflate's maximum of 1,032 to 1.
  if (size <= MAX_BYTES / 1032 || size >= MAX_BYTES / 100) return;
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, size - 4).finally(() => file.close());
  const stated = buffer.readUInt32LE();
  if (stated <= MAX_BYTES || stated >= size * 1032) return;
  throw new UserError(
    `${path}: the gzip file is cut short, or unpacks to more than the limit of ${MAX_BYTES / 1e9} GB.`,
  );
}

/** A file's bytes. `-` is the standard input. */
export async function openBytes(path: string): Promise<ByteStream> {
  if (path === "-") return gunzipped(path, process.stdin);
  const stats = await stat(path).catch((error) => {
    throw codeOf(error) === "ENOENT" ? new UserError(`${path}: no such file.`) : error;
  });
  if (stats.isDirectory()) throw new UserError(`${path} is a folder. Name the files in it.`);
  const { size } = stats;
  checkUnpacked(path, size);
  const stream = createReadStream(path, { highWaterMark: CHUNK });
  return { ...(await gunzipped(path, stream, () => checkStatedSize(path, size))), size };
}
