import type { Trade } from "../../../core/methods/qrtr.js";
import { SourceError } from "../failure.js";
import type { TradeWindow } from "./adapter.js";

/** The most pages for one span, which bounds a pass's time and memory. */
export const MAX_PAGES = 60;

export type NumberedTrade = Trade & { id: number };

/** The trades of the span, oldest first. */
export function within<Item extends Trade>(trades: Iterable<Item>, { from, to }: TradeWindow): Item[] {
  const inside = [...trades].filter(({ time }) => time >= from && time <= to);
  return inside.sort((a, b) => a.time - b.time || (a.id ?? 0) - (b.id ?? 0));
}

/** Adds a page to the trades seen so far, and tells whether any of it was new. */
function absorb(seen: Map<number | string, Trade>, page: readonly Trade[]): boolean {
  const before = seen.size;
  // Trades without an id may be identical, so each one's key includes how many identical ones precede it.
  const likes = new Map<string, number>();
  for (const trade of page) {
    const like = `${trade.time} ${trade.price} ${trade.size}`;
    likes.set(like, (likes.get(like) ?? 0) + 1);
    seen.set(trade.id ?? `${like} ${likes.get(like)}`, trade);
  }
  return seen.size > before;
}

const tooMany = (): SourceError => new SourceError("too_large", `the trades take more than ${MAX_PAGES} pages`);
const stuck = (): SourceError => new SourceError("shape", "the next page of trades does not move on");

/** Reads a tape from a cursor towards the present. Pages may overlap; one with fewer than `size` trades is the last. */
export async function pageForward<Cursor>(
  span: TradeWindow,
  { start, size }: { start: Cursor; size: number },
  read: (cursor: Cursor) => Promise<{ trades: Trade[]; next: Cursor }>,
): Promise<Trade[]> {
  const seen = new Map<number | string, Trade>();
  for (let cursor = start, pages = 0; pages < MAX_PAGES; pages++) {
    const { trades, next } = await read(cursor);
    const moved = absorb(seen, trades);
    if (trades.length < size || trades.some(({ time }) => time > span.to)) return within(seen.values(), span);
    if (!moved) throw stuck();
    cursor = next;
  }
  throw tooMany();
}

/** The newest trades whose ids are below `before`, or the newest of all. Null where the venue no longer has them. */
type ReadBefore = (before?: number) => Promise<NumberedTrade[] | null>;

/** The page that holds the last trade up to `time`, found by guessing ids, on a venue that cannot be asked by time. */
async function seek(time: number, read: ReadBefore): Promise<NumberedTrade[] | null> {
  const latest = await read();
  if (!latest?.length || latest.at(-1)!.time <= time) return latest;
  const head = latest[0]!;
  let high = latest.at(-1)!;
  const pageIds = head.id - high.id + 1;
  let low: { id: number; time?: number } | undefined;
  for (let step = 0; ; step++) {
    const known = low ?? head;
    const idsPerMs = known.time === undefined ? Number.NaN : (known.id - high.id) / (known.time - high.time);
    let guess = high.id - idsPerMs * (high.time - time) + pageIds / 2;
    // Trading is uneven, so every other guess between two bounds halves the gap instead.
    if (low && (step % 2 === 1 || !(guess > low.id))) guess = (low.id + high.id) / 2;
    if (low && high.id - low.id <= pageIds) guess = high.id;
    const before = Number.isFinite(guess) ? Math.max(1, Math.min(high.id, Math.ceil(guess))) : high.id;
    const page = await read(before);
    const [newest, oldest] = [page?.[0], page?.at(-1)];
    if (oldest && oldest.time > time) high = oldest;
    else if (before === high.id || (newest && newest.time > time)) return page;
    else low = { id: before, time: newest?.time };
  }
}

/** Reads a tape that is paged by id from the present backwards, in pages of up to `size` trades. */
export async function pageBackward(span: TradeWindow, size: number, readPage: ReadBefore): Promise<Trade[]> {
  let pages = 0;
  const read: ReadBefore = async (before = undefined) => {
    if (++pages > MAX_PAGES) throw tooMany();
    const page = await readPage(before);
    const older = page?.filter(({ id }) => id < (before ?? Infinity)).sort((a, b) => b.id - a.id) ?? null;
    if (older?.length === 0 && page!.length >= size) throw stuck();
    return older;
  };
  const seen = new Map<number | string, Trade>();
  for (let page = await seek(span.to, read); ; page = await read(page.at(-1)!.id)) {
    if (!page) throw new SourceError("refused", "the venue no longer has those trades");
    absorb(seen, page);
    if (page.length === 0 || page.at(-1)!.time < span.from) return within(seen.values(), span);
  }
}
