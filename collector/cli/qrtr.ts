import { once } from "node:events";
import type { Command } from "commander";
import { type QrtrOptions, qrtrOfTape } from "../../core/methods/qrtr.js";
import { qrtrCsv } from "../calculators/qrtr-csv.js";
import { readTape } from "../calculators/read-trades.js";
import type { MarketOptions } from "../calculators/spot-files.js";
import { addFileOptions } from "./file-options.js";
import { examples } from "./options.js";
import { addMarketOptions, addQrtrOptions, printWarning } from "./spot-options.js";

export default function qrtr(command: Command): void {
  command.argument("<file>", "trades with time, price and size: a table in any usual format, or - for stdin");
  examples(
    addFileOptions(addMarketOptions(addQrtrOptions(command))),
    "trades.csv.gz",
    "trades.json --lambda 0.05 --window 3600",
  );
  command.action(async (path: string, options: MarketOptions & QrtrOptions) => {
    const tape = await readTape(path, options, printWarning);
    for (const bytes of qrtrCsv(tape.time, qrtrOfTape(tape, options))) {
      if (!process.stdout.write(bytes)) await once(process.stdout, "drain");
    }
  });
}
