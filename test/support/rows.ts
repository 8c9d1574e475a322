import { append } from "../../core/archive/append.js";
import { Archive } from "../../core/archive/archive.js";
import { tempDir } from "./cli.js";

export const at = (text) => Date.parse(text);

/** A made-up quote row: Bolivia at $500, with whatever `fields` change. */
export function quote(fields = {}) {
  const time = fields.time ?? at("2026-01-20T12:00:00Z");
  return {
    time,
    currency: "BOB",
    venue: "binance",
    size_usd: 500,
    reference: 9.5,
    bid_prices: [9.5, 9.49, 9.48],
    ask_prices: [9.52, 9.53, 9.54],
    observed_at: time + 5000,
    origin: "import",
    rebased: false,
    bid_advertisers: null,
    ask_advertisers: null,
    bid_most_ads: null,
    ask_most_ads: null,
    ...fields,
  };
}

/** A made-up official rate. */
export function official(fields = {}) {
  const date = fields.date ?? "2026-01-20";
  const fetched_at = at(`${date}T12:00:00Z`);
  return {
    date,
    currency: "BOB",
    rate: 6.96,
    source: "frankfurter",
    provider: "BCBO",
    fetched_at,
    origin: "live",
    ...fields,
  };
}

/** A new archive that holds these rows, given by table. */
export async function archiveOf(batch = {}) {
  const archive = new Archive(tempDir());
  await append(archive, [batch]);
  return archive;
}

/** A made-up quote row with three ads a side, all at the given bid and ask. */
export function sided(bid, ask, fields = {}) {
  return quote({ bid_prices: [bid, bid, bid], ask_prices: [ask, ask, ask], ...fields });
}
