import type { Command } from "commander";
import { writeToStream } from "../../core/export/output.js";
import { significant } from "../../core/methods/numbers.js";
import { type QrtrOptions, qrtrOfTape } from "../../core/methods/qrtr.js";
import { formatNumber } from "../../core/tables/csv.js";
import { formatTime } from "../../core/time.js";
import { readTape } from "../calculators/read-trades.js";
import type { MarketOptions } from "../calculators/spot-files.js";
import { addFileOptions } from "./file-options.js";
import { examples } from "./options.js";
import { addMarketOptions, addQrtrOptions, printWarning } from "./spot-options.js";

const CHUNK_CHARACTERS = 60_000;

function* csvOf(times: Float64Array, values: Float64Array): Generator<string> {
  let text = "time,qrtr\n";
  for (let i = 0; i < times.length; i++) {
    text += `${formatTime(times[i]!)},${formatNumber(significant(values[i]!))}\n`;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield text;
    text = "";
  }
  yield text;
}

export default function qrtr(command: Command): void {
  command.argument("<file>", "trades with time, price and size: a table in any usual format, or - for stdin");
  examples(
    addFileOptions(addMarketOptions(addQrtrOptions(command))),
    "trades.csv.gz",
    "trades.json --lambda 0.05 --window 3600",
  );
  command.action(async (path: string, options: MarketOptions & QrtrOptions) => {
    const tape = await readTape(path, options, printWarning);
    await writeToStream(process.stdout, csvOf(tape.time, qrtrOfTape(tape, options)));
  });
}
