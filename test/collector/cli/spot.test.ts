import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { spotHandler } from "../../../collector/replay/spot.js";
import { groupBy } from "../../../core/group-by.js";
import { cli, startCli, tempDir } from "../../support/cli.js";
import { spotStandIn } from "../../support/spot.js";

const cwd = tempDir();
const write = (name, text) => writeFileSync(join(cwd, name), text);
const run = (line) => cli(line.split(" "), { cwd });

write(
  "trades.csv",
  "exec_date,price,size\n2026-01-20T16:01:00.05+09:00,0.00000004,3\n,9,9\n2026-01-20T07:00:00Z,0.00000008,1\n",
);

it("qrtr prints a row for each trade, and qcrr takes the trades or those rows", async () => {
  const { stdout, stderr } = await run("qrtr trades.csv --lambda 0");
  expect(stdout).toBe("time,qrtr\n2026-01-20T07:00:00Z,0.00000008\n2026-01-20T07:01:00.050Z,0.00000005\n");
  expect(stderr).toContain("skipped 1 row");
  write("stream.csv", stdout);
  const fromTrades = await run("qcrr trades.csv --lambda 0 --at 2026-01-20T16:01 --timezone Asia/Tokyo");
  expect(JSON.parse(fromTrades.stdout)).toMatchObject({ value: 5e-8, count: 1, provisional: true });
  const drawn = await run("qcrr stream.csv --at 2026-01-20T07:00Z --pick random --seed 7");
  expect(JSON.parse(drawn.stdout)).toMatchObject({ value: 8e-8, seed: 7, generator: "sha256-48", provisional: false });
});

it("qcrr says where the file's trades are when there is no fixing", async () => {
  const stderr = expect.stringMatching(/no fixing.*runs from 2026-01-20T07:00:00Z/);
  expect(await run("qcrr trades.csv --at 2026-01-21T07:00Z")).toMatchObject({ code: 1, stdout: "", stderr });
});

it("brti refuses a one-sided book, and leaves it out beside a good one", async () => {
  write("half.json", '{"bids":[[999,1]],"asks":[]}');
  write("good.json", '{"bids":[[999,9]],"asks":[[1001,9]]}');
  expect(await run("brti half.json")).toMatchObject({
    code: 1,
    stderr: "error: half.json: one-sided: it has no asks.\n",
  });
  const { stdout, stderr } = await run("brti half.json good.json --cap 2");
  expect(JSON.parse(stdout)).toMatchObject({ value: 1000, depth: 2, venues: ["good.json"] });
  expect(stderr).toContain("left out half.json");
});

it("vwap prints rates with paths, keeps a formula as text and names what it left out", async () => {
  const rows = ["a,USDT,USD,1,1", "a,USDT,TRY,40,40", "b,USDT,TRY,50,40", "a,=X,USD,2,2", "a,ETH,EUR,2,2"];
  write(
    "quotes.csv",
    `exchange,base,quote,bid,ask,volume,time\n${rows.map((row) => `${row},1,2026-01-20T12:00Z\n`).join("")}`,
  );
  const { stdout, stderr } = await run("vwap quotes.csv");
  expect(stdout).toBe("asset,usd,path\n'=X,2,USD =X\nTRY,0.025,USD USDT TRY\nUSD,1,USD\nUSDT,1,USD USDT\n");
  expect(stderr).toMatch(/spread.*b USDT\/TRY.*\n.*no path from USD.*ETH/);
});

it("watch prints labelled frames, names a venue that is down and keeps each venue's pace", async () => {
  const now = Date.parse("2026-01-20T12:00:00Z");
  const dead = ({ url }) => (url.host === "api.luno.com" ? { status: 404 } : undefined);
  const { origin, requests } = await spotStandIn([dead, spotHandler({ clock: () => now, localRate: () => undefined })]);
  const env = { PARALLEL_FX_ORIGIN: origin, NODE_OPTIONS: `--import data:text/javascript,Date.now=()=>${now}` };
  const started = performance.now();
  const run = startCli(["watch", "--json"], { env });
  // It is stopped by what it has printed, however long that takes: two frames with every method, and with the fault.
  await run.until(/(^.*"brti".*"qrtr".*"vwap".*luno USDT\/NGN ticker.*\n){2}/m);
  run.child.kill("SIGINT");
  const { code, stdout, stderr } = await run.done;
  const last = JSON.parse(stdout.trimEnd().split("\n").at(-1));
  expect([code, last.simulated]).toEqual([0, true]);
  expect(new Set(last.benchmarks.map(({ method }) => method))).toEqual(new Set(["brti", "qrtr", "vwap"]));
  expect(stderr.match(/left out luno USDT\/NGN ticker: http: HTTP 404/g)).toHaveLength(1);
  // The span holds the whole run, so a slow machine can only raise the bound.
  const seconds = (performance.now() - started) / 1000;
  const byHost = groupBy(requests, ({ url }) => url.host);
  for (const [host, pace] of [
    ["api.kraken.com", 0.8],
    ["api.bitso.com", 0.5],
    ["api.btcturk.com", 1],
  ]) {
    expect(byHost.get(host).length).toBeLessThanOrEqual(2 + pace * seconds);
  }
});

it("watch --for ends by itself, and fails where no venue answered", async () => {
  const { code, stdout, stderr } = await run("watch --for 1s");
  expect([code, stdout, stderr]).toEqual([
    1,
    expect.stringContaining("waiting for the venues"),
    expect.stringContaining("no venue gave a usable answer"),
  ]);
});
