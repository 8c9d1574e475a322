import type { Command } from "commander";
import { loadSettings } from "../../core/settings.js";
import { formatTime } from "../../core/time.js";
import { type BuildOptions, buildSite, DEFAULT_CACHE, DEFAULT_OUT } from "../../src/build/build.js";
import { warn } from "../operate/actions.js";
import { dataOption, examples } from "./options.js";

export default function (command: Command): void {
  examples(command, "", "--out public --base-url https://example.org/rates/")
    .addOption(dataOption())
    .option("--out <dir>", "the site's folder; an earlier build in it is replaced", DEFAULT_OUT)
    .option("--base-url <url>", "the site's public address, for canonical links, the sitemap and link previews")
    .option("--cache <dir>", "where builds keep what they have computed", DEFAULT_CACHE)
    .option("--lean", "leave out every file that the size budget can, as after a deploy that timed out")
    .action(async (options: BuildOptions & { lean?: boolean }) => {
      const settings = { ...loadSettings(), ...(options.lean && { maxSiteMegabytes: 0 }) };
      const built = await buildSite({ ...options, settings, onProgress: console.error });
      for (const warning of built.warnings) warn(warning);
      const currencies = `${built.currencies} ${built.currencies === 1 ? "currency" : "currencies"}`;
      const rates = built.latest === null ? "no rates" : `${currencies} up to ${formatTime(built.latest)}`;
      const size = `${(built.bytes / 1e6).toFixed(1)} MB`;
      console.log(
        `Built ${built.pages} pages in ${options.out} (${size}): ${rates}${built.simulated ? ", simulated" : ""}.`,
      );
    });
}
