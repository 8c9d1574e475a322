import type { Command } from "commander";
import { UserError } from "../../core/errors.js";
import { MINUTE } from "../../core/time.js";
import { setOutputs } from "../operate/actions.js";
import { tick } from "../operate/tick.js";
import { duration, examples, instant } from "./options.js";
import { addPassOptions, type PassFlags, passOptions, reportedPass } from "./pass-options.js";
import { stopSignal } from "./stop.js";

export default function setUp(command: Command): void {
  examples(command, "");
  addPassOptions(command)
    .option("--at <time>", "run as if it were this time; only with PARALLEL_FX_ORIGIN", instant)
    .option("--push-for <span>", "keep trying a failed push for this long (default: 5m)", duration)
    .action(async (flags: PassFlags & { pushFor?: number }) => {
      const options = passOptions(flags, stopSignal());
      const { clock, signal } = options;
      const { pushed, changed, unsentChanged, problems } = await tick({
        data: flags.data,
        clock,
        signal,
        patience: flags.pushFor ?? 5 * MINUTE,
        collect: (into) => reportedPass(into, options),
      });
      console.log(pushed ? "Pushed." : "Nothing was pushed.");
      setOutputs({ pushed, changed, unsent_changed: unsentChanged });
      if (problems.length > 0) throw new UserError(problems.join("\n"));
    });
}
