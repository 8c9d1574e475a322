import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { join } from "node:path";
import { BIN, type Figure, type Measured, measure, type measureCli } from "./harness.js";

/** The code behind each group of files, as `module function`. A sample counts where any of its callers matches. */
const WRITERS = {
  rates: /\/api\/(rate-files|currency-history|openapi|json-schemas)\.js |\/core\/client\//,
  tables:
    /\/api\/(history-files|series-files|listing)\.js |\/xlsx\.js |write-excel-file|hyparquet| (plainArrow|referenceRows|referenceCsv|referenceMonth)$/,
  signals: /\/(core|src)\/\S*(signal|board-days|first-officials|model\/watch|components\/monitor)/,
};

/** The seconds that a CPU profile spent under some frames. */
function secondsUnder({ nodes, samples = [], timeDeltas = [] }: Profiler.Profile, frames: RegExp): number {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const under = new Set<number>();
  const visit = ({ id, callFrame, children = [] }: Profiler.ProfileNode, inside: boolean): void => {
    if (inside || frames.test(`${callFrame.url} ${callFrame.functionName}`)) under.add(id);
    for (const child of children) visit(byId.get(child)!, under.has(id));
  };
  visit(nodes[0]!, false);
  return samples.reduce((sum, id, i) => sum + (under.has(id) ? timeDeltas[i]! : 0), 0) / 1e6;
}

/**
 * What the API's files and the signals add to one rebuild of a built folder, from its own profile. Two builds, with and without them, would
 * differ by more from noise than by 5%.
 */
export async function apiShareFigures(
  folder: string,
  rebuild: (run: typeof measureCli) => Promise<Measured>,
): Promise<Figure[]> {
  const profiles = join(folder, "profiles");
  const days = join(folder, "dist/api/v1/days");
  // The index comes last, and the newest day before it.
  const closed = (): string[] =>
    readdirSync(days)
      .sort()
      .slice(0, -2)
      .map((name) => `${name} ${statSync(join(days, name)).mtimeMs}`);
  const before = new Set(closed());
  mkdirSync(profiles);
  const flags = ["--cpu-prof", `--cpu-prof-dir=${profiles}`];
  const { seconds } = await rebuild((args, options) => measure(process.execPath, [...flags, BIN, ...args], options));
  const read = readdirSync(profiles).map((name) => JSON.parse(readFileSync(join(profiles, name), "utf8")));
  const growth = (frames: RegExp): number => {
    const spent = read.reduce((sum, profile) => sum + secondsUnder(profile, frames), 0);
    if (spent === 0) throw new Error(`The profile has no frame that matches ${frames}.`);
    return seconds / (seconds - spent);
  };
  return [
    { name: "rebuild after one slot, profiled", value: seconds, unit: "s" },
    {
      name: "over that without rates.json, days, bases and OpenAPI",
      value: growth(WRITERS.rates),
      unit: "×",
      atMost: 1.05,
    },
    {
      name: "over that without the panels, workbooks and other new tables",
      value: growth(WRITERS.tables),
      unit: "×",
      atMost: 1.1,
    },
    { name: "over that without signals and the monitor", value: growth(WRITERS.signals), unit: "×", atMost: 1.1 },
    {
      name: "files of closed days made again",
      value: closed().filter((day) => !before.has(day)).length,
      unit: "",
      atMost: 0,
    },
  ];
}
