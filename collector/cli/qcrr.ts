import type { Command } from "commander";
import { UserError } from "../../core/errors.js";
import { significant } from "../../core/methods/numbers.js";
import {
  qcrr as fix,
  halfWidths,
  QCRR_MAX_HALF_WIDTH,
  type QcrrOptions,
  type TimedValue,
} from "../../core/methods/qcrr.js";
import { type QrtrOptions, streamOf } from "../../core/methods/qrtr.js";
import { formatTime, SECOND } from "../../core/time.js";
import { readStream, readTape } from "../calculators/read-trades.js";
import type { MarketOptions } from "../calculators/spot-files.js";
import { openUserFile } from "../read/formats/user-file.js";
import { addFileOptions, type ZonedTime, zonedTime } from "./file-options.js";
import { examples, oneOf, wholeNumber } from "./options.js";
import { addMarketOptions, addQrtrOptions, printWarning } from "./spot-options.js";

type Options = MarketOptions & QrtrOptions & QcrrOptions & { at: ZonedTime; values?: string };

async function streamIn(path: string, options: Options): Promise<TimedValue[]> {
  const file = await openUserFile(path, options);
  const column = options.values ?? /^time,(qrtr|value)\r?\n/.exec(file.head)?.[1];
  return column
    ? readStream(file, column, options, printWarning)
    : streamOf(await readTape(file, options, printWarning), options);
}

export default function qcrr(command: Command): void {
  command
    .argument("<file>", "trades, as for qrtr, or the output of qrtr")
    .requiredOption("--at <time>", "the time of the fixing, such as 2026-01-20T16:00:00+09:00", zonedTime)
    .option("--pick <how>", "median or random", oneOf(["median", "random"]), "median")
    .option("--seed <n>", "for --pick random (default: a hash of the window's values)", wholeNumber(0, 2 ** 48 - 1))
    .option("--half-width <seconds>", "the first window's reach either side", wholeNumber(1, QCRR_MAX_HALF_WIDTH), 30)
    .option("--values <column>", "fix this column as it stands, in place of the trades' QRTR");
  addFileOptions(addMarketOptions(addQrtrOptions(command)));
  examples(command, "trades.csv --at 2026-01-20T16:00:00+09:00", "trades.csv --at 2026-01-20T16:00Z --pick random");
  command.action(async (path: string, options: Options) => {
    if (options.seed !== undefined && options.pick !== "random") printWarning("--seed counts only with --pick random.");
    const at = options.at(options.timezone);
    const stream = await streamIn(path, options);
    const end = stream.at(-1)!.time;
    const fixing = fix(stream, at, options);
    if (!fixing) {
      const span = `${formatTime(stream[0]!.time)} to ${formatTime(end)}`;
      const reach = halfWidths(options.halfWidth).at(-1);
      throw new UserError(`no fixing: no value within ${reach} s of ${formatTime(at)}. ${path} runs from ${span}.`);
    }
    const { value, count, halfWidth, ...draw } = fixing;
    const provisional = end < at + halfWidth * SECOND;
    const how = { at: formatTime(at), half_width: halfWidth, provisional, pick: options.pick, ...draw };
    console.log(JSON.stringify({ value: significant(value), count, ...how }, null, 2));
  });
}
