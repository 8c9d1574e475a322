import { mkdtempSync, writeFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { join } from "node:path";
import { clockFrom } from "../collector/collect/schedule.js";
import { identity } from "../collector/operate/repository.js";
import { SimulatedMarket } from "../collector/replay/market.js";
import { startStandIn } from "../collector/replay/stand-in.js";
import { simulatedUpstreams } from "../collector/replay/upstreams.js";
import { BOARDS } from "../collector/sources/p2p/boards.js";
import { PUBLISHER_KEYS } from "../core/currencies/publishers.js";
import { parseSettings } from "../core/settings.js";
import { formatTime, SLOT } from "../core/time.js";
import { monitorView } from "../src/components/monitor/page.js";
import { loadSite } from "../src/data/load.js";
import { TRANSLATIONS } from "../src/shared/text/translations.js";
import { BENCH_CURRENCIES, BENCH_END, copyArchive, generatedArchive } from "./archives.js";
import { type Figure, fastest, type Measured, measureCli } from "./harness.js";
import { Project } from "./site.bench.js";
import { LocalRemote } from "./week.js";

const TARGET = 1.1;
const ROUNDS = 2;

/** The files that exist for signals. A build cannot leave them out, so a profile says what they and their calls take. */
const SIGNAL_CODE = /signal|board-days|first-officials|model\/watch|components\/monitor/;

/** Runs a job in this process, and gives the seconds spent under that code. */
async function secondsInSignals(job: () => Promise<unknown>): Promise<number> {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  await job();
  const { nodes, samples = [], timeDeltas = [] } = (await session.post("Profiler.stop")).profile;
  session.disconnect();
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const inside = new Set<number>();
  const mark = (id: number, under: boolean): void => {
    const { callFrame, children = [] } = byId.get(id)!;
    if (under || SIGNAL_CODE.test(/\/(?:core|src)\/.*/.exec(callFrame.url)?.[0] ?? "")) inside.add(id);
    for (const child of children) mark(child, inside.has(id));
  };
  mark(nodes[0]!.id, false);
  return samples.reduce((sum, id, i) => sum + (inside.has(id) ? timeDeltas[i]! : 0), 0) / 1e6;
}

/** The data loader and the monitor's pages, which a build runs in processes of their own. */
async function load(cwd: string): Promise<void> {
  const scratch = mkdtempSync(join(cwd, "load-"));
  const folders = {
    data: join(cwd, "data"),
    cache: join(cwd, "cache"),
    scratch,
    site: join(scratch, "site"),
    folder: cwd,
  };
  const { model } = await loadSite({ ...folders, baseUrl: null, now: Date.now(), settings: parseSettings({}) });
  for (const locale of Object.values(TRANSLATIONS)) {
    monitorView({ ...locale, site: model.site, name: "monitor", root: "./", filesRoot: "./" }, model);
  }
}

export async function rebuildFigures(cwd: string, span: "month" | "year"): Promise<Figure[]> {
  const project = new Project(cwd, await generatedArchive(span));
  await Promise.all([project.build(), load(cwd)]);
  const { seconds } = await project.rebuild();
  const own = await secondsInSignals(() => load(cwd));
  if (own === 0) throw new Error("The profile has no sample in the code of signals.");
  return [
    { name: `signals in a rebuild of a ${span}`, value: own, unit: "s" },
    { name: "that rebuild / the rest of it", value: seconds / (seconds - own), unit: "×", atMost: TARGET },
  ];
}

/** Ticks on new sparse checkouts, with no pace. The real pace adds the same wait to both, which follows from the requests. */
export async function tickFigures(folder: string, span: "month" | "year"): Promise<Figure[]> {
  const remote = new LocalRemote(folder);
  const full = remote.clone("full");
  copyArchive(await generatedArchive(span), join(full.folder, "archive"));
  full.run(["add", "."]);
  full.run(["commit", "--quiet", "--message", "Simulated"], { env: identity(full) });
  full.run(["push", "--quiet", "origin", "HEAD:refs/heads/main"]);
  const market = new SimulatedMarket(BENCH_END, BENCH_CURRENCIES);
  const series = Object.fromEntries(PUBLISHER_KEYS.map((key) => [key, false]));
  let [at, requests] = [BENCH_END - SLOT, 0];
  const tick = async (alerts: object[]): Promise<Measured> => {
    at += SLOT;
    const standIn = await startStandIn([
      ({ url }) => (url.host === "webhook" ? { json: {} } : undefined),
      ...simulatedUpstreams(market, clockFrom(at)),
    ]);
    const cwd = remote.clone("runner").folder;
    const settings = { series, venues: ["binance"], currencies: BENCH_CURRENCIES, rate: 1e5, alerts };
    writeFileSync(join(cwd, "parallel-fx.config.json"), JSON.stringify(settings));
    const env = { PARALLEL_FX_ORIGIN: standIn.origin, PARALLEL_FX_WEBHOOK: `${standIn.origin}/webhook/` };
    const measured = await measureCli(["tick", "--data", "archive", "--at", formatTime(at)], { cwd, env }).finally(
      standIn.close,
    );
    requests = standIn.requests.filter(({ url }) => url.host.includes("binance")).length;
    return measured;
  };
  const [without, all] = await fastest(
    ROUNDS,
    () => tick([]),
    () => tick([{ format: "json" }]),
  );
  const added = all!.seconds - without!.seconds;
  return [
    { name: `alerts in a tick at a ${span}`, value: added, unit: "s" },
    { name: "an unpaced tick with them / without", value: all!.seconds / without!.seconds, unit: "×" },
    {
      name: "the same at Binance's pace",
      value: 1 + added / (requests / BOARDS.binance.pace),
      unit: "×",
      atMost: TARGET,
    },
  ];
}

export default async function signals(scratch: string): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const span of ["month", "year"] as const) {
    for (const part of [rebuildFigures, tickFigures])
      figures.push(...(await part(mkdtempSync(join(scratch, span)), span)));
  }
  return figures;
}
