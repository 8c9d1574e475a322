import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { afterEach, expect, test } from "vitest";
import { DAY } from "../../../core/time.js";
import { withVersion } from "../../../src/build/offline.js";
import { settled, visit } from "../../support/browser.js";
import { NOW } from "../market.js";

const BOLIVIA = "es/countries/bolivia";
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** The built site behind the ten-minute cache of Pages. Another site of the same origin lives under other/. */
async function pagesHost(dir, base) {
  const host = { online: true };
  /** What a deploy has changed or added, by path. */
  const deployed = new Map();
  const read = (path) => deployed.get(path) ?? readFileSync(join(dir, path));
  const server = createServer(async (request, response) => {
    await host.stalled?.(request, response);
    if (!host.online) return request.socket.destroy();
    if (request.url.includes("/other/")) return response.setHeader("content-type", "text/html").end("Another site");
    const asked = new URL(request.url, host.url).pathname.slice(base.length).replace(/(^|\/)$/, "$1index");
    const path = extname(asked) ? asked : `${asked}.html`;
    if (!deployed.has(path) && !existsSync(join(dir, path))) return response.writeHead(404).end();
    const headers = { "content-type": TYPES[extname(path)] ?? "application/json", "cache-control": "max-age=600" };
    if (!response.headersSent) response.writeHead(200, headers);
    response.end(read(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  host.url = `http://127.0.0.1:${server.address().port}${base}`;
  host.close = () => server.close().closeAllConnections();
  /** A new build of one page, with a mark in its heading and a script of a new name. */
  host.deploy = (mark) => {
    const file = `${BOLIVIA}.html`;
    const old = String(read(file)).replace(/<meta name="page-version".*?(?=<\/head>)/, "");
    const script = /_observablehq\/client\.\w+\.js/.exec(old)[0];
    const renamed = `_observablehq/client.${String(mark).repeat(8)}.js`;
    deployed.set(renamed, read(script));
    const html = old.replaceAll(script, renamed).replace(/<h1[^>]*>/, `<h1 data-deploy="${mark}">`);
    deployed.set(file, withVersion({ path: BOLIVIA, lang: "es", html }));
  };
  return host;
}

const stored = (page) =>
  page.evaluate(async () => {
    await navigator.serviceWorker.ready;
    const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
    return (await Promise.all(stores.map((store) => store.keys()))).flat().map(({ url }) => url);
  });

const PATIENT = { timeout: 20_000 };

export default function (site) {
  let host = null;
  let page = null;

  async function start(base, options = { installs: true }) {
    host = await pagesHost(site.dir, base);
    ({ page } = await visit(site.browser, host.url + BOLIVIA, { now: NOW, ...options }));
    if (options.installs) {
      await expect.poll(() => stored(page), PATIENT).toContainEqual(expect.stringContaining("/series/BOB/"));
      await expect.poll(() => stored(page), PATIENT).toContain(host.url + BOLIVIA);
    }
  }

  async function disconnect() {
    host.online = false;
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  }

  afterEach(async () => {
    await page?.context().close();
    await host?.close();
  });

  test.each(["/", "/sub/"])("under %s, a page is the newest online, and the last one seen offline", async (base) => {
    await start(base);
    host.deploy(1);
    await page.goto("about:blank");
    const response = await page.goto(host.url + BOLIVIA);
    expect(await response.text()).toContain('data-deploy="1"');
    const clients = async () => (await stored(page)).filter((url) => url.includes("_observablehq/client"));
    await expect.poll(clients, PATIENT).toEqual([`${host.url}_observablehq/client.11111111.js`]);

    await disconnect();
    await page.clock.setFixedTime(NOW + 3 * DAY);
    await page.goto(`${host.url}${BOLIVIA}?amount=5`);
    await settled(page);
    expect(await page.getAttribute("h1", "data-deploy")).toBe("1");
    expect(await page.locator(".age").first().innerText()).toMatch(/^Desactualizado.*hace 3 días/);
    expect(await page.locator("#history .rate path").count()).toBeGreaterThan(0);
    await page.getByText("Sin conexión. Esta es una copia guardada. Última cotización: hace 3 días").waitFor();

    await page.goto(`${host.url}ar/`);
    expect(await page.innerText("h1")).toBe("لا اتصال");
    expect(await page.getAttribute("li a", "href")).toBe(host.url + BOLIVIA);
  });

  test.each([
    ["before its headers", () => {}],
    ["after them", (response) => response.writeHead(200, { "content-type": "text/html" }).write("<!DOCTYPE html>")],
  ])("a line that stalls %s gets the saved page with its age, and the new one when it comes", async (_, begin) => {
    await start("/sub/");
    await page.goto("about:blank");
    host.deploy(4);
    let release = null;
    const gate = new Promise((resolve) => (release = resolve));
    host.stalled = (_, response) => [begin(response), gate][1];
    await page.goto(host.url + BOLIVIA);
    await settled(page);
    expect(await page.getAttribute("h1", "data-deploy")).toBeNull();
    expect(await page.locator("#history .rate path").count()).toBeGreaterThan(0);
    const age = await page.innerText("#headline .age");
    expect(await page.innerText(".notice")).toBe(
      `La conexión es lenta, así que esta es una copia guardada. Última cotización: ${age}`,
    );
    // The page gets its newer self, and the reload must not need to fetch that again.
    host.stalled = ({ headers }) => headers.accept.startsWith("text/html") && new Promise(() => {});
    release();
    await page.waitForSelector('h1[data-deploy="4"]');
  });

  test("offline, the notice gives the age of the page's own rate, and a page that is not saved comes with the line", async () => {
    await start("/sub/");
    await page.goto(`${host.url}countries/russia`);
    await settled(page);
    await disconnect();
    await page.evaluate(() => dispatchEvent(new Event("offline")));
    const age = await page.innerText(".notice [data-since]");
    expect(age).toMatch(/days ago/);
    expect(await page.innerText("#headline .age")).toContain(age);

    await page.goto(`${host.url}method`);
    await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Try again" }).click()]);
    expect(await page.innerText("h1")).toBe("No connection");
    host.online = true;
    await page.clock.runFor(5000);
    await page.waitForSelector("#flags");
  });

  test("the site can be installed, and its worker leaves downloads and other sites alone", async () => {
    await start("/");
    const session = await page.context().newCDPSession(page);
    const { errors, data } = await session.send("Page.getAppManifest");
    expect([errors, JSON.parse(data)]).toMatchObject([[], { lang: "es", scope: "../", display: "standalone" }]);
    const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    const answered = [];
    for (const path of ["api/v1/BOB/latest.json", "other/", "other/data", "data"]) {
      answered.push((await page.goto(host.url + path)).fromServiceWorker());
    }
    expect(answered).toEqual([false, false, false, true]);
  });

  test("with no worker, a page from the HTTP cache gives way to the server's", async () => {
    await start("/sub/", { installs: false });
    await page.goto("about:blank");
    host.deploy(2);
    expect(await (await page.goto(host.url + BOLIVIA, { waitUntil: "commit" })).status()).toBe(200);
    await page.waitForSelector('h1[data-deploy="2"]');
  });

  test("an open tab picks up a new deploy in its view, but waits for a reader who is busy", async () => {
    host = await pagesHost(site.dir, "/sub/");
    const context = await site.browser.newContext();
    page = await context.newPage();
    await page.clock.install({ time: NOW });
    await page.goto(`${host.url}${BOLIVIA}?range=month`);
    await settled(page);
    await expect.poll(() => stored(page), PATIENT).toContain(host.url + BOLIVIA);
    await page.keyboard.press("Tab");
    host.deploy(3);
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await page.waitForSelector(".notice button");
    expect(await page.getAttribute("h1", "data-deploy")).toBeNull();
    await page.clock.fastForward("02:30");
    await page.waitForSelector('h1[data-deploy="3"]');
    expect(page.url()).toContain("range=month");
  });
}
