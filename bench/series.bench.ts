import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { clockFrom } from "../collector/collect/schedule.js";
import { collectSeries } from "../collector/collect/series.js";
import { identity } from "../collector/operate/repository.js";
import { SimulatedMarket } from "../collector/replay/market.js";
import { seriesHandler } from "../collector/replay/series.js";
import { type Handler, startStandIn, type UpstreamReply } from "../collector/replay/stand-in.js";
import { simulatedUpstreams } from "../collector/replay/upstreams.js";
import { Http } from "../collector/sources/http.js";
import { accuracyWarnings } from "../core/accuracy/watch.js";
import { append } from "../core/archive/append.js";
import { Archive } from "../core/archive/archive.js";
import { PUBLISHER_KEYS } from "../core/currencies/publishers.js";
import { DAY, dayOf, dayStart, formatTime, SLOT } from "../core/time.js";
import { BENCH_CURRENCIES, BENCH_END, copyArchive, generatedArchive } from "./archives.js";
import { type Figure, fastest, type Measured, measureCli } from "./harness.js";
import { LocalRemote } from "./week.js";

const market = new SimulatedMarket(BENCH_END, BENCH_CURRENCIES);
const ROUNDS = 3;
const TARGET = 1.1;

/** The simulated publishers' replies at `time`, made beforehand so that making them is not timed. */
async function histories(time: number, into: Archive): Promise<Handler> {
  const clock = (): number => time;
  const simulated = seriesHandler(market, clock);
  const replies = new Map<string, UpstreamReply | undefined>();
  const standIn = await startStandIn([
    (request) => replies.set(request.url.href, simulated(request)).get(request.url.href),
  ]);
  const http = new Http({ origin: standIn.origin });
  const { signal } = new AbortController();
  const context = { archive: into, http, clock, slot: time, sizes: [], origin: "replay", signal } as const;
  const batch = await collectSeries(context, PUBLISHER_KEYS, []).finally(() =>
    Promise.all([http.close(), standIn.close()]),
  );
  const failed = batch.passes?.find(({ cause }) => cause !== null);
  if (failed) throw new Error(`${failed.source}: ${failed.cause}`);
  await append(into, [batch]);
  return ({ url }) => replies.get(url.href);
}

/** A month's archive in `data`, with or without the histories as of its last slot. */
async function monthIn(data: string, withSeries: boolean): Promise<void> {
  copyArchive(await generatedArchive("month"), data);
  if (withSeries) await histories(BENCH_END - SLOT, new Archive(data));
}

/** Each call times an unpaced `tick` on a new sparse checkout, and the part of `status` that reads the series. */
async function ticks(folder: string, withSeries: boolean): Promise<(at: number, first?: Handler) => Promise<Measured>> {
  const remote = new LocalRemote(folder);
  const full = remote.clone("full");
  await monthIn(join(full.folder, "archive"), withSeries);
  const series = Object.fromEntries(PUBLISHER_KEYS.map((key) => [key, withSeries]));
  const settings = { series, venues: ["binance"], currencies: [...BENCH_CURRENCIES, "IRR"], rate: 1e5 };
  writeFileSync(join(full.folder, "parallel-fx.config.json"), JSON.stringify(settings));
  full.run(["add", "."]);
  full.run(["commit", "--quiet", "--message", "A month"], { env: identity(full) });
  full.run(["push", "--quiet", "origin", "HEAD:refs/heads/main"]);
  return async (at, first = () => undefined) => {
    const standIn = await startStandIn([first, ...simulatedUpstreams(market, clockFrom(at))]);
    const cwd = remote.clone("runner").folder;
    const args = ["tick", "--data", "archive", "--at", formatTime(at)];
    const tick = await measureCli(args, { cwd, env: { PARALLEL_FX_ORIGIN: standIn.origin } }).finally(standIn.close);
    const start = performance.now();
    accuracyWarnings(new Archive(join(cwd, "archive")), at);
    return { ...tick, seconds: tick.seconds + (performance.now() - start) / 1000 };
  };
}

export async function tickFigures(scratch: string): Promise<Figure[]> {
  const runs = [
    await ticks(mkdtempSync(join(scratch, "a")), false),
    await ticks(mkdtempSync(join(scratch, "b")), true),
  ];
  const usual = await fastest(
    ROUNDS,
    ...runs.map((run) => {
      let slots = 0;
      return () => run(BENCH_END + SLOT * slots++);
    }),
  );
  const midnight = dayStart(dayOf(BENCH_END)) + DAY;
  const replies = await histories(midnight, new Archive(join(scratch, "unused")));
  const first = await fastest(1, ...runs.map((run) => () => run(midnight, replies)));
  const [without, all] = [0, 1].map((i) => first[i]!.seconds + (DAY / SLOT - 1) * usual[i]!.seconds);
  const ratio = ([without, all]: Measured[]): number => all!.seconds / without!.seconds;
  return [
    { name: "an unpaced tick with all histories / without", value: ratio(usual), unit: "×", atMost: TARGET },
    { name: "the same for a day's first, which asks the publishers", value: ratio(first), unit: "×" },
    { name: "the time that asking them adds", value: first[1]!.seconds - first[0]!.seconds, unit: "s" },
    { name: "a day's 48 ticks with all histories / without", value: all! / without!, unit: "×", atMost: TARGET },
  ];
}

/** Each call repeats the newest slot half an hour later, and times the build that follows. */
async function rebuilds(cwd: string, withSeries: boolean): Promise<() => Promise<Measured>> {
  await monthIn(join(cwd, "data"), withSeries);
  const archive = new Archive(join(cwd, "data"));
  const build = (): Promise<Measured> => measureCli(["build", "--base-url", "https://example.org/rates/"], { cwd });
  await build();
  return async () => {
    const rows = archive.read("quotes", dayOf(BENCH_END));
    const time = rows.at(-1)!.time + SLOT;
    const quotes = rows.filter((row) => row.time === time - SLOT).map((row) => ({ ...row, time, observed_at: time }));
    await append(archive, [{ quotes }]);
    return build();
  };
}

export async function rebuildFigures(scratch: string): Promise<Figure[]> {
  const runs = [await rebuilds(join(scratch, "without"), false), await rebuilds(join(scratch, "with"), true)];
  const [without, all] = await fastest(ROUNDS, ...runs);
  const value = all!.seconds / without!.seconds;
  return [{ name: "a rebuild of a month with all histories / without", value, unit: "×", atMost: TARGET }];
}

export default async function series(scratch: string): Promise<Figure[]> {
  return [...(await tickFigures(scratch)), ...(await rebuildFigures(scratch))];
}
