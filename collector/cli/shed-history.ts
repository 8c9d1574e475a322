import type { Command } from "commander";
import { Git } from "../../core/git.js";
import { planShed, shed } from "../operate/shed.js";
import { examples } from "./options.js";

export default function shedHistory(command: Command): void {
  examples(command, "", "--yes")
    .option("--yes", "do it, and force-push to origin; without this flag it only says what it would do")
    .action(({ yes }: { yes?: boolean }) => {
      const git = new Git(".");
      const plan = planShed(git);
      if (yes) shed(git, plan);
      const tags = plan.moves.filter(({ ref }) => ref.startsWith("refs/tags/")).length;
      const what = `${plan.commits} commits of data on ${plan.branch} by one, and ${tags} tags by tags of the same files`;
      console.log(yes ? `Replaced ${what}.` : `Would replace ${what}. Add --yes to do it.`);
      if (plan.otherBranches.length > 0) {
        console.error(`These branches keep the old history until they are deleted: ${plan.otherBranches.join(", ")}.`);
      }
    });
}
