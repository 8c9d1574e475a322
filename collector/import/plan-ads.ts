import type { Archive } from "../../core/archive/archive.js";
import { VENUE_NAME } from "../../core/currencies/venues.js";
import { UserError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { median } from "../../core/methods/numbers.js";
import { type Ad, bestPrices, quoteOf, type Sides } from "../../core/methods/quote.js";
import { hasAds } from "../../core/rates/quoting.js";
import { dayOf, formatTime } from "../../core/time.js";
import { someOf } from "../read/faults.js";
import { counted, RowTally } from "../read/tally.js";
import { FarRates, type RateSample, spreadOver } from "./far-rates.js";
import { type ImportPlan, PREVIEW_ROWS } from "./import-plan.js";
import { type AdOptions, readAds } from "./read-ads.js";
import { MAX_HELD_ADS, SlotBooks } from "./slot-books.js";
import { type BookImport, importBooks, quoteDays } from "./store-ads.js";

export type AdImport = AdOptions & Omit<BookImport, "venue"> & { passGap?: number };

const PREVIEW_SIZE = 500;

function venueOf(named: ReadonlySet<string>, wanted: string | undefined): string {
  const [venue = "binance", ...others] = named;
  if (wanted !== undefined) return wanted;
  if (others.length > 0) throw new UserError(`the files are of ${someOf(named)}. Import each venue's by themselves.`);
  if (VENUE_NAME.test(venue)) return venue;
  throw new UserError(`the venue ${someOf(named)} needs a name of Latin letters and digits. Pass --venue and --where.`);
}

/** Whether a book's bids look like asks, or its asks like bids. */
function looksSwapped({ bid, ask }: Sides<readonly Ad[]>): boolean {
  const [bids, asks] = [bid, ask].map((ads) => ads.map(({ price }) => price)) as [number[], number[]];
  // Junk ads can cross a real book at its top, and a thin market slightly. Only swapped sides cross the medians.
  if (bids.length > 0 && asks.length > 0) return median(bids)! > 1.001 * median(asks)!;
  // A board lists the best price first.
  const ranks = [...asks, ...bids.map((price) => -price)];
  const steps = ranks.slice(1).map((rank, i) => Math.sign(rank - ranks[i]!));
  return steps.filter((step) => step < 0).length >= 3 + 5 * steps.filter((step) => step > 0).length;
}

/** Warnings for rates far from the archive's, and for sides that look the wrong way round. */
function doubtsAbout(archive: Archive, books: SlotBooks): string[] {
  const places = books.slots().flatMap((slot) => books.currenciesIn(slot).map((currency) => ({ slot, currency })));
  const samples: RateSample[] = [];
  const swapped: string[] = [];
  for (const [currency, own] of groupBy(places, (place) => place.currency)) {
    const swaps = spreadOver(own).map(({ slot }) => {
      const { book } = [...books.in(slot)].find((found) => found.currency === currency)!;
      const [bid, ask] = [quoteOf(bestPrices(book.bid, "bid")), quoteOf(bestPrices(book.ask, "ask"))];
      samples.push({ day: dayOf(slot), currency, rate: ((bid ?? ask!) + (ask ?? bid!)) / 2 });
      return looksSwapped(book);
    });
    // The USD board mixes payment methods of unequal worth, and is often truly crossed.
    if (currency !== "USD" && swaps.every(Boolean)) swapped.push(currency);
  }
  const far = new FarRates(archive, new Set(samples.map(({ currency }) => currency))).warnings(samples, "ads");
  if (swapped.length === 0) return far;
  return [
    ...far,
    `the sides of ${swapped.join(", ")} look swapped: bids above asks, or the worst price first (--buy-means, --side).`,
  ];
}

function previewOf(archive: Archive, books: SlotBooks, options: BookImport): string[] {
  const size = options.sizes.includes(PREVIEW_SIZE) ? PREVIEW_SIZE : options.sizes[0];
  const lines = ["time,currency,size_usd,usdt_bid,usdt_ask,bid_ads,ask_ads"];
  for (const rows of quoteDays(archive, books, options)) {
    for (const { time, currency, bid_prices: bids, ask_prices: asks } of rows.filter(
      (row) => row.size_usd === size && hasAds(row),
    )) {
      const cells = [formatTime(time), currency, size, quoteOf(bids), quoteOf(asks), bids.length, asks.length];
      if (lines.push(cells.join()) > PREVIEW_ROWS) return lines;
    }
  }
  return lines;
}

export async function planAds(archive: Archive, files: readonly string[], options: AdImport): Promise<ImportPlan> {
  const books = new SlotBooks(Date.now(), MAX_HELD_ADS, options.passGap);
  const tally = new RowTally();
  const venues = new Set<string>();
  for (const file of files) {
    const read = await readAds(file, options, (ad, line, path) => books.add(ad, path, line));
    tally.add(read.tally);
    if (read.venue) venues.add(read.venue);
  }
  const bookImport = { ...options, venue: venueOf(venues, options.venue) };
  const { used, repeated, joined, cutShort } = books.counts();
  tally.leaveOut("repeating an ad of the same pass", repeated);
  const orFile = files.length > 1 ? ", or of a book that another file has" : "";
  tally.leaveOut(`of a later pass in the same half hour${orFile}`, tally.used - used);
  const warnings = doubtsAbout(archive, books);
  if (cutShort > 0) {
    warnings.push(
      `in ${counted(cutShort, "side")} of a book the prices go on under a later stamp, which was taken for another ` +
        "pass. If it is the next page, pass --pass-gap with the longest wait between pages.",
    );
  }
  const notes = [`Venue: ${bookImport.venue}.`];
  if (joined > 0)
    notes.push(`Gathered ${counted(joined, "side")} of a book from several stamps; --pass-gap 0 keeps stamps apart.`);
  return {
    tally,
    read: `${tally.read} ads in ${books.slots().length} slots`,
    rows: "quotes",
    notes,
    warnings,
    preview: () => previewOf(archive, books, bookImport),
    store: () => importBooks(archive, books, bookImport),
  };
}
