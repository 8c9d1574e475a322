import { type Command, InvalidArgumentError } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { reasonOf } from "../../core/archive/corrections.js";
import type { Imported } from "../../core/archive/import-rows.js";
import { SERIES_KINDS } from "../../core/currencies/publishers.js";
import { UsageError } from "../../core/errors.js";
import { SIDES } from "../../core/methods/quote.js";
import { loadSettings } from "../../core/settings.js";
import { FORMULA } from "../../core/tables/csv.js";
import { SECOND } from "../../core/time.js";
import type { ImportPlan } from "../import/import-plan.js";
import type { AdImport } from "../import/plan-ads.js";
import type { SeriesImport } from "../import/plan-series.js";
import { addFileOptions, buyMeansOption, type ZonedTime, zonedTime } from "./file-options.js";
import { currencyCode, dataOption, duration, examples, oneOf, positiveNumber, venueName } from "./options.js";

const CONTENTS = ["ads", "official", "series"] as const;

type Flags = Omit<AdImport & Partial<SeriesImport>, "sizes" | "replace" | "time"> & {
  data: string;
  as: (typeof CONTENTS)[number];
  time?: ZonedTime;
  dryRun?: boolean;
  replace?: boolean;
  reason?: string;
};

/** The flags that go with only some values of `--as`. */
const ONLY_FOR: Partial<Record<keyof Flags, readonly Flags["as"][]>> = {
  buyMeans: ["ads"],
  side: ["ads"],
  time: ["ads"],
  passGap: ["ads"],
  wholeBook: ["ads"],
  unit: ["official", "series"],
  invert: ["official", "series"],
  per: ["official", "series"],
  home: ["official", "series"],
  publisher: ["official", "series"],
  series: ["official", "series"],
  kind: ["series"],
  license: ["series"],
};

function passGap(text: string): number {
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) * SECOND : duration(text);
}

function seriesName(text: string): string {
  if (/^[a-z0-9][a-z0-9_-]{0,39}$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError("Expected up to 40 letters, digits, - and _, such as blue or black-market.");
}

function credit(text: string): string {
  const line = text.trim();
  if (/^[^\p{Cc}]{1,200}$/u.test(line) && !FORMULA.test(line)) return line;
  throw new InvalidArgumentError("Expected one line of up to 200 characters that does not start with =, +, - or @.");
}

function checkFlags(flags: Flags): void {
  for (const [name, contents] of Object.entries(ONLY_FOR)) {
    if (flags[name as keyof Flags] === undefined || contents.includes(flags.as)) continue;
    const flag = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    throw new UsageError(`--${flag} goes with --as ${contents.join(" or ")}.`);
  }
  if (flags.replace && flags.reason === undefined)
    throw new UsageError("--replace needs --reason, which is published with the data.");
  if (!flags.replace && flags.reason !== undefined) throw new UsageError("--reason goes with --replace.");
}

async function planFor(files: readonly string[], flags: Flags): Promise<ImportPlan> {
  const archive = new Archive(flags.data);
  const options = { ...flags, replace: flags.reason === undefined ? undefined : reasonOf(flags.reason) };
  if (flags.as === "ads") {
    const { planAds } = await import("../import/plan-ads.js");
    return planAds(archive, files, { ...options, sizes: loadSettings().sizes, time: flags.time?.(flags.timezone) });
  }
  const { planOfficial, planSeries } = await import("../import/plan-series.js");
  if (flags.as === "official") return planOfficial(archive, files, options);
  const { series, kind, publisher } = flags;
  if (series && kind && publisher) return planSeries(archive, files, { ...options, series, kind, publisher });
  throw new UsageError("--as series needs --series, --kind and --publisher.");
}

function outcome(
  { read, rows }: ImportPlan,
  { added, existing, differing, replaced, withdrawn, correction }: Imported,
): string[] {
  const lines = [`Read ${read}: stored ${added} new ${rows}; ${existing} were already stored.`];
  if (differing > 0) {
    lines.push(
      `${differing} of those differ from the file's, and stay as they are. --replace --reason TEXT supersedes them.`,
    );
  }
  if (withdrawn > 0)
    lines.push(`${withdrawn} stay withdrawn: see "parallel-fx withdraw --undo", or pass --replace --reason TEXT.`);
  if (correction) lines.push(`Replaced ${replaced} stored ${rows}, as correction ${correction}.`);
  return lines;
}

export default function importFiles(command: Command): void {
  examples(
    command,
    "ads.csv.gz --dry-run",
    "ads.xlsx --venue okx --currency BOB --timezone America/La_Paz --columns time=fecha,price=precio",
    'ads.csv --replace --reason "The first import had its sides swapped"',
    "DEXMXUS.csv --as official --currency MXN",
    "eurofxref-hist.zip --as official --per EUR",
    'toman.csv --as series --series bazaar --currency IRR --kind cash --publisher "My notes" --unit 10',
  );
  command
    .argument("<files...>", "ads (time,currency,side,price,min_amount,max_amount[,available]) or rates (date,rate)")
    .addOption(dataOption())
    .option("--as <contents>", "ads, official (rates) or series", oneOf(CONTENTS), "ads")
    .option("--dry-run", "print what would be used and the first rates, and store nothing")
    .option("--replace", "supersede stored rows that differ; needs --reason")
    .option("--reason <text>", "why rows are replaced; it is published with the data")
    .option("--currency <code>", "the currency of a file with no such column; otherwise the one to keep", currencyCode)
    .option("--venue <name>", "the board that the ads are from (default: the file's own, or binance)", venueName)
    .option("--side <side>", "bid or ask, for a file of one side; otherwise the one to keep", oneOf(SIDES))
    .option("--time <time>", "the moment of a file of ads with no such column", zonedTime)
    .addOption(buyMeansOption())
    .option("--pass-gap <seconds>", "stamps at most this far apart are one pass (default: by the evidence)", passGap)
    .option("--whole-book", "the file holds every ad of each side, so their number is the board's own count")
    .option("--series <name>", "the name of the series, and the one to keep where the file has several", seriesName)
    .option("--kind <kind>", `the series' market: ${SERIES_KINDS.join(", ")}`, oneOf(SERIES_KINDS))
    .option("--publisher <text>", "who published the rates", credit)
    .option("--license <id>", "the series' licence, such as CC-BY-4.0", credit)
    .option("--unit <n>", "how many ISO units the file's unit is: 10 for toman", positiveNumber)
    .option("--invert", "the file gives dollars per unit")
    .option(
      "--per <code>",
      "the file gives each currency, USD too, per unit of this one, as the ECB does per EUR",
      currencyCode,
    )
    .option(
      "--home <code>",
      "the file is a bank's own table: this currency per foreign unit, USD among them",
      currencyCode,
    );
  addFileOptions(command).action(async (files: string[], flags: Flags) => {
    checkFlags(flags);
    const plan = await planFor([...new Set(files)], flags);
    for (const warning of plan.warnings) console.error(`warning: ${warning}`);
    const result = flags.dryRun
      ? [`Read ${plan.read}. This is a dry run, and stores nothing. The first rates would be:`, ...plan.preview()]
      : outcome(plan, await plan.store());
    console.log(
      [...result, ...plan.notes, plan.tally.columnsSentence() ?? [], plan.tally.rowsSentence()].flat().join("\n"),
    );
  });
}
