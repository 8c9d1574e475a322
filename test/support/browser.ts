import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { chromium } from "playwright-core";
import { findBrowser, NO_BROWSER } from "./find-browser.js";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

export async function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  return chromium.launch({ executablePath, args: QUIET });
}

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
export const SMALL_PHONE = { ...PHONE, viewport: { width: 320, height: 640 } };
export const DESKTOP = { viewport: { width: 1280, height: 900 } };

/** Waits until the page's script has run and every chart is drawn. */
export async function settled(page) {
  await page.waitForFunction(() => document.body?.dataset.ready && !document.querySelector('[aria-busy="true"]'));
}

/**
 * Opens a page in a fresh profile. `problems` gathers console errors, failed requests and requests to other hosts,
 * which are refused. `now` sets the reader's clock. `cached` gives the browser its HTTP cache, which refusing requests
 * turns off, and `installs` its service workers too. The other options are Playwright's.
 */
export async function visit(browser, url, { now, installs, cached = installs, ...options } = {}) {
  const context = await browser.newContext({ ...DESKTOP, ...options });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const problems = [];
  const responses = [];
  const { origin } = new URL(url);
  const refuse = (route) => {
    problems.push(`another host: ${route.request().url()}`);
    return route.abort();
  };
  if (!cached) await context.route((asked) => asked.origin !== origin, refuse);
  if (!installs) await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("response", (response) => responses.push(response));
  if (now !== undefined) await page.clock.setFixedTime(now);
  await page.addInitScript(() => {
    window.shifted = 0;
    new PerformanceObserver((list) => {
      for (const entry of list.getEntries()) window.shifted += entry.value;
    }).observe({ type: "layout-shift", buffered: true });
  });
  await page.goto(url);
  if (options.javaScriptEnabled !== false) await settled(page);
  return { page, problems, responses };
}

/** Clicks a button that saves a file: `{ name, bytes }`. */
export async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The exact value behind a number on the page; null where it is missing. */
export async function datum(page, within, name) {
  const value = await page.locator(`${within} data[data-name="${name}"]`).first().getAttribute("value");
  return value === "" ? null : Number(value);
}

export function scrollsSideways(page) {
  return page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
}

/** Everything that axe finds, however minor, as `rule: element`. */
export async function axeFindings(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 160)}`);
}
