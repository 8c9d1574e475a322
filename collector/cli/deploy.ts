import { setTimeout as sleep } from "node:timers/promises";
import { type Command, Option } from "commander";
import { UsageError } from "../../core/errors.js";
import { Git } from "../../core/git.js";
import { setOutputs, warn } from "../operate/actions.js";
import { type DeployOptions, deploySite } from "../operate/deploy.js";
import { pushEmptyCommit } from "../operate/empty-commit.js";
import { PagesTimeout } from "../operate/pages.js";
import { originFromEnv } from "../sources/http.js";
import { examples, wholeNumber } from "./options.js";
import { stopSignal } from "./stop.js";

interface Options extends Pick<DeployOptions, "site" | "check"> {
  artifact?: number;
  allowTimeout?: boolean;
  newCommit?: boolean;
}

export default function deploy(command: Command): void {
  const newCommit = "only push an empty commit, so that Pages takes a rebuild of the same files";
  examples(command, "--artifact 123456", "--new-commit")
    .option("--artifact <id>", "the output of actions/upload-pages-artifact", wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option("--site <dir>", "the folder that was uploaded", "dist")
    .option("--no-check", "do not wait for the live latest.json, as for a site behind a login")
    .option("--allow-timeout", "where Pages runs out of time, only warn, and set the output timed_out")
    .addOption(new Option("--new-commit", newCommit).conflicts("artifact"))
    .action(async ({ site, artifact, check, allowTimeout, newCommit }: Options) => {
      const git = new Git(".");
      if (newCommit) {
        const commit = await pushEmptyCommit(git, "Rebuild the site", sleep);
        setOutputs({ commit });
        return console.log(`Pushed ${commit}.`);
      }
      if (!artifact) throw new UsageError("Give --artifact, or --new-commit.");
      const onDeployed = (address: string, commit: string): void => {
        setOutputs({ page_url: address });
        console.log(`Deployed ${commit} to ${address}`);
      };
      const { env } = process;
      const signal = stopSignal();
      const wait = (milliseconds: number): Promise<void> => sleep(milliseconds, undefined, { signal }).catch(() => {});
      try {
        await deploySite({ git, site, artifact, check, env, origin: originFromEnv(), wait, signal, warn, onDeployed });
        if (check) console.log("The live site serves what was built.");
      } catch (error) {
        if (!(allowTimeout && error instanceof PagesTimeout)) throw error;
        setOutputs({ timed_out: true });
        warn(`${error.message} A lean site takes its place, and the whole site is tried again tomorrow.`);
      }
    });
}
