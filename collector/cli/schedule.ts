import type { Command } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { seal } from "../../core/archive/seal.js";
import { messageOf, UserError } from "../../core/errors.js";
import { runSchedule } from "../collect/schedule.js";
import { tick } from "../operate/tick.js";
import { duration, examples } from "./options.js";
import { addPassOptions, type PassFlags, passOptions, reportedPass } from "./pass-options.js";
import { stopSignal } from "./stop.js";

export default function schedule(command: Command): void {
  examples(command, "--for 5h", "--push");
  addPassOptions(command)
    .option("--for <span>", "start no pass after this long, such as 5h (default: run until stopped)", duration)
    .option("--push", "commit and push each slot, as tick does")
    .action(async (flags: PassFlags & { for?: number; push?: boolean }) => {
      const options = passOptions(flags, stopSignal());
      const { data } = flags;
      const archive = new Archive(data);
      const collect = (into: Archive): Promise<unknown> => reportedPass(into, options);
      const pass = async (): Promise<unknown> => {
        if (!flags.push) return collect(archive).then(() => seal(archive, Date.now()));
        const { problems } = await tick({ data, clock: Date.now, collect });
        if (problems.length > 0) throw new UserError(problems.join("\n"));
      };
      await runSchedule(pass, {
        ...options,
        until: Date.now() + (flags.for ?? Number.POSITIVE_INFINITY),
        onError: (error) => console.error(`error: ${messageOf(error)}`),
      });
    });
}
