import type { Command } from "commander";
import { writeToStream } from "../../core/export/output.js";
import { changesCsv } from "../release/diff.js";
import { versionIn } from "../release/previous.js";
import { examples } from "./options.js";

export default function diff(command: Command): void {
  examples(command, "release release-r1")
    .argument("<a>", "the folder of the older release")
    .argument("<b>", "the folder of the newer release")
    .action(async (a: string, b: string) => {
      const note = (text: string): void => console.error(`note: ${text}`);
      const [older, newer] = [versionIn(a), versionIn(b)];
      if (older.through !== newer.through) {
        note(
          `${older.version} and ${newer.version} end on different days, so each value between those days is listed.`,
        );
      }
      await writeToStream(process.stdout, changesCsv(a, b, note));
    });
}
