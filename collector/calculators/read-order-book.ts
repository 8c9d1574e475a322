import { UserError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import type { Level } from "../../core/methods/dollar-leg.js";
import type { OrderBook } from "../../core/methods/order-book.js";
import type { Side } from "../../core/methods/quote.js";
import { BadValue, shown } from "../read/faults.js";
import { looksLikeJson } from "../read/formats/json.js";
import type { TextFile } from "../read/formats/text-file.js";
import { openUserFile } from "../read/formats/user-file.js";
import { unwrapReplies } from "../read/formats/venue-reply.js";
import type { HeaderMatch } from "../read/layout.js";
import { readTable } from "../read/read-table.js";
import { marketScreens } from "../read/screens.js";
import { levelsIn, SIDE_NAMES, SIZE_NAMES } from "./book-replies.js";
import { SizeCheck } from "./size-check.js";
import { type MarketOptions, reportTally, SIGNED_SIZES, TIME_COLUMN, type Warn } from "./spot-files.js";

function sideOf(text: string): Side {
  if ([...SIDE_NAMES.bid, "b", "compra", "achat"].includes(text.toLowerCase())) return "bid";
  if ([...SIDE_NAMES.ask, "a", "s", "venta", "venda", "vente"].includes(text.toLowerCase())) return "ask";
  throw new BadValue("is neither bid nor ask.");
}

function eventOf(text: string): "snapshot" | "update" | "order event" | undefined {
  if (/^(snap(shot)?|partial)$/i.test(text)) return "snapshot";
  if (/^(l2|depth)?(update|delta|diff|set)$/i.test(text)) return "update";
  return /^(insert|delete|remove|cancel|change)/i.test(text) ? "order event" : undefined;
}

const COLUMNS = {
  side: { type: "text", parse: sideOf, ifAbsent: `A size may carry the side. ${SIGNED_SIZES}` },
  price: { type: "number", range: "non-negative" },
  size: { type: "number", range: "non-negative", aliases: [SIZE_NAMES], ifNegative: SIGNED_SIZES },
  time: { type: "label", aliases: TIME_COLUMN.aliases },
  id: { type: "label", aliases: [["order_id"]] },
  is_snapshot: {
    type: "label",
    aliases: [["snapshot"]],
    parse: (text: string) =>
      /^(true|t|yes|1)$/i.test(text) ? "snapshot" : /^(false|f|no|0)$/i.test(text) ? "update" : undefined,
  },
  event: { type: "label", aliases: [["action"], ["update_type"], ["event_type"], ["type"]], parse: eventOf },
} as const;

interface Entry extends Level {
  side: Side;
  time?: string;
  id?: string;
  event?: ReturnType<typeof eventOf>;
}

const levelKey = ({ side, price }: Entry): string => `${side} ${price}`;

/** The book after the last snapshot and the updates that follow it. Each update sets one level's size. */
function replayed(path: string, entries: readonly Entry[]): Entry[] {
  const end = entries.findLastIndex(({ event }) => event === "snapshot");
  const updates = entries.slice(end + 1);
  if (end < 0) throw new UserError(`${path} holds a stream's updates and no snapshot, so it is not an order book.`);
  if (updates.some(({ event, id }) => event !== "update" || id !== undefined)) {
    throw new UserError(`${path} is a stream of order events, which is not replayed. Pick its snapshot with --where.`);
  }
  const run = entries.slice(entries.findLastIndex(({ event }, i) => i < end && event !== "snapshot") + 1, end + 1);
  const snapshot = doubtOf(run) ? run.filter(({ time }) => time === entries[end]!.time) : run;
  const latest = new Map(updates.map((entry) => [levelKey(entry), entry]));
  return [...snapshot.filter((entry) => !latest.has(levelKey(entry))), ...latest.values()];
}

/** Why these rows are not one book, or null. In one book, levels may differ in time and orders may share a price. */
function doubtOf(entries: readonly Entry[]): string | null {
  const moments = [...groupBy(entries, ({ time }) => time).values()];
  const changes = (same: Entry[]): boolean =>
    same.length > 1 && same.some(({ time, size }) => time !== same[0]!.time || size === 0);
  const changed = [...groupBy(entries, (entry) => `${levelKey(entry)} ${entry.id}`).values()].find(changes);
  if (changed) return `the ${changed[0]!.side} at ${changed[0]!.price} changes`;
  const areBooks = moments.length > 1 && moments.every((moment) => new Set(moment.map(({ side }) => side)).size === 2);
  return areBooks ? `it has both sides at each of ${moments.length} times` : null;
}

/** One venue's order book: its JSON reply, a table of `side,price,size`, or a snapshot with its updates. */
export async function readOrderBook(path: string, options: MarketOptions, warn: Warn = () => {}): Promise<OrderBook> {
  const isReply = ({ head }: Pick<TextFile, "head">): boolean =>
    looksLikeJson(head) &&
    !/^[\s[]*\{[^{}[\]]*"(side|price)"[^{}[\]]*\}|^\s*\[\s*\[\s*"\p{L}/u.test(head) &&
    !(options.columns && /^\s*\[/.test(head) && (/^[\s[]*[^\s[{]/.test(head) || /^[\s[]*\{[^{}[\]]*\}/.test(head)));
  const file = await openUserFile(path, options);
  const { side, size } = COLUMNS;
  const signedSizes = options.signedSizes || undefined;
  const check = new SizeCheck(options);
  let timeName = "time";
  const layout = {
    what: "bids and asks",
    columns: {
      ...COLUMNS,
      side: { ...side, given: signedSizes && null },
      size: { ...size, range: signedSizes ? undefined : size.range },
    },
    screens: marketScreens(options, (part, name) => (check.market[part] = name)),
    prepare: async (text: TextFile) =>
      isReply(text) ? unwrapReplies(text, (replies) => levelsIn(text.path, replies)) : undefined,
    onHeader(match: HeaderMatch) {
      timeName = match.names[match.positions.get("time") ?? -1] ?? timeName;
      check.noteHeader(match);
    },
  };
  const entries: Entry[] = [];
  const tally = await readTable(file, layout, isReply(file) ? {} : options, (row, source) => {
    const { price, time, id } = row;
    check.noteRow(price, Math.abs(row.size), source);
    const side = row.side ?? (row.size < 0 ? "ask" : "bid");
    entries.push({ side, price, size: Math.abs(row.size), time, id, event: row.is_snapshot ?? row.event });
  });
  check.finish();
  const isStream = entries.some(({ event }) => event);
  const standing = isStream ? replayed(path, entries) : entries;
  const doubt = isStream ? null : doubtOf(entries);
  if (doubt) {
    const last = entries.at(-1)!.time;
    const pick =
      last === undefined ? "" : ` Pick one book with --where, as in --where ${shown(`${timeName}=${last}`)}.`;
    throw new UserError(
      `${path} holds several books, or a stream's updates with no is_snapshot column: ${doubt}.${pick}`,
    );
  }
  tally.leaveOut("that a later snapshot or update replaced", entries.length - standing.length);
  reportTally(path, tally, warn);
  const book: Record<Side, Level[]> = { bid: [], ask: [] };
  // Deep in a real book there are orders at a price that rounds to zero.
  for (const { side, price, size } of standing) if (price > 0) book[side].push({ price, size });
  return book;
}
