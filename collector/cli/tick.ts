import type { Command } from "commander";
import type { Archive } from "../../core/archive/archive.js";
import { UserError } from "../../core/errors.js";
import { loadSettings } from "../../core/settings.js";
import { MINUTE } from "../../core/time.js";
import type { LogEntry } from "../collect/context.js";
import { endOnWholePass } from "../collect/schedule.js";
import { setOutputs, warn } from "../operate/actions.js";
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
      const run = { data: flags.data, clock, signal, patience: flags.pushFor ?? 5 * MINUTE };
      const webhooks = loadSettings().alerts;
      const results: TickResult[] = [];
      const note = (result: TickResult): void => {
        results.push(result);
        const any = (key: "pushed" | "changed" | "unsentChanged"): boolean => results.some((each) => each[key]);
        setOutputs({ pushed: any("pushed"), changed: any("changed"), unsent_changed: any("unsentChanged") });
      };
      await endOnWholePass(async () => {
        let log: readonly LogEntry[] = [];
        const collect = async (into: Archive): Promise<void> => {
          ({ log } = await reportedPass(into, options));
        };
        const result = await tick({ ...run, collect });
        console.log(result.pushed ? "Pushed." : "Nothing was pushed.");
        note(result);
        // Alerts are skipped after a failed push: the record that they were sent could be lost, and they would repeat.
        if (webhooks.length > 0 && !signal.aborted && (result.pushed || result.problems.length === 0)) {
          const { alertAfterTick } = await import("../operate/alerts.js");
          const alerts = await alertAfterTick(run, { webhooks, env: process.env, clock, signal });
          if (alerts.sent > 0) console.log(`Alerts sent: ${alerts.sent}.`);
          for (const problem of alerts.problems) warn(`${problem} The next run tries again.`);
          if (alerts.tick) note(alerts.tick);
        }
        return log;
      }, options);
      const problems = [...new Set(results.flatMap((result) => result.problems))];
      if (problems.length > 0) throw new UserError(problems.join("\n"));
    });
}
