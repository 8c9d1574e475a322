import type { Archive } from "../../core/archive/archive.js";
import { knowsAdvertisers } from "../../core/archive/format.js";
import { type Row, TABLES } from "../../core/archive/stored-tables.js";
import { dailyPanel, monthlyPanel } from "../../core/export/panels.js";
import { rangeOf } from "../../core/export/range.js";
import { SignalScan } from "../../core/export/read-signals.js";
import { publishedQuote } from "../../core/export/stored-readers.js";
import { quoteOf } from "../../core/methods/quote.js";
import { dailyRows } from "../../core/rates/daily.js";
import { deriveDays } from "../../core/rates/derive.js";
import type { DailyRow } from "../../core/rates/derived-tables.js";
import { monthlyRows } from "../../core/rates/monthly.js";
import { referenceRows } from "../../core/rates/reference-rows.js";
import { shapeOf } from "../../core/tables/row-shape.js";
import type { AnyRow } from "../../core/tables/schema.js";
import { DAY, dayStart } from "../../core/time.js";
import { MARKET, OBSERVED, Observations } from "./observations.js";
import { YearFiles } from "./year-files.js";
import type { ReleaseYear } from "./years.js";

export interface YearOptions {
  /** The release's last day. Nothing dated later is read. */
  through: string;
  folder: string;
  /** Also receives every observed row, to hash all years in one piece. */
  whole?: Observations;
  onDay?: (day: string) => void;
}

function p2pLeg(usd: Row<"quotes">): AnyRow {
  return { ...usd, dollar_bid: quoteOf(usd.bid_prices), dollar_ask: quoteOf(usd.ask_prices) };
}

const ofReference = (daily: readonly DailyRow[]): DailyRow[] => daily.filter((row) => row.size_usd === null);

/** Writes every table for the days of one year that hold rows, a day at a time. */
export async function writeYear(archive: Archive, days: readonly string[], options: YearOptions): Promise<ReleaseYear> {
  const { through, folder, whole, onDay } = options;
  const now = dayStart(through) + DAY;
  const quoted = new Set(archive.days("quotes"));
  const derived = deriveDays(archive, { from: days[0], to: days.at(-1), through }, ["spot", "p2p"]);
  const references = { spot: [] as DailyRow[], p2p: [] as DailyRow[] };
  const observations = new Observations();
  const year = days[0]!.slice(0, 4);
  const files = new YearFiles(folder, year);
  const signals = new SignalScan(archive, {
    ...rangeOf(`${year}-01-01`, `${year}-12-31`),
    through,
    now,
    dollarLeg: "spot",
  });
  archive.prefetch(days);
  try {
    for (const day of days) {
      onDay?.(day);
      const own = quoted.has(day) ? derived.next().value! : null;
      // A derived day holds every quote but those of the USD boards.
      const dollars = archive.read("quotes", day, { currencies: new Set(["USD"]) });
      const quotes = dollars.concat(own?.quotes ?? []).sort(shapeOf(TABLES.quotes).compare);
      await files.add("p2p_leg", dollars.map(p2pLeg));
      for (const table of [...OBSERVED, ...MARKET]) {
        let rows: AnyRow[];
        if (table === "quotes") rows = quotes.map(publishedQuote);
        else if (table === "depth" && own) rows = own.depth;
        else rows = table === "advertisers" ? quotes.filter(knowsAdvertisers) : archive.read(table, day);
        observations.add(table, day, rows);
        whole?.add(table, day, rows);
        await files.add(table, rows);
      }
      if (!own) continue;
      const { spot, p2p } = own.rates;
      const daily = { spot: dailyRows(spot, now), p2p: dailyRows(p2p, now) };
      await files.add("rates", spot);
      await files.add("reference", referenceRows(spot));
      await files.add("daily", daily.spot);
      await files.add("p2p_daily", daily.p2p);
      await files.add("panel-daily", dailyPanel(daily.spot));
      signals.take(day, spot, own.depth);
      references.spot.push(...ofReference(daily.spot));
      references.p2p.push(...ofReference(daily.p2p));
    }
    await files.add("signals", signals.finish());
    const monthly = monthlyRows(references.spot, now);
    await files.add("monthly", monthly);
    await files.add("panel-monthly", monthlyPanel(monthly));
    await files.add("p2p_monthly", monthlyRows(references.p2p, now));
    return {
      observations: observations.digest(),
      sources: [...observations.sources].sort(),
      ...(await files.finish()),
    };
  } catch (error) {
    await files.abort();
    throw error;
  }
}
