import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { download, launchBrowser, settled } from "../../support/browser.js";
import { ROOT, tempDir } from "../../support/cli.js";
import { json, text } from "../data/support.js";
import { market } from "../market.js";

// Framework's own commands, in a copy of the project with no network.

const project = tempDir();
const OBSERVABLE = join(ROOT, "node_modules/@observablehq/framework/dist/bin/observable.js");
const offline = join(tempDir(), "offline.mjs");
const options = { cwd: project, env: { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(offline)}` } };

beforeAll(async () => {
  const filter = (path) => ![".observablehq", "modules"].includes(basename(path));
  for (const name of ["bin", "src", "core", "observablehq.config.ts", "package.json"]) {
    cpSync(join(ROOT, name), join(project, name), { recursive: true, filter });
  }
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"), "junction");
  cpSync((await market(["BOB"], 2)).root, join(project, "data"), { recursive: true });
  writeFileSync(offline, 'globalThis.fetch = (url) => { console.error("fetched " + url); process.exit(70); };');
});

test("`observable build` builds the whole site from data/", async () => {
  await promisify(execFile)(process.execPath, [OBSERVABLE, "build"], options);
  const { ask } = json(project, "dist/api/v1/BOB/latest.json");
  const page = text(project, "dist/fr/countries/bolivia.html");
  expect(page).toMatch(/^<!DOCTYPE html>\n<html lang="fr" dir="ltr">/);
  expect(page).toContain(`<data data-name="ask" value="${ask}">`);
});

describe("`observable preview`", () => {
  let server = null;
  let browser = null;
  let context = null;
  let page = null;
  let url = null;

  beforeAll(async () => {
    server = spawn(process.execPath, [OBSERVABLE, "preview", "--no-open"], {
      ...options,
      stdio: ["ignore", "pipe", 2],
    });
    url = await new Promise((resolve, reject) => {
      server.stdout.on("data", (chunk) => /http:[\d./:]+/.test(chunk) && resolve(/http:[\d./:]+/.exec(chunk)[0]));
      server.on("close", (code) => reject(new Error(`The preview ended with code ${code}`)));
    });
    browser = await launchBrowser();
    context = await browser.newContext();
    context.setDefaultTimeout(100_000);
  });

  afterAll(async () => {
    await browser?.close();
    if (server?.kill()) await once(server, "close");
  });

  // Each test has its own tab, which a late reload after the last test's edit cannot catch in mid-navigation.
  beforeEach(async () => {
    page = await context.newPage();
    return () => page.close();
  });

  /** Opens the page, and waits until Framework watches it. */
  async function open() {
    const watching = page.waitForEvent("console", (message) => message.text().includes("welcome"));
    await page.goto(`${url}es/countries/bolivia`, { waitUntil: "commit" });
    await watching;
    await settled(page);
  }

  test("serves a page in any language, with its chart and its downloads", async () => {
    await open();
    expect(await page.title()).toMatch(/^\[Simulado\] Bolivia: cuánto/);
    expect(await page.locator("#history .rate path").count()).toBeGreaterThan(0);
    expect((await download(page, "#history [data-action=csv]")).bytes.toString()).toMatch(/^time,currency/);
    const daily = await page.getByText("daily.csv").evaluate((link) => link.href);
    expect(await (await fetch(daily)).text()).toMatch(/^date,currency/);
    expect((await fetch(daily)).headers.get("access-control-allow-origin")).toBe("*");
    expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
    for (const path of ["countries/atlantis", "es/nothing"]) expect((await fetch(url + path)).status).toBe(404);
  });

  test.each([
    ["a page", "countries/[slug].md", '"kicker"', '"kicker edited"', ".kicker.edited"],
    ["a part", "components/common/layout/layout.ts", 'class="masthead"', 'class="masthead edited"', ".masthead.edited"],
    ["a chart", "shared/charts/range.ts", 'className: "band"', 'className: "edited"', "#history .edited path"],
    ["a message", "messages/es/rate.json", '"Pagas"', '"Editado"', "#headline :text('Editado')"],
  ])("shows an edit to %s without being asked", async (_, file, before, after, selector) => {
    await open();
    edit(file, before, after);
    await expect(page.locator(selector).first().waitFor()).resolves.toBeUndefined();
  });

  test("shows an edit to the style", async () => {
    await open();
    edit("components/common/layout/base.css", "--paper: #fff;", "--paper: #fed;");
    // The edit reloads the page, and the new document may be asked before it has a body.
    const paper = () => document.body && getComputedStyle(document.body).backgroundColor === "rgb(255, 238, 221)";
    await expect(page.waitForFunction(paper)).resolves.toBeTruthy();
  });

  test("shows an edit that is saved while the page is still loading", async () => {
    const config = join(project, "observablehq.config.ts");
    const edited = async (route) => {
      const touched = statSync(config).mtimeMs;
      edit("components/common/layout/layout.ts", 'class="masthead', 'class="meanwhile masthead');
      await vi.waitUntil(() => statSync(config).mtimeMs !== touched, 30_000);
      await route.continue();
    };
    await page.route("**/_observablehq/client.js", edited, { times: 1 });
    await page.goto(`${url}es/method`, { waitUntil: "commit" });
    await expect(page.locator(".masthead.meanwhile").waitFor()).resolves.toBeUndefined();
  });
});

function edit(file, before, after) {
  const path = join(project, "src", file);
  expect(readFileSync(path, "utf8")).toContain(before);
  writeFileSync(path, readFileSync(path, "utf8").replace(before, after));
}
