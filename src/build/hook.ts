import { reportFailure } from "../../core/errors.js";
import { runLoader } from "./loader.js";
import { prepareRoot } from "./root.js";

/**
 * Our part of `observable build`. The data loader runs while Framework bundles the pages. Framework has no hook for
 * the end of a build, so the pages in `folder` are filled when its process runs out of work.
 */
export async function hookIntoBuild(folder: string): Promise<void> {
  const loading = runLoader();
  const [{ finishSite }] = await Promise.all([import("./finish.js"), prepareRoot()]);
  process.once("beforeExit", async () => {
    try {
      const built = await finishSite(folder, await loading);
      console.log(`filled ${built.pages} pages in ${folder}`);
      // `parallel-fx build` is listening, if it started this process.
      process.send?.(built);
    } catch (error) {
      process.exitCode = reportFailure(error);
    }
  });
}
