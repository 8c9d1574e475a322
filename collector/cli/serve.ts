import { once } from "node:events";
import type { Command } from "commander";
import { DEFAULT_OUT } from "../publish/site/build.js";
import { DEFAULT_PORT, serveSite } from "../publish/site/serve.js";
import { examples, wholeNumber } from "./options.js";
import { stopSignal } from "./signals.js";

export default function (command: Command): void {
  examples(command, "", "--out public --port 8080")
    .description("serve a built site on this machine, and print its address")
    .option("--out <dir>", "the site's folder", DEFAULT_OUT)
    .option("--port <n>", `the port (default: ${DEFAULT_PORT}, or the next that is free)`, wholeNumber(0, 65535))
    .option("--base <path>", "serve under this path, as GitHub Pages does a project's site", "/")
    .action(async ({ out, port, base }: { out: string; port?: number; base: string }) => {
      const stop = stopSignal();
      const site = await serveSite({ dir: out, port, base });
      console.log(site.url);
      if (!stop.aborted) await once(stop, "abort");
      await site.close();
    });
}
