import { accessSync, constants } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { UserError } from "../../core/errors.js";
import { packagePath } from "../../core/package.js";
import { runPreview } from "../../src/build/framework.js";
import { demoArchive } from "./demo.js";
import { dataOption, examples } from "./options.js";
import { portOption } from "./preview.js";
import { stopSignal } from "./stop.js";

export default function (command: Command): void {
  examples(command, "", "--data ../archive --port 8080")
    .addOption(dataOption())
    .addOption(portOption())
    .action(async ({ data, port }: { data: string; port?: number }) => {
      try {
        accessSync(packagePath("src"), constants.W_OK);
      } catch {
        throw new UserError(`The preview writes into ${packagePath("src")}, which is read-only. Run it in a checkout.`);
      }
      const archive = new Archive(data).days("quotes").length > 0 ? data : await demoArchive();
      process.exitCode = await runPreview(resolve(archive), port, stopSignal());
    });
}
