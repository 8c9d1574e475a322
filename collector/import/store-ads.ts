import type { Archive } from "../../core/archive/archive.js";
import { type Imported, importRows } from "../../core/archive/import-rows.js";
import type { MarketRows, Row } from "../../core/archive/stored-tables.js";
import { groupBy } from "../../core/group-by.js";
import type { Side } from "../../core/methods/quote.js";
import { Anchors } from "../../core/rates/anchors.js";
import { marketRows } from "../../core/rates/depth-rows.js";
import { quoteBook } from "../../core/rates/quoting.js";
import { addDays, DAY, dayOf, dayStart, SLOT } from "../../core/time.js";
import type { SlotBooks } from "./slot-books.js";

export interface BookImport {
  venue: string;
  sizes: readonly number[];
  /** The reason for replacing stored rows that differ from the file's. Unset: they stay. */
  replace?: string;
  /** The file holds every ad of each side. */
  wholeBook?: boolean;
  /** The only side that was taken from the file. */
  side?: Side;
}

/** Each day's quotes. Where the archive and the file both have a row, the one that is kept sets the next anchor. */
export function* quoteDays(
  archive: Archive,
  books: SlotBooks,
  { venue, sizes, replace }: BookImport,
): Generator<Row<"quotes">[]> {
  const anchors = new Anchors();
  const importDays = new Set(books.slots().map(dayOf));
  for (const day of new Set([...importDays].flatMap((day) => [addDays(day, -1), day]))) {
    const stored = groupBy(
      archive.read("quotes", day).filter((row) => row.venue === venue),
      (row) => row.time,
    );
    const quotes: Row<"quotes">[] = [];
    for (let time = dayStart(day); time < dayStart(day) + DAY; time += SLOT) {
      const standing = groupBy(stored.get(time) ?? [], (row) => row.currency);
      for (const { currency, book, observedAt } of books.in(time)) {
        const earlier = anchors.before(currency, time);
        const rows = quoteBook({ time, currency, venue, origin: "import" }, book, { sizes, earlier, observedAt });
        quotes.push(...rows);
        const old = standing.get(currency) ?? [];
        const [winning, losing] = replace === undefined ? [old, rows] : [rows, old];
        standing.set(currency, [
          ...winning,
          ...losing.filter((row) => winning.every((won) => won.size_usd !== row.size_usd)),
        ]);
      }
      for (const rows of standing.values()) anchors.note(rows);
    }
    yield quotes;
  }
}

function marketOn(day: string, books: SlotBooks, { venue, wholeBook, side: only }: BookImport): MarketRows {
  const market: MarketRows = { depth: [], methods: [] };
  for (let time = dayStart(day); time < dayStart(day) + DAY; time += SLOT) {
    for (const { currency, book } of books.in(time)) {
      const totals = wholeBook ? { bid: book.bid.length, ask: book.ask.length } : { bid: null, ask: null };
      const { depth, methods } = marketRows({ time, currency, venue, origin: "import" }, book, totals);
      market.depth.push(...depth.filter(({ side }) => side === (only ?? side)));
      market.methods.push(...methods);
    }
  }
  return market;
}

export function importBooks(archive: Archive, books: SlotBooks, options: BookImport): Promise<Imported> {
  return importRows(archive, "quotes", quoteDays(archive, books, options), {
    now: Date.now(),
    replace: options.replace,
    marketOn: (day) => marketOn(day, books, options),
  });
}
