import type { SizeQuote } from "../answers/headline.js";
import { groupBy } from "../group-by.js";
import { spreadOf } from "../methods/quote.js";
import type { DailyRow } from "../rates/derived-tables.js";

/** A board's sizes in its latest slot or, with no `time`, on one day. */
export interface BoardSizes {
  venue: string;
  time?: number;
  rows: readonly SizeQuote[];
}

type DaySize = Pick<DailyRow, "venue" | "size_usd" | "bid" | "ask" | "fixing" | "flags">;

/** Each board's sizes, from one currency's daily rows of one day. */
export function daySizes(daily: readonly DaySize[]): BoardSizes[] {
  const quoteOf = ({ size_usd, bid, ask, fixing: mid, flags }: DaySize): SizeQuote[] =>
    size_usd === null ? [] : [{ size_usd, bid, ask, mid, spread: mid && spreadOf(bid!, ask!), flags }];
  return Array.from(
    groupBy(daily, (row) => row.venue),
    ([venue, rows]) => ({ venue, rows: rows.flatMap(quoteOf) }),
  );
}

/** The same from the API's `daily.csv`, in which no cell needs quotes. */
export function daySizesOfCsv(csv: string, date: string): BoardSizes[] {
  const [header, ...lines] = csv.split("\n");
  const names = header!.split(",");
  const rows = lines
    .filter((line) => line.startsWith(date))
    .map((line) =>
      line
        .split(",")
        .map((cell, i) => [
          names[i],
          cell === "" ? null : names[i] === "venue" || names[i] === "flags" ? cell : Number(cell),
        ]),
    );
  return daySizes(rows.map((cells) => Object.fromEntries(cells)));
}
