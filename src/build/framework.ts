import { fork } from "node:child_process";
import { once } from "node:events";
import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { UserError } from "../../core/errors.js";
import { packagePath } from "../../core/package.js";
import { ARCHIVE_VARIABLE, type BuiltFacts, JOB_VARIABLE, type SiteRequest } from "../data/job.js";
import { MODULES } from "./names.js";

const FRAMEWORK_COMMAND = createRequire(import.meta.url).resolve("@observablehq/framework/dist/bin/observable.js");

/** A build makes millions of short-lived rows. With this much room for new objects, a day's rows mostly die there. */
const YOUNG_HEAP = "--max-semi-space-size=128";

/**
 * Copies the project for Framework, which writes inside its root, while an installed package may be read-only. The
 * copy's config file imports the package's own.
 */
function copyProject(folder: string): void {
  const filter = (path: string): boolean => ![".observablehq", MODULES].includes(basename(path));
  cpSync(packagePath("src"), join(folder, "src"), { recursive: true, filter });
  const config = `import { load } from ${JSON.stringify(pathToFileURL(packagePath("bin/load.js")))};
export default (await load("observablehq.config")).default;`;
  writeFileSync(join(folder, "observablehq.config.js"), config);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
}

/** Runs `observable build` on a copy of the project in `folder`, which leaves the finished site in `folder/dist`. */
export async function runBuild(folder: string, request: SiteRequest, log: (line: string) => void): Promise<BuiltFacts> {
  copyProject(folder);
  const child = fork(FRAMEWORK_COMMAND, ["build"], {
    cwd: folder,
    execArgv: [...process.execArgv, YOUNG_HEAP],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
    env: { ...process.env, [JOB_VARIABLE]: JSON.stringify(request) },
  });
  const reports: BuiltFacts[] = [];
  child.on("message", (facts: BuiltFacts) => reports.push(facts));
  createInterface(child.stderr!).on("line", log);
  const [code, signal] = await once(child, "close");
  if (code === 0 && reports[0]) return reports[0];
  throw new UserError(`The build ended with ${signal ?? `code ${code}`}, so the site is unchanged.`);
}

/** Runs `observable preview` in the package's own folder, on an archive, until `stop`. Returns its exit code. */
export async function runPreview(data: string, port: number | undefined, stop: AbortSignal): Promise<number> {
  const flags = ["--no-open", ...(port === undefined ? [] : ["--port", String(port)])];
  const env = { ...process.env, [ARCHIVE_VARIABLE]: data };
  const child = fork(FRAMEWORK_COMMAND, ["preview", ...flags], { cwd: packagePath(), env });
  stop.addEventListener("abort", () => child.kill());
  const [code] = await once(child, "close");
  return code ?? 0;
}
