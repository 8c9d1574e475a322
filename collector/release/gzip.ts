import { pipeline, Readable } from "node:stream";
import { constants, crc32, createDeflateRaw, createGzip, type DeflateRaw, deflateRawSync } from "node:zlib";

// Builds a gzip file from separately compressed segments. Each ends on a byte boundary and refers to nothing before it,
// so together they are one deflate stream. Concatenated gzip members would be simpler, but a browser's
// DecompressionStream refuses them.

/** The length and the CRC-32 of a segment before compression. */
export interface Unpacked {
  size: number;
  crc: number;
}

/** No date, and no operating system. */
const HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255]);
const LAST_BLOCK = Buffer.from([3, 0]);
const OPEN_ENDED = { finishFlush: constants.Z_SYNC_FLUSH };

export function segmentCompressor(): DeflateRaw {
  return createDeflateRaw({ ...OPEN_ENDED, chunkSize: 64 * 1024 });
}

/** The product of two polynomials modulo that of CRC-32, with the lowest power in the highest bit. */
function times(a: number, b: number): number {
  let product = 0;
  for (let bit = 31, term = b; bit >= 0; bit--, term = (term >>> 1) ^ (term & 1 ? 0xedb88320 : 0)) {
    if ((a >>> bit) & 1) product ^= term;
  }
  return product;
}

/** Two segments' size and CRC. Appending n bytes multiplies a CRC by x to the power 8n, and adds theirs. */
function joined(first: Unpacked, second: Unpacked): Unpacked {
  let crc = first.crc;
  for (let n = second.size, power = 1 << 23; n > 0; n = Math.floor(n / 2), power = times(power, power)) {
    if (n % 2) crc = times(crc, power);
  }
  return { size: first.size + second.size, crc: (crc ^ second.crc) >>> 0 };
}

/** The bytes before and after the segments, in a gzip file that starts with the text `start`. */
export function gzipEnds(start: string, segments: readonly Unpacked[]): [Buffer, Buffer] {
  const { size, crc } = segments.reduce(joined, { size: Buffer.byteLength(start), crc: crc32(start) });
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc, 0);
  trailer.writeUInt32LE(size % 2 ** 32, 4);
  return [Buffer.concat([HEADER, deflateRawSync(start, OPEN_ENDED)]), Buffer.concat([LAST_BLOCK, trailer])];
}

/** A whole file from text that comes in pieces. Its header is ours, since Node's names the operating system. */
export async function* gzipped(pieces: AsyncIterable<string>): AsyncGenerator<Buffer> {
  let skip = HEADER.length;
  yield HEADER;
  for await (const chunk of pipeline(Readable.from(pieces), createGzip(), () => {})) {
    yield chunk.subarray(skip);
    skip = Math.max(0, skip - chunk.length);
  }
}

/** The bytes after the last segment. */
export const GZIP_TAIL_BYTES = LAST_BLOCK.length + 8;
