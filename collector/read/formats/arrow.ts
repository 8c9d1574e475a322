import {
  CompressionType,
  compressionRegistry,
  DataType,
  MessageReader,
  Precision,
  RecordBatchReader,
  util,
} from "apache-arrow";
import { decompressBound, decompress as unlz4 } from "lz4js";
import { sum } from "../../../core/methods/numbers.js";
import { decompress as unzstd } from "../../../core/tables/zstd.js";
import type { CellTable } from "../layout.js";
import { checkHeld, checkUnpacked } from "../limits.js";
import { binaryTable, cellOf, singleCell, timeCell } from "./grid.js";
import { zstdSize } from "./zstd-size.js";

function cellReader(type: DataType): (value: never) => string | number {
  if (DataType.isDictionary(type)) return cellReader(type.dictionary);
  if (DataType.isTimestamp(type)) return (time: number) => timeCell(time, Boolean(type.timezone));
  if (DataType.isDate(type)) return (time: number) => timeCell(time, false).slice(0, 10);
  if (DataType.isDecimal(type)) return (words: Uint32Array) => Number(`${util.BN.decimal(words)}e${-type.scale}`);
  return DataType.isFloat(type) && type.precision === Precision.SINGLE ? singleCell : cellOf;
}

/** Refuses a file by the sizes that its batches state, before any is unpacked. */
function checkStatedSizes(path: string, bytes: Buffer): void {
  const messages = new MessageReader(bytes.subarray(bytes.toString("latin1", 0, 6) === "ARROW1" ? 8 : 0));
  let total = 0;
  for (const message of messages) {
    const body = Buffer.from(messages.readMessageBody(message.bodyLength));
    if (!message.isRecordBatch()) continue;
    const { buffers, nodes, compression } = message.header();
    const unpacked = buffers.map(({ offset, length }) =>
      compression && length ? Number(body.readBigInt64LE(offset)) : length,
    );
    // A value takes 8 bytes or more once it is read, however little room it takes here.
    const size = Math.max(sum(unpacked), 8 * sum(nodes.map(({ length }) => length)));
    total += size;
    checkUnpacked(path, total);
    checkHeld(path, "a batch, unpacked,", size);
  }
}

/** Runs `read` with codecs that report each frame's size to `count` before unpacking. Arrow's registry is global. */
function withCodecs(count: (bytes: number) => number, read: () => void): void {
  const ours = compressionRegistry.get(CompressionType.ZSTD);
  compressionRegistry.set(CompressionType.ZSTD, {
    decode: (frame) => unzstd(frame, { defaultHeapSize: count(zstdSize(frame) ?? 1e7) }),
  });
  compressionRegistry.set(CompressionType.LZ4_FRAME, {
    decode: (frame) => unlz4(frame, count(Number(decompressBound(frame)))),
  });
  try {
    read();
  } finally {
    compressionRegistry.set(CompressionType.ZSTD, ours ?? {});
  }
}

/** An Arrow file or stream (Feather 2), read a batch at a time. */
export function arrowTable(path: string, bytes: Buffer): CellTable {
  let inBatch = 0;
  const count = (size: number): number => {
    inBatch += size;
    checkHeld(path, "a batch, unpacked,", inBatch);
    return size;
  };
  return binaryTable(path, "Arrow file", (take) => {
    checkStatedSizes(path, bytes);
    withCodecs(count, () => {
      const reader = RecordBatchReader.from(bytes).open();
      const { fields } = reader.schema;
      const readers = fields.map(({ type }) => cellReader(type));
      take(fields.map(({ name }) => name));
      for (const batch of reader) {
        inBatch = 0;
        const columns = fields.map((_, i) => batch.getChildAt(i)!);
        for (let row = 0; row < batch.numRows; row++) {
          take(columns.map((column, i) => (column.isValid(row) ? readers[i]!(column.get(row) as never) : "")));
        }
      }
    });
  });
}
