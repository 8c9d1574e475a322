import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { buildProgram } from "../../../collector/cli/main.js";
import { passOptions } from "../../../collector/cli/pass-options.js";
import { SimulatedMarket } from "../../../collector/replay/market.js";
import { simulatedUpstreams } from "../../../collector/replay/upstreams.js";
import { Archive } from "../../../core/archive/archive.js";
import { formatTime } from "../../../core/time.js";
import { cli, launch, ROOT, startCli, tempDir } from "../../support/cli.js";
import { NOON, ratesOf, standIn } from "../../support/upstream.js";

const upstreams = (clock) => standIn(...simulatedUpstreams(new SimulatedMarket(clock()), clock));

/** A working folder whose settings leave only paralelo.bo on: the other publishers' histories run for many years. */
function folderWithOneSeries() {
  const cwd = tempDir();
  const series = { argentinadatos: false, dolarapi: false, "rial-archive": false, "dinar-watch": false };
  writeFileSync(join(cwd, "parallel-fx.config.json"), JSON.stringify({ series }));
  return cwd;
}

test("every command's help has an example that uses only its own flags", async () => {
  const { commands } = await buildProgram([]);
  expect(commands.length).toBeGreaterThan(15);
  for (const [i, listed] of commands.entries()) {
    const command = (await buildProgram([listed.name()])).commands[i];
    const parts = [];
    command.configureOutput({ writeOut: (text) => parts.push(text) }).outputHelp();
    const examples = parts.join("").split(/^Examples?:$/m)[1];
    expect(examples, command.name()).toContain(`parallel-fx ${command.name()}`);
    const flags = command.options.map((option) => option.long);
    expect(flags, command.name()).toEqual(expect.arrayContaining(examples.match(/--[a-z-]+/g) ?? []));
  }
});

describe("wrong usage exits 2 with one plain line or two", () => {
  test.each([
    ["colect", "Did you mean collect?"],
    ["collect --curencies BOB", "Did you mean --currencies?"],
    ["collect --currencies BBO", "Did you mean BOB?"],
    ["collect --venues okz", "Did you mean okx?"],
    ["collect", "data/ is for real observations"],
    ["collect --data ./data/", "data/ is for real observations"],
  ])("%s", async (line, message) => {
    const cwd = tempDir();
    const { code, stderr } = await cli(line.split(" "), { cwd });
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test("a mistyped setting", async () => {
    const cwd = tempDir();
    writeFileSync(join(cwd, "parallel-fx.config.json"), '{"size": [5]}');
    expect(await cli(["status"], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Did you mean sizes?"),
    });
  });
});

test("--at is refused without a stand-in", () => {
  vi.stubEnv("PARALLEL_FX_ORIGIN", undefined);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(() => passOptions({ data: "x", at: NOON })).toThrow("--at needs PARALLEL_FX_ORIGIN");
});

test("collect records replies, and the stand-in replays them to the same rows", async () => {
  const cwd = tempDir();
  const args = ["collect", "--currencies", "bob", "--rate", "500", "--at", formatTime(NOON)];
  const first = await cli([...args, "--data", "a", "--record", "replies"], {
    cwd,
    env: { PARALLEL_FX_ORIGIN: (await upstreams(() => NOON)).origin },
  });
  expect([first.code, first.stdout]).toEqual([0, expect.stringContaining("stored 36 quotes")]);
  for (const file of readdirSync(join(cwd, "replies"))) {
    expect(readFileSync(join(cwd, "replies", file), "utf8")).not.toContain("simulated advertiser");
  }
  const server = startCli(["stand-in", "--port", "0", "--replay", "replies"], { cwd });
  const [, origin] = await server.until(/ORIGIN=(\S+)\n/);
  await cli([...args, "--data", "b"], { cwd, env: { PARALLEL_FX_ORIGIN: origin } });
  server.child.kill();
  const prices = (data) =>
    ratesOf(new Archive(join(cwd, data))).map((row) => [row.usdt_bid, row.usdt_ask, row.official]);
  expect(prices("b")).toEqual(prices("a"));
  expect((await server.done).code).toBe(0);
});

test("collect exits 1 with the cause where nothing answers, and status says so too", async () => {
  const cwd = tempDir();
  const run = await cli(["collect", "--currencies", "BOB", "--rate", "500", "--data", "a"], { cwd });
  expect([run.code, run.stderr]).toEqual([1, expect.stringContaining("No quote was stored (network: ECONNREFUSED)")]);
  expect(await cli(["status", "--data", "a"], { cwd })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("ECONNREFUSED"),
  });
});

test("schedule collects at once, stops cleanly on a signal, and leaves a healthy archive", async () => {
  const cwd = folderWithOneSeries();
  const env = { PARALLEL_FX_ORIGIN: (await upstreams(Date.now)).origin };
  const run = startCli(["schedule", "--currencies", "BOB", "--rate", "500", "--data", "a"], { cwd, env });
  await run.until(/stored \d+ quotes/);
  run.child.kill("SIGTERM");
  expect((await run.done).code).toBe(0);
  expect((await cli(["status", "--data", "a"], { cwd })).code).toBe(0);
});

describe("start", () => {
  const FLAGS = ["--port", "0", "--rate", "500"];

  /** The command with a demo of two days and two currencies, since the whole demo takes minutes to build. */
  const WITH_SMALL_DEMO = `
    import { createRequire } from "node:module";
    const { Command } = createRequire(${JSON.stringify(ROOT)})("commander");
    const { load } = await import(${JSON.stringify(pathToFileURL(join(ROOT, "bin", "load.js")))});
    const command = new Command("start");
    (await load("collector/cli/start")).default(command, { days: 2, currencies: ["USD", "BOB"], publishers: ["paralelo-bo"] });
    await command.parseAsync(${JSON.stringify(FLAGS)}, { from: "user" });`;

  async function pageOf(start, path) {
    const cwd = folderWithOneSeries();
    const run = start(cwd);
    const [url] = await run.until(/^http:\/\/127\.0\.0\.1:\d+\/$/m);
    const html = await (await fetch(url + path)).text();
    run.child.kill();
    expect(existsSync(join(cwd, "data"))).toBe(false);
    return { html, ...(await run.done) };
  }

  test("collects, builds and serves; with Binance down, from OKX", { timeout: 300_000 }, async () => {
    const down = ({ url }) => (url.host === "p2p.binance.com" ? { status: 503 } : undefined);
    const server = await standIn(down, ...simulatedUpstreams(new SimulatedMarket(Date.now()), Date.now));
    const start = (cwd) => startCli(["start", ...FLAGS], { cwd, env: { PARALLEL_FX_ORIGIN: server.origin } });
    const { html, code, stdout } = await pageOf(start, "countries/nigeria");
    expect([code, stdout]).toEqual([0, expect.stringContaining("stored 81 quotes")]);
    expect(html).toMatch(/OKX/);
    expect(html).toMatch(/simulated/i);
  });

  test("says so where nothing answers, and serves the demo", { timeout: 300_000 }, async () => {
    const script = join(tempDir(), "start.mjs");
    writeFileSync(script, WITH_SMALL_DEMO);
    const { html, stderr } = await pageOf((cwd) => launch(process.execPath, [script], { cwd }), "countries/bolivia");
    expect(stderr).toMatch(/binance could not be reached.*demo instead.*stored \d+ quotes/s);
    expect(html).toMatch(/simulated/i);
  });
});
