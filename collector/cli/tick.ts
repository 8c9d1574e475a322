import type { Command } from "commander";
import type { Archive } from "../../core/archive/archive.js";
import { UserError } from "../../core/errors.js";
import { MINUTE } from "../../core/time.js";
import type { LogEntry } from "../collect/context.js";
import { endOnWholePass } from "../collect/schedule.js";
import { setOutputs } from "../operate/actions.js";
import { type TickResult, tick } from "../operate/tick.js";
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
      const patience = flags.pushFor ?? 5 * MINUTE;
      const results: TickResult[] = [];
      await endOnWholePass(async () => {
        let log: readonly LogEntry[] = [];
        const collect = async (into: Archive): Promise<void> => {
          ({ log } = await reportedPass(into, options));
        };
        const result = await tick({ data: flags.data, clock, signal, patience, collect });
        console.log(result.pushed ? "Pushed." : "Nothing was pushed.");
        results.push(result);
        const any = (key: "pushed" | "changed" | "unsentChanged"): boolean => results.some((each) => each[key]);
        setOutputs({ pushed: any("pushed"), changed: any("changed"), unsent_changed: any("unsentChanged") });
        return log;
      }, options);
      const problems = [...new Set(results.flatMap((result) => result.problems))];
      if (problems.length > 0) throw new UserError(problems.join("\n"));
    });
}
