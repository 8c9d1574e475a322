import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { warn, workflowVariables } from "../operate/actions.js";
import { ensureLink, runLink, workflowsOn } from "../operate/chain.js";
import { GitHub } from "../operate/github.js";
import { originFromEnv } from "../sources/http.js";
import { examples, instant } from "./options.js";

export default function setUp(command: Command): void {
  examples(command, "", "--slot 2026-01-20T12:30:00Z")
    .option(
      "--slot <time>",
      "be the link for this half hour: wait for it, then start a tick and the next link",
      instant,
    )
    .action(async ({ slot }: { slot?: number }) => {
      const variable = workflowVariables(process.env, 'chain runs in a GitHub workflow that may write "actions".');
      const account = { repository: variable("GITHUB_REPOSITORY"), token: variable("GITHUB_TOKEN") };
      const ref = variable("GITHUB_REF_NAME");
      const github = new GitHub({ ...account, origin: originFromEnv() });
      const chain = { workflows: workflowsOn(github, ref), clock: Date.now, wait: sleep, warn };
      if (slot !== undefined) await runLink(chain, slot);
      else if (await ensureLink(chain)) warn("The next half hour had no link, so this run started one.");
      console.log("The next half hour has its link.");
    });
}
