import type { Command } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { UsageError, UserError } from "../../core/errors.js";
import { loadSettings } from "../../core/settings.js";
import { recentSignals, sendAlerts, sendTest } from "../operate/alerts.js";
import { dataOption, examples } from "./options.js";

async function run({ data, test }: { data: string; test?: boolean }): Promise<void> {
  const options = { webhooks: loadSettings().alerts, env: process.env, clock: Date.now };
  if (options.webhooks.length === 0) {
    throw new UsageError(
      'No webhook is set. Add one to parallel-fx.config.json, such as "alerts": [{ "format": "ntfy" }].',
    );
  }
  const archive = new Archive(data);
  const { sent, problems } = await (test
    ? sendTest(options)
    : sendAlerts(archive, recentSignals(archive, options), options));
  console.log(`Sent ${sent} ${test ? "test " : ""}${sent === 1 ? "alert" : "alerts"}.`);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
}

export default function (command: Command): void {
  examples(command, "--test")
    .option("--test", "post one test message to each webhook, instead of the signals")
    .addOption(dataOption())
    .action(run);
}
