import { cpSync, readFileSync, rmSync } from "node:fs";
// @ts-expect-error Framework ships no types.
import { LoaderResolver } from "@observablehq/framework/dist/loader.js";
import { Output } from "../data/cache/output.js";
import { LOADED_FILES } from "../data/paths.js";
import type { SiteModel } from "../shared/model/site.js";
import { markBuild } from "./destination.js";
import { finishSite } from "./finish.js";
import { prepareRoot } from "./root.js";

/** Prepares the root and has Framework run the data loader. It would reuse output of any age, so that goes first. */
export async function loadModel(): Promise<SiteModel> {
  await prepareRoot(".");
  rmSync("src/.observablehq/cache/data", { recursive: true, force: true });
  const interpreters = { ".ts": [process.execPath, "--import", "tsx"] };
  const output = await new LoaderResolver({ root: "src", interpreters }).find("/data/site.json").load();
  return JSON.parse(readFileSync(`src/${output}`, "utf8"));
}

/** Fills the pages once `observable build` has written them to `folder`. Framework has no hook for that. */
export async function finishAfterBuild(folder: string): Promise<void> {
  const model = await loadModel();
  process.once("beforeExit", () => {
    cpSync(`src/${LOADED_FILES}`, folder, { recursive: true });
    console.log(`filled ${finishSite(new Output(folder), model)} pages in ${folder}`);
    markBuild(folder);
  });
}
