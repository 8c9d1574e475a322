import { readFileSync, rmSync } from "node:fs";
// @ts-expect-error Framework ships no types.
import { LoaderResolver } from "@observablehq/framework/dist/loader.js";
import { packagePath } from "../../core/package.js";
import type { LoadedSite } from "../data/job.js";

/** How Framework starts a data loader. Its default, `tsx`, is not on the path of an installed package. */
const INTERPRETERS = { ".ts": [process.execPath, ...process.execArgv, packagePath("bin/data-loader.js")] };

/** Has Framework run the data loader. It would reuse earlier output of any age, so that is removed first. */
export async function runLoader(): Promise<LoadedSite> {
  rmSync("src/.observablehq/cache/data", { recursive: true, force: true });
  const loader = new LoaderResolver({ root: "src", interpreters: INTERPRETERS }).find("/data/site.json");
  const output = await loader.load().catch((error: Error) => {
    // With code 1, the loader has printed the cause itself.
    if (!error.message.endsWith("code 1")) console.error(`error: ${error.message}`);
    process.exit(1);
  });
  return JSON.parse(readFileSync(`src/${output}`, "utf8"));
}
