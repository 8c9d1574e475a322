import { csvParse } from "d3-dsv";
import { z } from "zod";
import type { SeriesValue } from "../../../core/methods/other-series.js";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import { amount, checkShape } from "../reply.js";

/** One day of one series, in ISO units. */
export interface SeriesDay extends SeriesValue {
  series: string;
  date: string;
}

/** How one publisher is read. What it publishes, and on what terms, is in core/currencies/publishers.ts. */
export interface SeriesReader {
  /** The publisher's whole history, in any order. It may include series that we do not use. */
  read(client: Client): Promise<SeriesDay[]>;
  /** The approximate rate on the history's first day. With it, even an empty archive can detect a change of unit. */
  first: { date: string; rate: number };
}

/** A whole history is one request, of a few megabytes at most. */
export const WHOLE_HISTORY = { pace: 1, maxBytes: 32 * 2 ** 20 };

/** A price that may be missing, which publishers write as nothing, null or zero. */
export const priceOrNone: z.ZodType<number | null> = z
  .union([z.literal(""), amount])
  .nullish()
  .transform((value) => value || null);

export function midOnly(mid: number | null): SeriesValue {
  return { bid: null, ask: null, mid };
}

/** The rows of a CSV that has every column of `row`. Lines that start with # are comments. */
export function csvRows<Shape extends z.ZodRawShape>(text: string, row: z.ZodObject<Shape>): z.infer<typeof row>[] {
  const table = csvParse(text.replace(/^\uFEFF/, "").replace(/^(#.*)?\r?\n/gm, ""));
  const missing = Object.keys(row.shape).find((name) => !table.columns.includes(name));
  if (missing) throw new SourceError("shape", `no column ${missing}`);
  return checkShape(table, z.array(row));
}
