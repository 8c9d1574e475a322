import { type LastingDay, lastingPath, unpackLasting } from "../answers/lasting.js";
import { type MomentIndex, type PastRates, sitePast } from "../answers/moment.js";
import { complete, type SizeRow } from "../answers/points.js";

// The files of past rates are compressed, so their two small decoding libraries are imported only when needed.

/** Fetches a path from the site's root and decodes it. */
type Read = <File>(path: string, decode: (bytes: Uint8Array) => File) => Promise<File>;

const NO_PAST: MomentIndex = { months: [], priced: [], leftOut: [], release: null, extremes: {} };

/** A currency's past rates on a published site. `index` is null for a currency that was never collected. */
export function publishedPast(currency: string, index: MomentIndex | null, read: Read): PastRates {
  return sitePast(index ?? NO_PAST, {
    async points(month) {
      const { decompress } = await import("fzstd");
      return read(lastingPath(currency, month), (bytes) => {
        const days: LastingDay[] = JSON.parse(new TextDecoder().decode(decompress(bytes)));
        return days.flatMap(unpackLasting);
      });
    },
    async rows(venue, month) {
      const [{ decompress }, arrow] = await Promise.all([import("fzstd"), import("@uwdata/flechette")]);
      // The caller may have given the library a codec of its own.
      if (!arrow.getCompressionCodec(arrow.CompressionType.ZSTD)) {
        arrow.setCompressionCodec(arrow.CompressionType.ZSTD, {
          decode: (packed: Uint8Array, length: number) => decompress(packed, new Uint8Array(length)),
          encode: () => {
            throw new Error("The client only reads Arrow");
          },
        });
      }
      const table = await read(`api/v1/${currency}/${month}.arrow`, (bytes) => arrow.tableFromIPC(bytes));
      return (table.toArray() as (SizeRow & { venue: string })[]).filter((row) => row.venue === venue).map(complete);
    },
  });
}
