import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { LocalRemote } from "../../../bench/week.js";
import { deploySite } from "../../../collector/operate/deploy.js";
import { pushEmptyCommit } from "../../../collector/operate/empty-commit.js";
import { PagesTimeout } from "../../../collector/operate/pages.js";
import { MINUTE } from "../../../core/time.js";
import { afterFile } from "../../support/cleanup.js";
import { cli, tempDir } from "../../support/cli.js";
import { quote } from "../../support/rows.js";
import { NOON } from "../../support/upstream.js";
import { run } from "./support.js";

const SITE = "https://example.github.io/rates/";
const latest = (time, mid = 9.5) => ({ time: `2026-01-20T${time}:00Z`, currencies: [{ mid }] });

/**
 * A loopback stand-in for Pages, as its users report it: a name must be a commit of the repository, a name that is used
 * again succeeds and changes nothing, one in progress blocks the rest, and a cache may keep the old file. Time passes
 * only in `wait`.
 */
async function fakePages({ states = ["succeed"], cache = 0, failures = 0, stuck, cancels = true, onPoll } = {}) {
  const remote = new LocalRemote(tempDir());
  const pages = { now: 0, names: [], cancelled: [], uploads: [], served: [], warnings: [], pending: stuck };
  const answer = ({ method, url, headers }, body) => {
    const path = new URL(url, "http://127.0.0.1").pathname;
    if (path === "/tokens.example/token") return headers.authorization === "Bearer request" ? { value: "proof" } : 401;
    if (path === "/example.github.io/rates/api/v1/latest.json") {
      if (headers.authorization) return 400;
      return (pages.served.findLast(({ at }) => at + cache <= pages.now) ?? pages.served[0])?.file ?? 404;
    }
    const [, name, cancel] = /^\/api\.github\.com\/repos\/example\/rates\/pages\/deployments\/?(\w*)(.*)/.exec(path);
    if (headers.authorization !== "Bearer made-up") return 401;
    if (failures-- > 0) return 502;
    if (cancel) {
      if (method !== "POST" || name !== pages.pending) return 400;
      pages.cancelled.push(name);
      if (cancels) pages.pending = undefined;
      return 204;
    }
    if (method === "GET") {
      onPoll?.();
      const status = states.length > 1 ? states.shift() : states[0];
      if (/^succeed|failed$/.test(status)) pages.pending = undefined;
      return { status };
    }
    const { artifact_id, pages_build_version: id, oidc_token } = JSON.parse(body);
    if (oidc_token !== "proof") return 400;
    if (remote.git.attempt(["cat-file", "-t", id]) !== "commit") return 404;
    if (pages.pending) {
      const why = `due to in progress deployment. Please cancel ${pages.pending} first or wait for it to complete.`;
      return { code: 400, message: `Deployment request failed for ${id} ${why}` };
    }
    pages.pending = id;
    if (!pages.names.includes(id)) pages.served.push({ at: pages.now, file: pages.uploads[artifact_id - 1] });
    pages.names.push(id);
    return { id, page_url: SITE };
  };
  const server = createServer(async (request, response) => {
    const reply = answer(request, await text(request));
    response.writeHead(typeof reply === "number" ? reply : (reply.code ?? 200)).end(JSON.stringify(reply));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterFile(() => server.close().closeAllConnections());

  const origin = `http://127.0.0.1:${server.address().port}`;
  const wait = async (milliseconds) => {
    pages.now += milliseconds;
  };
  const env = {
    GITHUB_SHA: remote.git.run(["rev-parse", "main"]),
    GITHUB_REPOSITORY: "example/rates",
    GITHUB_TOKEN: "made-up",
    ACTIONS_ID_TOKEN_REQUEST_URL: "https://tokens.example/token?api-version=2.0",
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: "request",
  };
  /** The start of the site job: a new checkout, a build that gives this `latest.json`, and its upload. */
  const upload = (file) => {
    const git = remote.clone("runner");
    const site = join(git.folder, "dist");
    mkdirSync(join(site, "api", "v1"), { recursive: true });
    writeFileSync(join(site, "api", "v1", "latest.json"), JSON.stringify(file));
    return { git, site, artifact: pages.uploads.push(file) };
  };
  const warn = (text) => pages.warnings.push(text);
  const deploy = (file, options = {}) =>
    deploySite({ ...upload(file), check: true, env, origin, wait, warn, onDeployed() {}, ...options });
  const snapshot = () => run(remote.clone("runner"), NOON, [quote()]);
  return { remote, pages, env, origin, wait, upload, deploy, snapshot };
}

/** Starts the real command. It waits 6 s of real time for Pages, so it runs while the other tests do. */
async function startCommand() {
  const { env, origin, upload } = await fakePages();
  const { git, artifact } = upload(latest("12:00"));
  const GITHUB_OUTPUT = join(tempDir(), "output");
  const options = { cwd: git.folder, env: { ...env, GITHUB_OUTPUT, PARALLEL_FX_ORIGIN: origin } };
  return { ...options.env, done: cli(["deploy", "--site", "dist", "--artifact", `${artifact}`], options) };
}
const command = await startCommand();

test("two runs that started from one commit are each served, under the commit that each built", async () => {
  const { remote, pages, env, deploy, snapshot } = await fakePages({ states: ["", "syncing_files", "succeed"] });
  await deploy(latest("11:30"));
  await snapshot();
  await deploy(latest("12:00"));
  expect(pages.names).toEqual([env.GITHUB_SHA, remote.git.run(["rev-parse", "main"])]);
  expect(pages.served.map(({ file }) => file)).toEqual([latest("11:30"), latest("12:00")]);
});

test("a deploy that is green and not served fails, and an empty commit gets it served", async () => {
  const { remote, wait, deploy } = await fakePages();
  await deploy(latest("11:30"));
  await expect(deploy(latest("12:00"))).rejects.toThrow(
    `${SITE}api/v1/latest.json has the slot "2026-01-20T11:30:00Z"`,
  );
  await expect(deploy(latest("11:30", 9.6))).rejects.toThrow("has other rates for that slot");
  await deploy(latest("12:00"), { check: false });
  await pushEmptyCommit(remote.clone("runner"), "Rebuild", wait);
  await deploy(latest("12:00"));
  expect(remote.git.run(["diff", "main~1", "main"])).toBe("");
});

test("the check outlasts a cache of ten minutes", async () => {
  const { pages, deploy, snapshot } = await fakePages({ cache: 10 * MINUTE });
  await deploy(latest("11:30"));
  await snapshot();
  await deploy(latest("12:00"));
  expect(pages.now).toBeGreaterThan(10 * MINUTE);
});

test("a passing server error is tried again", async () => {
  const { pages, deploy } = await fakePages({ failures: 2 });
  await deploy(latest("12:00"));
  expect(pages.served).toHaveLength(1);
});

test("a deployment that fails says why, and one that hangs is cancelled after ten minutes", async () => {
  const failed = await fakePages({ states: ["deployment_attempt_error", "deployment_content_failed"] });
  await expect(failed.deploy(latest("12:00"))).rejects.toThrow("too large");
  const { pages, deploy } = await fakePages({ states: ["deployment_queued"] });
  await expect(deploy(latest("12:00"))).rejects.toThrow("(last state: deployment_queued). It was cancelled.");
  expect(pages.cancelled).toEqual(pages.names);
});

test("only running out of time calls for a smaller site, by our clock or by Pages' own", async () => {
  const timesOut = async (...states) =>
    (await (await fakePages({ states })).deploy(latest("12:00")).catch((error) => error)) instanceof PagesTimeout;
  expect(await timesOut("deployment_failed")).toBe(false);
  expect(await timesOut(...Array(110).fill("syncing_files"), "deployment_failed")).toBe(true);
  expect(await timesOut("")).toBe(true);
});

test("a deployment that is in the way is cancelled, and ours is tried once more", async () => {
  const stuck = "a1".repeat(20);
  const { pages, deploy } = await fakePages({ stuck });
  await deploy(latest("12:00"));
  expect(pages).toMatchObject({ cancelled: [stuck], served: [{}], warnings: [expect.stringContaining(stuck)] });
  const held = await fakePages({ stuck, cancels: false });
  await expect(held.deploy(latest("12:00"))).rejects.toThrow(`Please cancel ${stuck}`);
  expect(held.pages.cancelled).toEqual([stuck]);
});

test("a signal cancels our deployment, and is no timeout", async () => {
  const stop = new AbortController();
  const { pages, env, deploy } = await fakePages({ states: ["updating_pages"], onPoll: () => stop.abort() });
  const error = await deploy(latest("12:00"), { signal: stop.signal }).catch((error) => error);
  expect([error.message, error instanceof PagesTimeout]).toEqual([expect.stringMatching(/^Stopped.*cancelled/), false]);
  expect(pages.cancelled).toEqual([env.GITHUB_SHA]);
  expect(pages.now).toBeLessThan(MINUTE);
});

test("a missing permission or a folder that is no site is named before anything is deployed", async () => {
  const { pages, env, deploy } = await fakePages();
  const without = { env: { ...env, ACTIONS_ID_TOKEN_REQUEST_URL: "" } };
  await expect(deploy(latest("12:00"), without)).rejects.toThrow('"id-token"');
  await expect(deploy(latest("12:00"), { site: tempDir() })).rejects.toThrow("is not a built site");
  expect(pages.names).toEqual([]);
});

test("--new-commit builds on a snapshot that arrived after the checkout", async () => {
  const { remote, snapshot } = await fakePages();
  const checkout = remote.clone("runner");
  const cwd = checkout.folder;
  await snapshot();
  const env = { GITHUB_OUTPUT: join(tempDir(), "output") };
  expect(await cli(["deploy", "--new-commit"], { cwd, env })).toMatchObject({ code: 0, stderr: "" });
  // As the workflow does before it builds the lean site.
  checkout.run(["reset", "--quiet", "--hard", /^commit=(\w+)$/m.exec(readFileSync(env.GITHUB_OUTPUT, "utf8"))[1]]);
  expect(checkout.run(["rev-parse", "HEAD"])).toBe(remote.git.run(["rev-parse", "main"]));
  expect(remote.git.lines(["log", "--format=%s"])).toEqual([
    "Rebuild the site",
    "Collect 2026-01-20T12:00:00Z",
    "Start",
  ]);
});

test("the command gives the workflow the site's address, and prints no token", async () => {
  const { GITHUB_SHA, GITHUB_OUTPUT, done } = command;
  expect(await done).toMatchObject({
    code: 0,
    stdout: `Deployed ${GITHUB_SHA} to ${SITE}\nThe live site serves what was built.\n`,
    stderr: "",
  });
  expect(readFileSync(GITHUB_OUTPUT, "utf8")).toBe(`page_url=${SITE}\n`);
});
