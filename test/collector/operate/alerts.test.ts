import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LocalRemote } from "../../../bench/week.js";
import { alertAfterTick, recentSignals, sendAlerts } from "../../../collector/operate/alerts.js";
import { post } from "../../../collector/operate/webhooks.js";
import { proxyAwareDispatcher } from "../../../collector/sources/proxy.js";
import { parseSettings } from "../../../core/settings.js";
import { DAY, HOUR } from "../../../core/time.js";
import { cli, tempDir } from "../../support/cli.js";
import { archiveOf, sided } from "../../support/rows.js";
import { around, boards, NOON, standIn } from "../../support/upstream.js";
import { dataOf, publishedArchive, run } from "./support.js";

/** A rise of 10% at noon. */
const rise = (fields = {}) => [
  sided(9.99, 10.01, { time: NOON - HOUR, origin: "live", ...fields }),
  sided(10.99, 11.01, { time: NOON, origin: "live", ...fields }),
];

/** A webhook on loopback. It answers with each of `statuses`, and then with 200. */
async function receiver(alerts = [{ format: "json" }], statuses = []) {
  const server = await standIn(() => ({ status: statuses.shift() ?? 200, json: {} }));
  const webhooks = parseSettings({ alerts }).alerts;
  const env = Object.fromEntries(webhooks.map(({ env }) => [env, `${server.origin}/hooks/secret-${env}`]));
  return { requests: server.requests, options: { webhooks, env, clock: () => NOON + 60_000, pause: 0 } };
}

async function alert(quotes, options) {
  const archive = await archiveOf({ quotes });
  return sendAlerts(archive, recentSignals(archive, options), options);
}

test("a signal is sent once across fresh checkouts, after a failed post that costs no data", async () => {
  const remote = new LocalRemote(tempDir());
  const { requests, options } = await receiver(undefined, [404]);
  const tick = async (quotes) => {
    const git = remote.clone("runner");
    await run(git, NOON, quotes);
    return alertAfterTick({ data: dataOf(git), clock: options.clock, backoff: 1 }, options);
  };
  expect(await tick(rise())).toMatchObject({
    sent: 0,
    problems: ["The post to PARALLEL_FX_WEBHOOK failed: HTTP 404."],
  });
  expect(await tick([])).toMatchObject({ sent: 1, tick: { pushed: true, changed: false, problems: [] } });
  expect(await tick([])).toEqual({ sent: 0, problems: [] });
  expect(requests).toHaveLength(2);
  expect(requests[1].body).toMatchObject({
    text: "Bolivian Boliviano on binance: the dollar rose 10.0%, from 10.0 to 11.0 BOB. First seen at 2026-01-20 12:00 UTC.",
    simulated: false,
    signal: { time: "2026-01-20T12:00:00Z", kind: "move", change: 0.1, ended: null },
  });
  expect(publishedArchive(remote).read("alerts", "2026-01-20")).toEqual([
    { time: NOON, webhook: "PARALLEL_FX_WEBHOOK", signal: "20260120T120000Z-BOB-move-rise", origin: "live" },
  ]);
});

test("the tick command posts what its own pass has shown", async () => {
  const { requests, options } = await receiver();
  const git = new LocalRemote(tempDir()).clone("runner");
  await run(git, NOON - HOUR, rise().slice(0, 1));
  const settings = { alerts: [{ format: "json" }], currencies: ["BOB"], sizes: [500], venues: ["binance"], rate: 1000 };
  writeFileSync(join(git.folder, "parallel-fx.config.json"), JSON.stringify(settings));
  const env = { ...options.env, PARALLEL_FX_ORIGIN: (await standIn(boards({ BOB: around(12) }))).origin };
  const { stdout } = await cli(["tick", "--data", "archive", "--at", "2026-01-20T12:00:00Z"], { cwd: git.folder, env });
  expect([stdout, requests.length]).toEqual([expect.stringMatching(/Pushed\.\nAlerts sent: 1\.\n$/), 1]);
});

test("each webhook gets its own currencies and kinds, whatever another does", async () => {
  const hook = (env, choice) => ({ format: "json", env, ...choice });
  const { requests, options } = await receiver([
    hook("UNSET"),
    hook("PESO", { currencies: ["ARS"], site: "https://example.org/fx" }),
    hook("SPREADS", { kinds: ["spread"] }),
  ]);
  delete options.env.UNSET;
  expect(await alert([...rise(), ...rise({ currency: "ARS" })], options)).toEqual({
    sent: 1,
    problems: ["UNSET is not set."],
  });
  expect(requests.map(({ url, body }) => [url.pathname, body.link])).toEqual([
    ["/secret-PESO", "https://example.org/fx/countries/argentina"],
  ]);
});

test("imported ads and old signals send nothing, and simulated ones say what they are", async () => {
  const { requests, options } = await receiver(undefined, [429, 503]);
  expect((await alert(rise({ origin: "import" }), options)).sent).toBe(0);
  expect((await alert(rise(), { ...options, clock: () => NOON + DAY + HOUR })).sent).toBe(0);
  expect((await alert(rise({ origin: "replay" }), options)).sent).toBe(1);
  expect(requests).toHaveLength(3);
  expect(requests[2].body).toMatchObject({ simulated: true, text: expect.stringMatching(/^\[Simulated/) });
});

test.each([
  ["ntfy", "/", { topic: "secret-PARALLEL_FX_WEBHOOK", title: "parallel-fx", message: "<!here> *a_b* & @everyone" }],
  [
    "slack",
    "/secret-PARALLEL_FX_WEBHOOK",
    { text: "&lt;!here&gt; *a_b* &amp; @everyone", mrkdwn: false, unfurl_links: false },
  ],
  [
    "discord",
    "/secret-PARALLEL_FX_WEBHOOK?wait=true",
    { content: "\\<!here\\> \\*a\\_b\\* & @everyone", allowed_mentions: { parse: [] }, flags: 4 },
  ],
])("text stays text on %s", async (format, path, body) => {
  const { requests, options } = await receiver([{ format }]);
  const dispatcher = proxyAwareDispatcher({});
  await post(options.webhooks[0], { text: "<!here> *a_b* & @everyone", link: null }, { ...options, dispatcher });
  await dispatcher.destroy();
  expect([requests[0].url.pathname + requests[0].url.search, requests[0].body]).toEqual([path, body]);
});

test("alert --test sends one message, and no failure shows the address", async () => {
  const { requests, options } = await receiver();
  const closed = await standIn();
  const cwd = tempDir();
  const alerts = [{ format: "slack" }, { format: "json", env: "WRONG" }, { format: "json", env: "BROKEN" }];
  writeFileSync(join(cwd, "parallel-fx.config.json"), JSON.stringify({ alerts }));
  const env = { ...options.env, WRONG: "hooks/secret", BROKEN: `${closed.origin.replace("http", "https")}/secret` };
  const { code, stdout, stderr } = await cli(["alert", "--test"], { cwd, env });
  expect([code, stdout, requests.length]).toEqual([1, "Sent 1 test alert.\n", 1]);
  expect(stderr).toMatch(/^error: WRONG is not an https:\/\/ address\.\nThe post to BROKEN failed: \w+\.\n$/);
});

test("the settings refuse an address in place of its variable, without repeating it", () => {
  expect(() => parseSettings({ alerts: [{ format: "ntfy", env: "https://example.org/secret" }] })).toThrow(
    /^(?!.*secret).*not the address/,
  );
});
