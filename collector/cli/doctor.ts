import type { Command } from "commander";
import { chosenPublishers } from "../../core/currencies/publishers.js";
import { BOARD_NAMES } from "../../core/currencies/venues.js";
import { UserError } from "../../core/errors.js";
import { loadSettings } from "../../core/settings.js";
import { addToRunPage, warn } from "../operate/actions.js";
import { diagnose } from "../operate/doctor.js";
import { originFromEnv } from "../sources/http.js";
import { recorder } from "../sources/recording.js";
import { examples } from "./options.js";

export default function doctor(command: Command): void {
  examples(command, "--record replies")
    .option("--record <dir>", "keep the raw replies there, without advertisers' identities")
    .action(async ({ record }: { record?: string }) => {
      const { venues, series, currencies, requestEachSize } = loadSettings();
      const off: string[] = BOARD_NAMES.filter((name) => !venues.includes(name));
      const origin = originFromEnv();
      if (origin) console.error(`These answers are from the stand-in at ${origin}, not from the real sources.`);
      const http = { origin, onReply: record ? recorder(record) : undefined };
      const findings = await diagnose(
        http,
        Date.now(),
        undefined,
        chosenPublishers(series, currencies),
        requestEachSize,
      );
      const lines = findings.flatMap(({ source, what, words, notes }) => [
        `${source.padEnd(16)}${what.padEnd(20)}${words}${off.includes(source) ? " [switched off]" : ""}`,
        ...notes.map((note) => `  ${note}`),
      ]);
      console.log(lines.join("\n"));
      addToRunPage(`What the sources answer ${origin ? "from a stand-in" : "this runner"}`, lines);
      const failures = findings.filter(({ source, failure }) => failure && !off.includes(source));
      for (const { source, what } of failures.filter(({ optional }) => optional)) {
        warn(`${source} failed for the ${what}. Our own rates do not depend on that.`);
      }
      const failed = new Set(failures.filter(({ optional }) => !optional).map(({ source }) => source));
      if (failed.size > 0) throw new UserError(`These sources do not work from here: ${[...failed].join(", ")}.`);
    });
}
