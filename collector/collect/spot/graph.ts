import type { Batch, Row } from "../../../core/archive/stored-tables.js";
import { type DroppedQuote, type SpotQuote, weightPeriod } from "../../../core/methods/vwap-quotes.js";
import { dayOf } from "../../../core/time.js";
import type { FailureKind } from "../../sources/failure.js";
import { readQuote } from "../../sources/spot/checked.js";
import { LISTINGS } from "../../sources/spot/markets.js";
import type { SpotRequests } from "./requests.js";
import { graphRows, tickerRow, weightRow } from "./rows.js";

/** The reasons for dropping a quote that are the venue's fault. Being outranked is not one. */
export const QUOTE_FAULTS: Partial<Record<DroppedQuote["reason"], [FailureKind, string]>> = {
  stale: ["stale", "older than 5 minutes"],
  no_volume: ["stale", "no trade in 24 hours"],
  outlier: ["absurd", "over 3 sigma from the other venues"],
};

const keyOf = (venue: string, { base, quote }: { base: string; quote: string }): string => `${venue} ${base}/${quote}`;

function storedQuote(row: Row<"tickers">, time: number): SpotQuote {
  const { venue: exchange, base, quote, bid, ask, bid_size: bidSize, ask_size: askSize } = row;
  return { time, exchange, base, quote, bid, ask, bidSize, askSize, volume: 0 };
}

/** The VWAP-24H rates of the assets that the slot has not `priced` yet, with the quotes and weights behind them. */
export async function collectGraph(requests: SpotRequests, priced: ReadonlySet<string>): Promise<Batch> {
  const { archive, slot, clock } = requests.context;
  const stored = archive.read("tickers", dayOf(slot), { slot });
  const have = new Set(stored.map((row) => keyOf(row.venue, row)));
  const wanted = LISTINGS.filter(
    (listing) => !(priced.has(listing.base) && priced.has(listing.quote)) && !have.has(keyOf(listing.venue, listing)),
  );
  const answers = await requests.ask(wanted, "ticker", (client, listing) => readQuote(client, listing, clock));
  if (answers.size === 0) return {};

  const stamp = requests.stamp();
  const fresh = [...answers.values()];
  const inForce = archive.read("weights", dayOf(slot)).filter(({ time }) => time >= weightPeriod(slot) && time <= slot);
  const weighed = new Set(inForce.map((row) => keyOf(row.venue, row)));
  const weights = fresh.filter((quote) => !weighed.has(keyOf(quote.exchange, quote))).map((q) => weightRow(stamp, q));
  const weightOf = new Map([...inForce, ...weights].reverse().map((row) => [keyOf(row.venue, row), row]));

  // A quote that an earlier run stored in this slot is given this run's time. Otherwise it would be dropped as stale,
  // and could break the path from the dollar to the assets that this run has just priced.
  const earlier = stored.map((row) => storedQuote(row, stamp.observed_at));
  const quotes = [...earlier, ...fresh].flatMap((quote) => {
    const weight = weightOf.get(keyOf(quote.exchange, quote));
    return weight ? [{ ...quote, volume: weight.volume, rank: weight.rank }] : [];
  });
  const { rows, dropped } = graphRows(stamp, quotes);
  for (const { quote, reason } of dropped) {
    const [kind, detail] = QUOTE_FAULTS[reason] ?? [];
    if (detail) requests.leaveOut(`${quote.base}/${quote.quote}`, "ticker", kind)(quote.exchange, detail);
  }
  const benchmarks = rows.filter(({ quote }) => !priced.has(quote));
  return { benchmarks, weights, tickers: fresh.map((quote) => tickerRow(stamp, quote)) };
}
