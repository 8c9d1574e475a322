import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { listedSignal, SIGNAL_LIST, type SignalList } from "../../core/answers/signal-list.js";
import { createClient } from "../../core/client/client.js";
import { UserError } from "../../core/errors.js";
import { THRESHOLDS } from "../../core/methods/thresholds.js";
import { DAY, formatTime, parseTime } from "../../core/time.js";
import { currencyCode, dataOption, duration, examples, listOf } from "./options.js";

interface Options {
  data: string;
  site?: string;
  since?: number;
  currencies?: string[];
  json?: boolean;
}

type Found = Pick<SignalList, "time" | "since" | "signals">;

function spanOrTime(text: string): number {
  try {
    return parseTime(text) ?? Math.max(0, Date.now() - duration(text));
  } catch {
    throw new InvalidArgumentError("Expected a span such as 24h or 7d, or a day such as 2026-01-20.");
  }
}

async function fromArchive({ data, currencies }: Options, since: number): Promise<Found> {
  if (!existsSync(data)) throw new UserError(`There is no archive at ${data}. Name one with --data, or use --site.`);
  const { Archive } = await import("../../core/archive/archive.js");
  const { newestSlot, readSignals } = await import("../../core/export/read-signals.js");
  const [archive, now] = [new Archive(data), Date.now()];
  const signals = readSignals(archive, { from: since, to: now, now, currencies, dollarLeg: "spot" }).map(listedSignal);
  const newest = newestSlot(archive);
  return { time: newest === undefined ? null : formatTime(newest), since: formatTime(since), signals };
}

async function fromSite(site: string, { currencies }: Options, since: number): Promise<Found> {
  const { data: list } = SIGNAL_LIST.safeParse(await createClient(site).signals());
  if (!list) throw new UserError(`The signals.json of ${site} is not one that this version can read.`);
  const cut = list.since !== null && Date.parse(list.since) > since;
  if (cut) console.error(`note: signals.json starts at ${list.since}. Earlier signals are in api/v1/signals.csv.`);
  const signals = list.signals.filter(
    ({ time, currency }) => Date.parse(time) >= since && (currencies?.includes(currency) ?? true),
  );
  return { time: list.time, since: cut ? list.since : formatTime(since), signals };
}

async function run(options: Options): Promise<void> {
  const start = Math.floor((options.since ?? Date.now() - DAY) / 1000) * 1000;
  const found = await (options.site === undefined
    ? fromArchive(options, start)
    : fromSite(options.site, options, start));
  // Without these notes, an empty list from missing or stale data would read as a calm market.
  if (found.time === null) console.error("note: There are no rates yet.");
  else if (Date.now() - Date.parse(found.time) > THRESHOLDS.staleAge) {
    console.error(`note: The newest slot is ${found.time}, so nothing is known of the time since.`);
  }
  if (options.json) return console.log(JSON.stringify(found));
  for (const { time, currency, kind, ended, text } of found.signals) {
    // The text may come from a remote site, so control characters are removed before it reaches the terminal.
    console.log([time, currency, kind.padEnd(8), ended ? "ended" : "open ", text].join("  ").replace(/\p{C}/gu, ""));
  }
  if (found.signals.length === 0) console.log(`No signal since ${found.since}.`);
}

export default function (command: Command): void {
  examples(command, "", "--since 7d --currencies ARS,BOB", "--site https://OWNER.github.io/REPOSITORY/ --json")
    .option("--since <span>", "those that began in this span, or since this day or time (default: 24h)", spanOrTime)
    .option("--currencies <codes>", "only these, separated by commas", listOf(currencyCode))
    .option("--json", "print one JSON object")
    .addOption(new Option("--site <url>", "read a published site, instead of the archive").conflicts("data"))
    .addOption(dataOption())
    .action(run);
}
