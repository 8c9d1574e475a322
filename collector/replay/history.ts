import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { append } from "../../core/archive/append.js";
import { Archive } from "../../core/archive/archive.js";
import { FORMAT_FILE, FORMAT_VERSION, formatFileText } from "../../core/archive/format.js";
import { dayPath, formatManifest, MANIFEST, sealedFileName, sha256 } from "../../core/archive/layout.js";
import { encodeSealed } from "../../core/archive/sealed-file.js";
import {
  type Batch,
  mergeBatches,
  type Origin,
  type Row,
  TABLE_NAMES,
  TABLES,
} from "../../core/archive/stored-tables.js";
import { methodsKey } from "../../core/archive/versions.js";
import { SIZES } from "../../core/methods/amount.js";
import type { Ad, Side, Sides } from "../../core/methods/quote.js";
import { Anchors } from "../../core/rates/anchors.js";
import { marketRows } from "../../core/rates/depth-rows.js";
import { type Observation, quoteBook } from "../../core/rates/quoting.js";
import { type AnyRow, compareBy } from "../../core/tables/schema.js";
import { addDays, DAY, dayOf, dayStart, daysBetween, SECOND, SLOT, slotOf } from "../../core/time.js";
import { SimulatedMarket } from "./market.js";
import { spotHistory } from "./spot.js";

export interface HistoryOptions {
  days: number;
  /** The history runs up to the slot before the one that holds this time. Default: now. */
  end?: number;
  currencies?: readonly string[];
  venues?: readonly string[];
  origin?: Origin;
  /** No depth, payment methods or advertisers: an archive of format 1, for comparisons with an earlier release. */
  pricesOnly?: boolean;
}

/** A low zstd level, since a simulated archive should be quick to write, and need not be small. */
const ZSTD_LEVEL = 3;

/** The rows that passes over a simulated market would have stored, computed without HTTP. */
class SimulatedPasses {
  private readonly anchors: Map<string, Anchors>;
  private readonly methodsKept = new Set<string>();

  constructor(
    private readonly market: SimulatedMarket,
    venues: readonly string[],
    private readonly origin: Origin,
    private readonly pricesOnly: boolean,
  ) {
    this.anchors = new Map(venues.map((venue) => [venue, new Anchors()]));
  }

  slot(time: number): Batch {
    const { market, origin } = this;
    if (market.isOutage(time)) return {};
    const quotes: Row<"quotes">[] = [];
    const books: Batch[] = [];
    const passes: Row<"passes">[] = [];
    for (const [venue, anchors] of this.anchors) {
      for (const [i, currency] of market.currencies.entries()) {
        if (!market.lists(venue, currency, time)) continue;
        const observedAt = time + (i + 1) * 6 * SECOND;
        const log = { time, source: venue, currency, retry_at: null, observed_at: observedAt, origin };
        if (market.isRefusing(venue, time)) {
          passes.push({ ...log, outcome: "failed", cause: "rate_limited: HTTP 429", requests: 6 });
          continue;
        }
        const observation = { time, currency, venue, origin };
        const book = { bid: this.ads(observation, "bid"), ask: this.ads(observation, "ask") };
        const earlier = anchors.before(currency, time);
        const rows = quoteBook(observation, book, { sizes: SIZES, earlier, observedAt });
        anchors.note(rows);
        quotes.push(...rows);
        if (!this.pricesOnly) books.push(this.marketRows(observation, book));
        passes.push({ ...log, outcome: "ok", cause: null, requests: venue === "binance" ? 4 : 2 });
      }
    }
    return mergeBatches([{ quotes, passes }, ...books, spotHistory(time, market.localRate, origin)]);
  }

  official(date: string): Batch {
    const common = { date, source: "frankfurter", fetched_at: dayStart(date), origin: this.origin };
    const official = this.market.currencies.flatMap((currency) => {
      const rate = this.market.official(currency, date);
      return rate === undefined ? [] : [{ ...common, currency, rate, provider: "blend" }];
    });
    return { official, backfills: date < dayOf(this.market.end) ? [common] : [] };
  }

  private ads({ venue, currency, time }: Observation, side: Side): Ad[] {
    const ads = this.market.book(venue, currency, side, time);
    return this.pricesOnly ? ads.map(({ price, min, max, available }) => ({ price, min, max, available })) : ads;
  }

  private marketRows(observation: Observation, book: Sides<Ad[]>): Batch {
    const { depth, methods } = marketRows(observation, book, { bid: book.bid.length, ask: book.ask.length });
    const key = methodsKey({ ...observation });
    if (methods.length === 0 || this.methodsKept.has(key)) return { depth };
    this.methodsKept.add(key);
    return { depth, methods };
  }
}

function writeSealed(root: string, day: string, batch: Batch): void {
  mkdirSync(dayPath(root, day), { recursive: true });
  const hashes = new Map<string, string>();
  for (const table of TABLE_NAMES) {
    const rows: readonly AnyRow[] = batch[table] ?? [];
    if (rows.length === 0) continue;
    const bytes = encodeSealed(table, rows.toSorted(compareBy(TABLES[table].key)), ZSTD_LEVEL);
    const name = sealedFileName(table, bytes);
    writeFileSync(dayPath(root, day, name), bytes);
    hashes.set(name, sha256(bytes));
  }
  writeFileSync(dayPath(root, day, MANIFEST), formatManifest(hashes));
}

/** Fills an empty folder with a simulated archive: earlier days sealed, and the day of `end` as slot files. */
export async function simulatedArchive(root: string, options: HistoryOptions): Promise<Archive> {
  const {
    days,
    end = Date.now(),
    currencies,
    venues = ["binance", "okx"],
    origin = "replay",
    pricesOnly = false,
  } = options;
  const archive = new Archive(root);
  if (archive.days().length > 0) throw new Error(`${root} holds an archive, and simulated rows must not join it.`);
  const passes = new SimulatedPasses(new SimulatedMarket(end, currencies), venues, origin, pricesOnly);
  const start = slotOf(end - days * DAY);
  mkdirSync(root, { recursive: true });
  writeFileSync(join(root, FORMAT_FILE), formatFileText(pricesOnly ? 1 : FORMAT_VERSION));
  for (const day of daysBetween(addDays(dayOf(start), -7), dayOf(end))) {
    const parts = [passes.official(day)];
    const stop = Math.min(dayStart(day) + DAY, slotOf(end));
    for (let time = Math.max(start, dayStart(day)); time < stop; time += SLOT) parts.push(passes.slot(time));
    if (day < dayOf(end)) writeSealed(root, day, mergeBatches(parts));
    else await append(archive, [mergeBatches(parts)]);
  }
  return archive;
}
