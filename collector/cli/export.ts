import type { Command } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { CURRENCIES, knownCurrencies } from "../../core/currencies/currencies.js";
import { BOARD_NAMES } from "../../core/currencies/venues.js";
import { UsageError } from "../../core/errors.js";
import { EXPORT_TABLE_NAMES, EXPORT_TABLES, REGISTRY } from "../../core/export/export-tables.js";
import { notesOn } from "../../core/export/notes.js";
import { type Chunks, writeToFile, writeToStream } from "../../core/export/output.js";
import { rangeOf } from "../../core/export/range.js";
import { type Query, queryDays, Tally } from "../../core/export/rows.js";
import { DOLLAR_LEGS } from "../../core/methods/dollar-leg.js";
import { didYouMean } from "../../core/suggest.js";
import { encode, encoderFor, FILE_FORMATS } from "../../core/tables/formats.js";
import { dataOption, examples, listOf, oneOf, venueName } from "./options.js";

const FORMATS = [...FILE_FORMATS, "xlsx"] as const;

interface Options extends Pick<Query, "table" | "currencies" | "venues" | "dollarLeg"> {
  data: string;
  from?: string;
  to?: string;
  format?: (typeof FORMATS)[number];
  out?: string;
}

/** Refuses an unknown currency or a misspelt venue, unless the archive has it, as it may have BTC or an import. */
function checkNames(archive: Archive, query: Query): void {
  const table = REGISTRY[query.table].source;
  const absent = (filter: Partial<Query>): boolean =>
    queryDays(archive, { ...query, table, currencies: undefined, venues: undefined, ...filter }).next().done === true;
  const known = knownCurrencies();
  const currency = query.currencies?.find((code) => !known.has(code) && absent({ currencies: [code] }));
  if (currency)
    throw new UsageError(`--currencies: unknown currency "${currency}".${didYouMean(currency, CURRENCIES)}`);
  for (const venue of query.venues ?? []) {
    const hint = BOARD_NAMES.some((name) => name === venue) ? "" : didYouMean(venue, BOARD_NAMES);
    if (hint && absent({ venues: [venue] })) throw new UsageError(`--venues: unknown venue "${venue}".${hint}`);
  }
}

/** Each format loads its libraries only when it is asked for. */
async function chunksOf(
  archive: Archive,
  query: Query,
  format: (typeof FORMATS)[number],
  tally: Tally,
): Promise<Chunks> {
  const schema = EXPORT_TABLES[query.table];
  const batches = queryDays(archive, query, tally);
  if (format !== "xlsx") return encode(await encoderFor(format, schema), batches);
  const { queryWorkbook } = await import("../../core/export/workbook.js");
  const { resolvePublisher } = await import("../../core/export/metadata/publisher.js");
  const { loadSettings } = await import("../../core/settings.js");
  return [await queryWorkbook(archive, query, resolvePublisher(loadSettings()), tally)];
}

async function run({ data, out, format: chosen, from, to, ...filter }: Options): Promise<void> {
  const extension = /\.(\w+?)(\.gz)?$/.exec(out?.toLowerCase() ?? "")?.[1];
  const format = chosen ?? FORMATS.find((name) => name === extension) ?? "csv";
  // Rows that are made and written a few slots at a time cost the garbage collector little, which halves an export to
  // Parquet: 4 s of processor time for a million rows against 9 s, and a year has 17 million. An Arrow file has a record
  // batch for each day, so it needs whole days.
  const inParts = filter.table === "rates" && format !== "arrow";
  const query: Query = { ...filter, ...rangeOf(from, to), now: Date.now(), inParts };
  const path = out === "-" || out === "/dev/stdout" ? undefined : out;
  if (!path && process.stdout.isTTY && format !== "csv" && format !== "json") {
    throw new UsageError(`${format} is binary. Pass --out FILE, or redirect the output.`);
  }
  const archive = new Archive(data);
  checkNames(archive, query);
  const tally = new Tally();
  const chunks = await chunksOf(archive, query, format, tally);
  await (path ? writeToFile(path, chunks) : writeToStream(process.stdout, chunks));
  for (const note of notesOn(archive, query, tally)) console.error(`note: ${note}`);
  if (path) console.error(`Wrote ${tally.rows.toLocaleString("en")} rows of ${query.table} to ${path}.`);
}

export default function exportCommand(command: Command): void {
  command
    .addOption(dataOption())
    .option("--table <name>", EXPORT_TABLE_NAMES.join(", "), oneOf(EXPORT_TABLE_NAMES), "rates")
    .option(
      "--currencies <codes>",
      "only these, such as BOB,ARS",
      listOf((code) => code.toUpperCase()),
    )
    .option("--venues <names>", "only these, such as binance,okx", listOf(venueName))
    .option("--from <when>", "the first UTC day, or a time")
    .option("--to <when>", "the last UTC day, included whole, or a time")
    .option("--dollar-leg <leg>", `the price of USDT in dollars: ${DOLLAR_LEGS.join(", ")}`, oneOf(DOLLAR_LEGS), "spot")
    .option("--format <name>", `${FORMATS.join(", ")} (default: the extension of --out, or csv)`, oneOf(FORMATS))
    .option("--out <file>", "write here instead of the standard output; a name ending in .gz is gzipped")
    .action(run);
  examples(
    command,
    "--currencies BOB,ARS --from 2026-01-01 --to 2026-01-31",
    "--table daily --dollar-leg p2p --format parquet --out daily.parquet",
  );
}
