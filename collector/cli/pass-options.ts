import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import type { Archive } from "../../core/archive/archive.js";
import { chosenPublishers } from "../../core/currencies/publishers.js";
import { BOARD_NAMES } from "../../core/currencies/venues.js";
import { UsageError } from "../../core/errors.js";
import { packagePath } from "../../core/package.js";
import { loadSettings } from "../../core/settings.js";
import { type PassOptions, type PassResult, runPass } from "../collect/pass.js";
import { clockFrom, nextStart, waitUntil } from "../collect/schedule.js";
import { summarise } from "../collect/summary.js";
import { FAILURES } from "../sources/failure.js";
import { originFromEnv } from "../sources/http.js";
import { recorder } from "../sources/recording.js";
import { currencyCode, dataOption, listOf, oneOf, positiveNumber, wholeNumber } from "./options.js";

/** The flags that `collect`, `schedule` and `tick` share. */
export interface PassFlags extends Partial<Pick<PassOptions, "currencies" | "sizes" | "venues" | "rate">> {
  data: string;
  record?: string;
  at?: number;
}

export function addPassOptions(command: Command): Command {
  return command
    .addOption(dataOption())
    .option("--currencies <codes>", "only these, and USD (default: all)", listOf(currencyCode))
    .option("--sizes <dollars>", "order sizes (default: the nine from 10 to 20000)", listOf(wholeNumber(1, 1e7)))
    .option(
      "--venues <names>",
      `boards among ${BOARD_NAMES.join(", ")} (default: binance,okx)`,
      listOf(oneOf(BOARD_NAMES)),
    )
    .option("--rate <n>", "requests a second to each board (default: 1.5 to Binance, 2 to the others)", positiveNumber)
    .option("--record <dir>", "keep the raw replies there, without advertisers' identities");
}

function isDefaultArchive(data: string): boolean {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  return ["data", packagePath("data")].map(real).includes(real(data));
}

/** A pass's options. A flag overrides the settings file, which overrides the default. */
export function passOptions(flags: PassFlags, signal: AbortSignal): PassOptions & { signal: AbortSignal } {
  const settings = loadSettings();
  const origin = originFromEnv();
  if (flags.at !== undefined && !origin) {
    throw new UsageError("--at needs PARALLEL_FX_ORIGIN: the real upstreams can only be read as they are now.");
  }
  if (origin && isDefaultArchive(flags.data)) {
    throw new UsageError(
      "PARALLEL_FX_ORIGIN is set, and data/ is for real observations. Give another folder with --data.",
    );
  }
  return {
    currencies: flags.currencies ?? settings.currencies,
    sizes: flags.sizes ?? settings.sizes,
    venues: flags.venues ?? settings.venues,
    publishers: chosenPublishers(settings.series, flags.currencies ?? settings.currencies),
    rate: flags.rate ?? settings.rate,
    requestEachSize: settings.requestEachSize,
    http: { origin, onReply: flags.record ? recorder(flags.record) : undefined },
    clock: flags.at === undefined ? Date.now : clockFrom(flags.at),
    signal,
  };
}

/** Runs a pass, with a progress line on a terminal, and prints its summary. */
export async function reportedPass(
  archive: Archive,
  options: PassOptions & { signal: AbortSignal },
): Promise<PassResult> {
  const start = nextStart(options.clock());
  if (start > options.clock()) console.error("This slot is all but over. Waiting for the next.");
  await waitUntil(start, options);
  const counts = new Map<string, string>();
  const show = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r${text}\x1b[K`);
  const onProgress = (venue: string, done: number, total: number): void => {
    counts.set(venue, `${venue} ${done}/${total}`);
    show(`Collecting currencies: ${[...counts.values()].join(", ")}`);
  };
  const onWait: PassOptions["onWait"] = (board, cause, wait) => {
    show("");
    console.error(
      `${board} ${FAILURES[cause.kind]} (${cause.detail}). Waiting ${Math.round(wait / 1000)} s to try again.`,
    );
  };
  show("Collecting…");
  const result = await runPass(archive, { ...options, onProgress, onWait }).finally(() => show(""));
  console.log(summarise(result));
  return result;
}
