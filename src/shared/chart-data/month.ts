import { onP2pLeg, type SizeRow } from "../../../core/answers/points.js";
import { groupBy } from "../../../core/group-by.js";
import type { RateRow } from "../../../core/rates/derived-tables.js";
import { CompressionType, decompress, setCompressionCodec, tableFromIPC } from "../../libraries/arrow.js";
import type { DollarsFile } from "./files.js";

setCompressionCodec(CompressionType.ZSTD, {
  // Left to itself, fzstd returns a view at an offset that 64-bit columns cannot start at.
  decode: (bytes: Uint8Array, length: number) => decompress(bytes, new Uint8Array(length)),
  encode: () => {
    throw new Error("The site only reads Arrow");
  },
});

type MonthRow = Omit<RateRow, "mid" | "spread" | "premium">;

/** One board's rows at one size or at all, from a month's Arrow file. */
export function readMonth(bytes: ArrayBuffer, venue: string, size: number | null): MonthRow[] {
  const table = tableFromIPC(bytes);
  const [venues, sizes] = [table.getChild("venue").toArray(), table.getChild("size_usd").toArray()];
  const rows: MonthRow[] = [];
  for (let i = 0; i < table.numRows; i++)
    if ((size === null || sizes[i] === size) && venues[i] === venue) rows.push(table.at(i) as MonthRow);
  return rows;
}

/** A board's rows at all sizes, on the p2p leg. `jumps` are the slots that have that flag on it. */
export function p2pRows(rows: readonly MonthRow[], dollars: DollarsFile, jumps: ReadonlySet<number>): SizeRow[] {
  const legs = new Map(dollars.map(([time, size, bid, ask]) => [`${time} ${size}`, { bid, ask }]));
  const legOf = ({ time, size_usd }: MonthRow) => legs.get(`${time} ${size_usd}`) ?? { bid: null, ask: null };
  return [...groupBy(rows, ({ time }) => time)].flatMap(([time, slot]) => onP2pLeg(slot, legOf, jumps.has(time)));
}
