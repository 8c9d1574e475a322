import type { Archive } from "../../archive/archive.js";
import type { Row } from "../../archive/tables.js";
import { UserError } from "../../common/errors.js";
import { DAY, dayStart } from "../../common/time.js";
import { quoteOf } from "../../methods/quote.js";
import { dailyRows } from "../../rates/daily.js";
import { deriveDays } from "../../rates/derive.js";
import type { AnyRow } from "../../tables/schema.js";
import { publishedQuote } from "../export/rows.js";
import type { Version } from "../metadata/versions.js";
import { DataFiles } from "./data-files.js";
import { OBSERVED, Observations } from "./observations.js";
import type { WrittenFile } from "./table-file.js";

export interface WrittenTables {
  files: WrittenFile[];
  observations: Version["observations"];
  sources: Set<string>;
}

function p2pLeg(quotes: readonly Row<"quotes">[]): AnyRow[] {
  return quotes
    .filter(({ currency }) => currency === "USD")
    .map((usd) => ({ ...usd, dollar_bid: quoteOf(usd.bid_prices), dollar_ask: quoteOf(usd.ask_prices) }));
}

/** Writes every table through a day, a day at a time. Nothing dated later is read. */
export async function writeTables(
  archive: Archive,
  through: string,
  folder: string,
  onDay?: (day: string) => void,
): Promise<WrittenTables> {
  const covered = (days: string[]): string[] => days.filter((day) => day <= through);
  const days = covered(archive.days());
  const before = archive.fingerprint(days);
  const quoted = new Set(archive.days("quotes"));
  const derived = deriveDays(archive, { to: through }, ["spot"]);
  const observations = new Observations();
  const files = new DataFiles(folder);
  archive.prefetch(days);
  try {
    for (const day of days) {
      onDay?.(day);
      for (const table of OBSERVED) {
        let rows: AnyRow[] = archive.read(table, day);
        if (table === "quotes") {
          await files.add("p2p_leg", day, p2pLeg(rows as Row<"quotes">[]));
          rows = (rows as Row<"quotes">[]).map(publishedQuote);
        }
        observations.add(table, day, rows);
        await files.add(table, day, rows);
      }
      if (!quoted.has(day)) continue;
      const rates = derived.next().value?.rates.spot ?? [];
      await files.add("rates", day, rates);
      await files.add("daily", day, dailyRows(rates, dayStart(through) + DAY));
    }
    // Rates and observations are read separately, so they agree only if nothing landed in between.
    if (archive.fingerprint(covered(archive.days())) !== before) {
      throw new UserError("The archive changed while the release was being written. Run it again.");
    }
    return { files: await files.finish(), observations: observations.digest(), sources: observations.sources };
  } catch (error) {
    await files.abort();
    throw error;
  }
}
