import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/** The browser that PARALLEL_FX_CHROME names, or an installed one, or the Linux build inside @sparticuz/chromium. */
async function executable() {
  const named = process.env.PARALLEL_FX_CHROME;
  if (named && !existsSync(named)) throw new Error(`PARALLEL_FX_CHROME names ${named}, which does not exist.`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const installed = [...NAMES.flatMap((name) => folders.map((folder) => join(folder, name))), MAC].find(existsSync);
  if (named || installed) return named || installed;
  if (process.platform !== "linux") throw new Error("Install Chrome or Chromium, or name one in PARALLEL_FX_CHROME.");
  return (await import("@sparticuz/chromium")).default.executablePath();
}

export async function launchBrowser() {
  return chromium.launch({ executablePath: await executable(), args: QUIET });
}

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
export const DESKTOP = { viewport: { width: 1280, height: 900 } };

/** Waits until the page's script has run and every chart is drawn. */
export async function settled(page) {
  await page.waitForFunction(() => document.body.dataset.ready && !document.querySelector('[aria-busy="true"]'));
}

/**
 * Opens a page in a fresh profile. `problems` gathers console errors, failed requests and requests to other hosts,
 * which are refused. `now` sets the reader's clock, and the other options are Playwright's.
 */
export async function visit(browser, url, { now, ...options } = {}) {
  const context = await browser.newContext({ ...DESKTOP, ...options });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const problems = [];
  const responses = [];
  const { origin } = new URL(url);
  await context.route(
    (asked) => asked.origin !== origin,
    (route) => {
      problems.push(`another host: ${route.request().url()}`);
      return route.abort();
    },
  );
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
