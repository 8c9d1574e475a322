import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diagnose } from "../../../collector/operate/doctor.js";
import { assessHealth } from "../../../collector/operate/health.js";
import { SimulatedMarket } from "../../../collector/replay/market.js";
import { simulatedUpstreams } from "../../../collector/replay/upstreams.js";
import { parseSettings } from "../../../core/settings.js";
import { DAY, HOUR, MINUTE, SLOT } from "../../../core/time.js";
import { cli, tempDir } from "../../support/cli.js";
import { archiveOf, official, quote } from "../../support/rows.js";
import { SimulatedTime, simulatedNetwork } from "../../support/simulated-time.js";
import { NOON, standIn } from "../../support/upstream.js";
import { logLine } from "./support.js";

const limits = parseSettings({}).health;

/** Ten slots up to noon from OKX, with Binance's outcome in each given by `binance`. */
async function healthOf(binance, { now = NOON + MINUTE, ...batch } = {}) {
  const slots = Array.from({ length: 10 }, (_, i) => NOON - (9 - i) * SLOT);
  const archive = await archiveOf({
    quotes: slots.map((time) => quote({ time, venue: "okx" })),
    passes: slots.flatMap((time, i) => [logLine(time, "okx", "ok"), logLine(time, "binance", ...binance(i))]),
    levels: [{ time: NOON, side: "bid", price: 1, size: 1, venues: "kraken", observed_at: NOON, origin: "live" }],
    official: [official()],
    ...batch,
  });
  return assessHealth(archive, now, limits);
}
const ok = () => ["ok"];

test("a young, healthy archive has no problem, and one failure is only reported", async () => {
  expect(await healthOf((i) => (i === 9 ? ["failed", "timeout: slow"] : ["ok"]))).toMatchObject({
    slots: { collected: 10, expected: 10 },
    boards: { binance: { collected: 9, expected: 10 } },
    failures: [{ source: "binance", kind: "timeout", count: 1 }],
    problems: [],
  });
});

test.each([[["failed", "shape: renamed"]], [["empty"]]])(
  "a board that keeps answering %j is a problem, though another works",
  async (outcome) => {
    expect((await healthOf((i) => (i < 5 ? ["ok"] : outcome))).problems).toEqual([
      "binance has given no ad in its last passes.",
    ]);
  },
);

test("old data, no official rate and no spot leg are each a problem", async () => {
  expect((await healthOf(ok, { now: NOON + 7 * HOUR })).problems).toEqual([expect.stringContaining("7 hours old")]);
  expect((await healthOf(ok, { official: [], levels: [] })).problems).toEqual([
    expect.stringContaining("official"),
    expect.stringContaining("spot"),
  ]);
  expect(assessHealth(await archiveOf(), NOON, limits).problems).toEqual(["No ad has been collected."]);
});

test.each([
  [48, 23, {}, ["The schedule has got worse: 23 of 48 slots in 24 hours, against 48 a day in the week before."]],
  [48, 24, {}, []],
  [20, 6, {}, [expect.stringContaining("got worse")]],
  [9, 1, {}, []],
  [4, 4, {}, []],
  [4, 4, { minSlotShare: 0.1 }, ["8% of slots were collected; the least allowed is 10%."]],
  [48, 8, { minSlotShare: 0 }, []],
])("after %i slots a day, %i with the settings %j give the problems %j", async (usual, lately, health, problems) => {
  const slots = (last, count) => Array.from({ length: count }, (_, i) => quote({ time: last - i * SLOT }));
  const before = slots(NOON - 1.5 * DAY - SLOT, usual);
  const archive = await archiveOf({ quotes: [...before, ...slots(NOON, lately)] });
  expect(assessHealth(archive, NOON + MINUTE, parseSettings({ health }).health).problems).toEqual(problems);
});

test("doctor tells what works, what is blocked and what has changed shape, with one request each", async () => {
  const faults = {
    "www.okx.com": { status: 451 },
    "api.frankfurter.dev": { json: { rates: {} } },
    "api2.bybit.com": { status: 500 },
  };
  const requests = [];
  const network = simulatedNetwork(new SimulatedTime(NOON), [
    (request) => void requests.push(request),
    ({ url }) => faults[url.host],
    ...simulatedUpstreams(new SimulatedMarket(NOON), () => NOON),
  ]);
  const words = Object.fromEntries((await diagnose(network, NOON)).map((finding) => [finding.source, finding.words]));
  const { okx, frankfurter, bybit, ...others } = words;
  expect(okx).toMatch(/^refuses this address/);
  expect(frankfurter).toMatch(/shape has changed/);
  expect(bybit).toMatch(/HTTP 500/);
  expect(Object.values(others).filter((text) => !text.startsWith("works"))).toEqual([]);
  expect(requests.filter(({ url }) => url.host === "api2.bybit.com")).toHaveLength(1);
});

test("doctor lists the issuers' drift and a publisher that is down, and neither fails it", async () => {
  const faults = {
    "api.frankfurter.dev/v2/providers": { json: [{ key: "NEWBANK", pivot_currency: "BOB" }] },
    "ve.dolarapi.com/v1/historicos/dolares": { status: 503 },
  };
  const server = await standIn(
    ({ url }) => faults[url.host + url.pathname],
    ...simulatedUpstreams(new SimulatedMarket(Date.now()), Date.now),
  );
  const cwd = tempDir();
  const settings = { currencies: ["ARS", "BOB", "VES"], series: { argentinadatos: false } };
  writeFileSync(join(cwd, "parallel-fx.config.json"), JSON.stringify(settings));
  const env = { PARALLEL_FX_ORIGIN: server.origin, GITHUB_STEP_SUMMARY: join(cwd, "summary.md") };
  const { code, stdout, stderr } = await cli(["doctor"], { cwd, env });
  expect(readFileSync(env.GITHUB_STEP_SUMMARY, "utf8")).toContain(`\n\n${stdout.replace(/^(?=.)/gm, "    ")}`);
  expect(stdout).toMatch(/^ {2}BOB: its issuer \w+ is not a provider; Frankfurter carries NEWBANK$/m);
  expect(stdout.match(/^\S+ +[A-Z]{3} series .*/gm)).toEqual([
    expect.stringMatching(/^dolarapi .* HTTP 503/),
    expect.stringMatching(/^paralelo-bo .* works/),
  ]);
  expect([code, stderr]).toEqual([0, expect.stringContaining("dolarapi failed for the VES series")]);
});
