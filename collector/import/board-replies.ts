import type { BoardName } from "../../core/currencies/venues.js";
import { SIDES, type Side } from "../../core/methods/quote.js";
import { BadValue } from "../read/faults.js";
import { isRecord } from "../read/formats/json-values.js";
import type { HeaderMatch } from "../read/layout.js";
import { leafName } from "../read/names.js";
import { SourceError } from "../sources/failure.js";
import { savedBinance } from "../sources/p2p/binance.js";
import type { SavedReplies } from "../sources/p2p/board.js";
import { savedBybit } from "../sources/p2p/bybit.js";
import { savedOkx } from "../sources/p2p/okx.js";

type JsonObject = Record<string, unknown>;

interface SavedBoard extends SavedReplies {
  name: BoardName;
  /** A field that only this board's ads have. */
  marker: string;
  /** Matches the side column of a flattened reply, where that column is worded from the advertiser's view. */
  sideColumn: RegExp;
}

const SAVED_BOARDS: readonly SavedBoard[] = [
  // A tradeType outside `adv` may be the request's, in which BUY and SELL mean the opposite.
  { ...savedBinance, name: "binance", marker: "minsingletransamount", sideColumn: /(^|\.)adv[._]trade_?type$/i },
  { ...savedOkx, name: "okx", marker: "quoteminamountperorder", sideColumn: /(^|\.)side$/ },
  { ...savedBybit, name: "bybit", marker: "lastquantity", sideColumn: /(^|\.)side$/ },
];

/** The board whose flattened replies a table holds, with its words for the sides if the side column is the ad's own. */
export function flattenedBoard({
  names,
  positions,
}: HeaderMatch): { name: BoardName; sides?: SavedBoard["sides"] } | null {
  const board = SAVED_BOARDS.find(({ marker }) => names.some((name) => leafName(name) === marker));
  if (!board) return null;
  const isAds = board.sideColumn.test(names[positions.get("side") ?? -1]?.trim() ?? "");
  return { name: board.name, sides: isAds ? board.sides : undefined };
}

export function sideCalled(word: unknown, sides: SavedBoard["sides"]): Side | undefined {
  return SIDES.find((side) => sides[side].toLowerCase() === String(word).toLowerCase());
}

const defined = (object: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value != null));
const scalars = (object: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => typeof value !== "object"));

/** The scalar fields that a recording script saved beside a reply, including those of its request. */
function notesOf(object: JsonObject): JsonObject {
  const request = ["request", "params", "payload", "query", "meta"].map((key) => object[key]).find(isRecord);
  return { ...scalars(request ?? {}), ...scalars(object) };
}

function adsOfReply(reply: JsonObject): JsonObject[] | undefined {
  for (const { ads, sides, name: venue } of SAVED_BOARDS) {
    try {
      const rows = ads(reply)?.map(({ min, max, statedMax: _, side, placement, id, ...rest }) =>
        defined({
          ...rest,
          min_amount: min,
          max_amount: max,
          side: sideCalled(side, sides),
          privilegeType: placement,
          ad_id: id,
          venue,
        }),
      );
      if (rows) return rows;
    } catch (error) {
      throw error instanceof SourceError ? new BadValue(`the reply of ${venue} has a bad ad: ${error.detail}.`) : error;
    }
  }
  return undefined;
}

/** The ads of a reply, which a recording script may have wrapped. Each ad inherits the wrapper's fields. */
function adsWithin(object: JsonObject, depth: number): JsonObject[] | undefined {
  let rows = adsOfReply(object);
  for (const inner of rows || depth === 0 ? [] : Object.values(object).filter(isRecord))
    rows ??= adsWithin(inner, depth - 1);
  const notes = rows && notesOf(object);
  return rows?.map((row) => ({ ...notes, ...row }));
}

/** Whether an object is a board's reply with no ads: an error, or an empty page. */
function isBareReply(object: JsonObject, depth: number): boolean {
  if (["code", "ret_code", "success"].some((key) => key in object) && ("data" in object || "result" in object))
    return true;
  if (Array.isArray(object.data) && object.data.length === 0) return true;
  return depth > 0 && Object.values(object).some((inner) => isRecord(inner) && isBareReply(inner, depth - 1));
}

/** The ads in a JSON object: a board's reply, one item of a reply, a list of ads with its time, or one plain ad. */
export function adRowsIn(object: JsonObject): readonly JsonObject[] | string {
  if ("price" in object) return [object];
  const rows = adsWithin(isRecord(object.adv) ? { ...object, data: [object] } : object, 2);
  if (rows?.length) return rows;
  if (rows || isBareReply(object, 2)) return "of replies with no ad";
  const lists = Object.entries(object).filter(
    ([, list]) => Array.isArray(list) && isRecord(list[0]) && ("price" in list[0] || "adv" in list[0]),
  );
  if (lists.length === 0) return [object];
  return lists.flatMap(([key, list]) => {
    const notes = { ...notesOf(object), ...(/^(bids?|asks?|buy|sell)$/i.test(key) && { side: key }) };
    return (list as unknown[])
      .filter(isRecord)
      .flatMap((item) => (isRecord(item.adv) ? adsOfReply({ data: [item] })! : [item]))
      .map((row) => ({ ...notes, ...row }));
  });
}
