import type { Command } from "commander";
import { UserError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { significant } from "../../core/methods/numbers.js";
import { type DroppedQuote, vwap as graphOf } from "../../core/methods/vwap.js";
import { formatNumber, formatText } from "../../core/tables/csv.js";
import { formatTime } from "../../core/time.js";
import { readQuotes } from "../calculators/read-quotes.js";
import { someOf } from "../read/faults.js";
import type { FileOptions } from "../read/options.js";
import { addFileOptions, type ZonedTime, zonedTime } from "./file-options.js";
import { examples } from "./options.js";
import { printWarning } from "./spot-options.js";

const REASONS: Record<DroppedQuote["reason"], string> = {
  not_spot: "not spot",
  not_legitimate: "no rank",
  spread: "spread outside 0 to 67%",
  stale: "older than 5 min 1 s",
  no_volume: "no volume",
  outranked: "a better rank lists the pair",
  outlier: "beyond 3 sigma",
};

export default function vwap(command: Command): void {
  command
    .argument("<file>", "quotes: time,exchange,base,quote,bid,ask,volume[,bid_size,ask_size,rank,type]")
    .option("--at <time>", "the moment to price (default: the newest quote's time)", zonedTime);
  examples(addFileOptions(command), "quotes.csv", "quotes.csv.gz --at 2026-01-20T16:00:00Z");
  command.action(async (path: string, options: FileOptions & { at?: ZonedTime }) => {
    const at = options.at?.(options.timezone);
    const quotes = await readQuotes(path, { ...options, at }, printWarning);
    if (quotes.length === 0) throw new UserError(`every quote of ${path} is later than ${formatTime(at!)}.`);
    const { rates, dropped } = graphOf(quotes, { at });
    for (const [reason, group] of groupBy(dropped, ({ reason }) => reason)) {
      const markets = group.map(({ quote }) => `${quote.exchange} ${quote.base}/${quote.quote}`);
      printWarning(`left out (${REASONS[reason]}): ${someOf(markets)}.`);
    }
    if (rates.length === 1) throw new UserError(`no usable quote of ${path} involves USD, so no asset has a rate.`);
    const unreached = new Set(quotes.flatMap(({ base, quote }) => [base, quote]));
    for (const { asset } of rates) unreached.delete(asset);
    if (unreached.size > 0) printWarning(`no path from USD, so no rate: ${someOf([...unreached].sort())}.`);
    const lines = rates.map(({ asset, usd, path }) =>
      [formatText(asset), formatNumber(significant(usd)), formatText(path.join(" "))].join(","),
    );
    console.log(["asset,usd,path", ...lines].join("\n"));
  });
}
