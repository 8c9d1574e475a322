import type { Command } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { UserError } from "../../core/errors.js";
import { examples, instant } from "./options.js";
import { addPassOptions, type PassFlags, passOptions, reportedPass } from "./pass-options.js";
import { stopSignal } from "./stop.js";

export default function collect(command: Command): void {
  examples(command, "--currencies BOB,ARS");
  addPassOptions(command)
    .option("--at <time>", "collect as if it were this time; only with PARALLEL_FX_ORIGIN", instant)
    .action(async (flags: PassFlags) => {
      const options = passOptions(flags, stopSignal());
      const { appended, alreadyWhole, log } = await reportedPass(new Archive(flags.data), options);
      // Rows that another run stored first still mean that the boards were read.
      if (appended.quotes.added + appended.quotes.existing > 0 || alreadyWhole) return;
      const cause =
        log.find((entry) => entry.currency && entry.cause)?.cause ?? log.find((entry) => entry.cause)?.cause;
      throw new UserError(`No quote was stored (${cause}). "parallel-fx doctor" tries each source.`);
    });
}
