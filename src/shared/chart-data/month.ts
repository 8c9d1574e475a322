import { FLAGS, type Flag, hasFlag, rowFlags } from "../../../core/methods/flags.js";
import { dollarRate, unitsDiffer } from "../../../core/methods/rate.js";
import type { RateRow } from "../../../core/rates/derived-tables.js";
import { CompressionType, decompress, setCompressionCodec, tableFromIPC } from "../../libraries/arrow.js";
import type { DollarsFile } from "./files.js";
import { complete, type SizeRow } from "./unpack.js";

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

export function onSpotLeg(rows: readonly MonthRow[]): SizeRow[] {
  return rows.map(complete);
}

/** The same rows on the p2p leg. A jump depends on every size and on earlier slots, so its slots are given. */
export function onP2pLeg(rows: readonly MonthRow[], dollars: DollarsFile, jumps: ReadonlySet<number>): SizeRow[] {
  const legs = new Map(dollars.map(([time, size, bid, ask]) => [`${time} ${size}`, { bid, ask }]));
  return rows.map(({ time, official, origin, bid_ads, ask_ads, ...row }) => {
    const leg = legs.get(`${time} ${row.size_usd}`) ?? { bid: null, ask: null };
    const rate = dollarRate({ bid: row.usdt_bid, ask: row.usdt_ask }, leg);
    const raised = new Set<Flag>(rowFlags(rate, { bid: bid_ads, ask: ask_ads }));
    for (const flag of ["rebased", "frozen", "official_suspect"] as const)
      if (hasFlag(row.flags, flag)) raised.add(flag);
    if (jumps.has(time)) raised.add("jump");
    if (unitsDiffer(rate.mid, official)) raised.add("unit_mismatch");
    const flags = FLAGS.filter((flag) => raised.has(flag)).join(" ") || null;
    return { time, ...rate, bid_ads, ask_ads, official, flags, dollar_leg: "p2p", origin };
  });
}
