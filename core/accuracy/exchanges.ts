import type { Archive } from "../archive/archive.js";
import type { Origin } from "../archive/stored-tables.js";
import { groupBy } from "../group-by.js";
import type { DollarLeg } from "../methods/dollar-leg.js";
import { significant } from "../methods/numbers.js";
import { isWide, spreadOf } from "../methods/quote.js";
import { RATE_DIGITS } from "../methods/rate.js";
import { MAX_QUOTE_AGE } from "../methods/vwap-quotes.js";
import { fixingOfDay } from "../rates/other-series.js";

/** The dollar rate that one local exchange implies on one day, computed by the rule of our own daily fixing. */
export interface ExchangeDay {
  date: string;
  currency: string;
  exchange: string;
  /** Local currency per dollar. */
  mid: number;
  /** Local currency per USDT or bitcoin. A stuck market shows here, while `mid` still moves with the dollar price. */
  price: number;
  origin: Origin;
}

/**
 * One day's fixing of each local exchange in the VWAP-24H graph. It uses each exchange's own tickers, since the graph's
 * rate blends several exchanges. Prices are converted to dollars at the graph's rate of the same slot. One USDT counts
 * as one dollar on the par leg, or when the graph has no rate for it.
 */
export function exchangeDays(
  archive: Archive,
  date: string,
  leg: DollarLeg = "spot",
  currencies?: readonly string[],
): ExchangeDay[] {
  const tickers = archive
    .read("tickers", date)
    .filter(({ quote }) => quote !== "USD" && quote !== "USDT" && (currencies?.includes(quote) ?? true))
    .filter((row) => row.observed_at - row.quoted_at <= MAX_QUOTE_AGE && !isWide(spreadOf(row.bid, row.ask)));
  if (tickers.length === 0) return [];
  const graph = archive.read("benchmarks", date).filter(({ method }) => method === "vwap");
  const perDollar = new Map(graph.map(({ time, quote, value }) => [time + quote, value]));
  const baseRate = (time: number, base: string): number | undefined => {
    const rate = perDollar.get(time + base);
    return base === "USDT" && (leg === "par" || rate === undefined) ? 1 : rate;
  };

  return [...groupBy(tickers, (row) => row.quote + row.venue).values()].flatMap((rows) => {
    const fixing = (rateOf: typeof baseRate): number | null => {
      const values = rows.flatMap(({ time, base, bid, ask }) => {
        const rate = rateOf(time, base);
        return rate === undefined ? [] : [{ time, bid: null, ask: null, mid: (rate * (bid + ask)) / 2 }];
      });
      return fixingOfDay(date, values)?.mid ?? null;
    };
    const [mid, price] = [fixing(baseRate), fixing(() => 1)];
    const { quote: currency, venue: exchange, origin } = rows.find((row) => row.origin === "replay") ?? rows[0]!;
    return mid && price ? [{ date, currency, exchange, mid: significant(mid, RATE_DIGITS), price, origin }] : [];
  });
}
