/** The size that a zstd frame states for its contents, where it states one (RFC 8878, section 3.1.1.1). */
export function zstdSize(frame: Uint8Array): number | undefined {
  const descriptor = frame[4] ?? 0;
  const isSingleSegment = (descriptor >> 5) & 1;
  const length = [isSingleSegment, 2, 4, 8][descriptor >> 6]!;
  const start = 6 - isSingleSegment + [0, 1, 2, 4][descriptor & 3]!;
  const size = frame.subarray(start, start + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  return length === 0 ? undefined : size + (length === 2 ? 256 : 0);
}
