import { CompressionType, setCompressionCodec, tableFromIPC } from "@uwdata/flechette";
import { decompress } from "fzstd";
import { expect } from "vitest";

setCompressionCodec(CompressionType.ZSTD, {
  // Readers in C++, Python and R allocate the stated length, and fail unless it is exact.
  decode(bytes, statedLength) {
    const unpacked = decompress(bytes).slice();
    expect(unpacked.length).toBe(statedLength);
    return unpacked;
  },
});

/** Reads Arrow with a library and a codec that are not the product's. */
export const readWithFlechette = (bytes) => tableFromIPC(new Uint8Array(bytes));
