import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { simulateSchedule } from "../../../bench/week-schedule.js";
import { ensureLink, runLink, workflowsOn } from "../../../collector/operate/chain.js";
import { GitHub } from "../../../collector/operate/github.js";
import { DAY, formatTime, MINUTE, SLOT } from "../../../core/time.js";
import { cli, ROOT } from "../../support/cli.js";
import { NOON } from "../../support/upstream.js";

/**
 * A loopback stand-in for the Actions API. It takes only the inputs that the real workflow files declare, and titles a
 * run as they do. `faults` meet the dispatches in turn. Time passes only in `wait`.
 */
async function fakeActions(now, { faults = [], conclusion = null } = {}) {
  const world = { now, runs: [], warnings: [] };
  const answer = ({ method, url, headers }, body) => {
    const { pathname, searchParams } = new URL(url, "http://127.0.0.1");
    const route = /^\/api\.github\.com\/repos\/example\/rates\/actions\/workflows\/(\w+\.yml)\/(\w+)$/;
    const [, file, verb] = route.exec(pathname) ?? [];
    if (headers.authorization !== "Bearer made-up") return 401;
    if (method === "GET" && verb === "runs" && searchParams.get("event") === "workflow_dispatch") {
      return { workflow_runs: world.runs.filter((run) => run.file === file).reverse() };
    }
    if (method !== "POST" || verb !== "dispatches") return 404;
    const workflow = parse(readFileSync(join(ROOT, ".github", "workflows", file), "utf8"));
    const declared = workflow.on.workflow_dispatch.inputs;
    const { ref, inputs } = JSON.parse(body);
    const fits = ([name, value]) =>
      declared[name] && (declared[name].type !== "boolean" || /^(true|false)$/.test(value));
    const lacks = ([name, { required }]) => required && !inputs[name];
    if (ref !== "main" || !Object.entries(inputs).every(fits) || Object.entries(declared).some(lacks)) return 422;
    const fault = faults.shift();
    if (typeof fault === "number") return fault;
    const display_title = workflow["run-name"]?.replace(/\$\{\{ inputs\.(\w+) \}\}/, (_, name) => inputs[name]);
    const run = { id: world.runs.length + 1, file, inputs, display_title, created_at: formatTime(world.now) };
    world.runs.push({ ...run, status: conclusion ? "completed" : "waiting", conclusion });
    return fault === "lost reply" ? 502 : 204;
  };
  const server = createServer(async (request, response) => {
    const reply = answer(request, await text(request));
    response.writeHead(typeof reply === "number" ? reply : 200).end(JSON.stringify(reply));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const wait = async (milliseconds) => (world.now += milliseconds);
  const github = new GitHub({ repository: "example/rates", token: "made-up", origin, wait });
  const warn = (text) => world.warnings.push(text);
  const chain = { workflows: workflowsOn(github, "main"), clock: () => world.now, wait, warn };
  const started = () => world.runs.map(({ created_at, inputs }) => [created_at.slice(11, 16), inputs]);
  return { world, chain, origin, started };
}

const TICK = { rebuild: "false" };
const LINK = { slot: "2026-01-20T12:30:00Z", timer: "true" };

test.each([
  ["with its timer", 2, []],
  ["with no timer", 29, [expect.stringMatching(/29 minutes.*wait timer of 27 minutes/)]],
])("a link %s starts a tick and the next link at its slot, and its twin starts nothing", async (_, early, warnings) => {
  const { world, chain, started } = await fakeActions(NOON - early * MINUTE);
  await runLink(chain, NOON);
  await runLink(chain, NOON);
  expect(await ensureLink(chain)).toBe(false);
  expect(started()).toEqual([
    ["12:00", TICK],
    ["12:00", LINK],
  ]);
  expect(world.warnings).toEqual(warnings);
});

test("a link that starts hours late serves the present slot, and the next one skips the timer", async () => {
  const { chain, started } = await fakeActions(NOON + 20 * MINUTE);
  await runLink(chain, NOON - 5 * SLOT);
  expect(started()).toEqual([
    ["12:20", TICK],
    ["12:20", { ...LINK, timer: "false" }],
  ]);
});

test("a dispatch that is dropped or fails is sent again, and one whose reply is lost is not", async () => {
  const { world, chain } = await fakeActions(NOON, { faults: [204, 500, "lost reply"] });
  await ensureLink(chain);
  expect(world.runs.map(({ inputs }) => inputs)).toEqual([LINK]);
});

test("a link that was cancelled is replaced, and one that is skipped ends the chain without an error", async () => {
  const { world, chain } = await fakeActions(NOON, { conclusion: "skipped" });
  await ensureLink(chain);
  expect(world.runs).toHaveLength(1);
  world.runs[0].conclusion = "cancelled";
  expect(await ensureLink(chain)).toBe(true);
});

test("a tick that cannot be started fails the link, and the chain goes on", async () => {
  for (const [faults, message] of [
    [[403], "403"],
    [Array(8).fill(204), "no run of collect.yml after 8 requests"],
  ]) {
    const { world, chain } = await fakeActions(NOON, { faults });
    await expect(runLink(chain, NOON)).rejects.toThrow(message);
    expect(world.runs.map(({ inputs }) => inputs)).toEqual([LINK]);
  }
});

test("a slot that is far off, or no slot, is refused", async () => {
  const { world, chain } = await fakeActions(NOON);
  for (const slot of [NOON + DAY, NOON + MINUTE]) await expect(runLink(chain, slot)).rejects.toThrow("--slot");
  expect(world.runs).toEqual([]);
});

test("the command names a variable that it lacks, and passes on GitHub's refusal", async () => {
  const { origin } = await fakeActions(NOON);
  const env = { PARALLEL_FX_ORIGIN: origin, GITHUB_REPOSITORY: "example/rates", GITHUB_REF_NAME: "main" };
  const run = (GITHUB_TOKEN) => cli(["chain"], { env: { ...env, GITHUB_TOKEN } });
  expect(await run("")).toMatchObject({ code: 2, stderr: expect.stringContaining("GITHUB_TOKEN is not set") });
  expect(await run("wrong")).toMatchObject({ code: 1, stderr: expect.stringContaining("answered 401") });
});

test.each([true, false])(
  "in two modelled days with timer=%s, no slot has two links, and cron mends a break",
  async (timer) => {
    const model = await simulateSchedule({ chain: true, timer, days: 2, pass: 12 * MINUTE, breaks: [20] });
    expect(model).toMatchObject({ mostLinks: 1, lostBeyondCron: 0, shortEndings: 0 });
    expect(model.whole).toBeGreaterThan(36);
    expect(model.whole).toBeLessThan(48);
  },
);
