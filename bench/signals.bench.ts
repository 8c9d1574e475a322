import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { clockFrom } from "../collector/collect/schedule.js";
import { identity } from "../collector/operate/repository.js";
import { SimulatedMarket } from "../collector/replay/market.js";
import { startStandIn } from "../collector/replay/stand-in.js";
import { simulatedUpstreams } from "../collector/replay/upstreams.js";
import { BOARDS } from "../collector/sources/p2p/boards.js";
import { PUBLISHER_KEYS } from "../core/currencies/publishers.js";
import { formatTime, SLOT } from "../core/time.js";
import { BENCH_CURRENCIES, BENCH_END, copyArchive, generatedArchive } from "./archives.js";
import { type Figure, fastest, type Measured, measureCli } from "./harness.js";
import { LocalRemote } from "./week.js";

const TARGET = 1.1;
const ROUNDS = 2;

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

/** What signals add to a rebuild is measured by `site`. */
export default async function signals(scratch: string): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const span of ["month", "year"] as const) {
    figures.push(...(await tickFigures(mkdtempSync(join(scratch, span)), span)));
  }
  return figures;
}
