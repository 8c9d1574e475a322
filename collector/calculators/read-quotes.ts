import { QuoteBoard, type SpotQuote } from "../../core/methods/vwap-quotes.js";
import { denotes } from "../read/cells/units.js";
import { BadValue, shown } from "../read/faults.js";
import type { HeaderMatch } from "../read/layout.js";
import { codeInName } from "../read/names.js";
import type { FileOptions } from "../read/options.js";
import { readTable } from "../read/read-table.js";
import { QUOTE_SCREENS } from "../read/screens.js";
import { reportTally, TIME_COLUMN, type Warn } from "./spot-files.js";

function asset(text: string): string {
  if (/\s/.test(text)) throw new BadValue("has a space in it, and spaces separate the assets of a path.");
  return text.toUpperCase();
}

const amount = { type: "number", range: "non-negative", unitVaries: true } as const;

const COLUMNS = {
  time: TIME_COLUMN,
  exchange: { type: "text", aliases: [["venue"]], parse: (text: string) => text.toLowerCase() },
  base: { type: "text", parse: asset },
  quote: { type: "text", parse: asset },
  bid: { ...amount, skipIfEmpty: true },
  ask: { ...amount, skipIfEmpty: true },
  volume: { ...amount, skipIfEmpty: true, aliases: [["base_volume"]] },
  bid_size: { ...amount, optional: true },
  ask_size: { ...amount, optional: true },
  rank: { ...amount, optional: true },
  type: {
    type: "text",
    optional: true,
    aliases: [["market_type"], ["instrument_type"], ["inst_type"]],
    parse: (text: string) => text.toLowerCase(),
  },
} as const;

const UNITS = { bid: "quote", ask: "quote", volume: "base", bid_size: "base", ask_size: "base" } as const;

/** Each market's latest quote at `at`, or at the file's end. If any row has a rank, unranked venues do not count. */
export async function readQuotes(
  path: string,
  options: FileOptions & { at?: number },
  warn: Warn,
): Promise<SpotQuote[]> {
  const board = new QuoteBoard(options.at);
  let ranked = false;
  let volumeUnit: string | undefined;
  const onHeader = ({ names, positions }: HeaderMatch): void => {
    volumeUnit = codeInName(names[positions.get("volume")!]!);
  };
  const layout = { what: "quotes", columns: COLUMNS, screens: QUOTE_SCREENS, onHeader };
  const tally = await readTable(path, layout, options, (row, { units }) => {
    for (const [name, part] of units || volumeUnit ? Object.entries(UNITS) : []) {
      const unit = units?.[name] ?? (name === "volume" ? volumeUnit : undefined);
      if (unit && !denotes(unit, row[part])) {
        throw new BadValue(`${name} is in ${unit}, and must be in the ${part} asset, ${shown(row[part])}.`);
      }
    }
    ranked ||= row.rank !== undefined;
    board.add({ ...row, bidSize: row.bid_size, askSize: row.ask_size });
  });
  reportTally(path, tally, warn);
  return board.quotes().map((quote) => (ranked ? { ...quote, rank: quote.rank ?? null } : quote));
}
