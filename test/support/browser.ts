import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { chromium } from "playwright-core";
import { findBrowser, NO_BROWSER } from "./find-browser.js";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
/** Only this machine can be reached. Playwright's `route` could refuse the rest too, but it turns off the HTTP cache. */
const LOOPBACK_ONLY = [
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

export async function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  return chromium.launch({ executablePath, args: [...QUIET, ...LOOPBACK_ONLY] });
}

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
export const SMALL_PHONE = { ...PHONE, viewport: { width: 320, height: 640 } };
export const DESKTOP = { viewport: { width: 1280, height: 900 } };

/** Waits until the page's script has run and every chart is drawn. */
export async function settled(page) {
  await page.waitForFunction(() => document.body?.dataset.ready && !document.querySelector('[aria-busy="true"]'));
}

/**
 * Runs in the page, and sums its layout shifts in `window.shifted`. Cached scripts could run before the first paint and
 * so hide a shift. Framework starts them in an animation frame, so the first frames wait for that paint.
 */
function watchLayoutShifts() {
  window.shifted = 0;
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) window.shifted += entry.value;
  }).observe({ type: "layout-shift", buffered: true });
  if (self !== top) return;
  const [nextFrame, waiting] = [requestAnimationFrame, []];
  let painted = false;
  // Framework's runtime keeps the function that it finds when it loads, so this one must still work after the paint.
  window.requestAnimationFrame = (callback) => (painted ? nextFrame(callback) : waiting.push(callback));
  new PerformanceObserver(() => {
    painted = true;
    for (const callback of waiting.splice(0)) nextFrame(callback);
  }).observe({ type: "paint", buffered: true });
}

/** A page in a browser profile of its own. */
async function newTab(browser, { now, installs, ...options }) {
  const context = await browser.newContext({ ...DESKTOP, ...options });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const tab = { page, now, scripted: options.javaScriptEnabled !== false };
  if (now !== undefined) await page.clock.setFixedTime(now);
  if (!installs) await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
  await page.addInitScript(watchLayoutShifts);
  page.on("request", (request) => {
    if (new URL(request.url()).origin !== tab.origin) tab.problems.push(`another host: ${request.url()}`);
  });
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && tab.problems.push(message.text()));
  page.on("pageerror", (error) => tab.problems.push(error.message));
  page.on("response", (response) => tab.responses.push(response));
  return tab;
}

async function load(tab, url) {
  const { page, problems, responses } = Object.assign(tab, {
    origin: new URL(url).origin,
    problems: [],
    responses: [],
  });
  await page.goto(url);
  if (tab.scripted) await settled(page);
  return { page, problems, responses };
}

/**
 * Opens a page in a fresh profile. `problems` gathers console errors, failed requests and requests to other hosts,
 * which are refused. `now` sets the reader's clock, and `installs` allows service workers. The other options are
 * Playwright's.
 */
export async function visit(browser, url, options = {}) {
  return load(await newTab(browser, options), url);
}

/**
 * Tabs that serve one test after another. A new profile starts several processes and compiles every script again, so
 * a page opens about three times as fast in a used tab. Only the HTTP cache carries over from one test to the next.
 */
export class TabPool {
  idle = [];
  inUse = [];

  constructor(browser) {
    this.browser = browser;
  }

  /** As `visit`. With `uncached`, the page opens in a new profile that is not used again. */
  async visit(url, { now, viewport = DESKTOP.viewport, colorScheme = "light", timezoneId = "", uncached, ...fixed }) {
    // The other options cannot be changed once a profile exists.
    const kind = uncached ? null : JSON.stringify(fixed);
    const index = this.idle.findIndex((tab) => tab.kind === kind);
    const tab = index < 0 ? await newTab(this.browser, { now, ...fixed }) : this.idle.splice(index, 1)[0];
    const { page } = tab;
    tab.session ??= await page.context().newCDPSession(page);
    await Promise.all([
      now !== tab.now && page.clock.setFixedTime(now),
      page.setViewportSize(viewport),
      page.emulateMedia({ colorScheme }),
      tab.session.send("Emulation.setTimezoneOverride", { timezoneId }),
    ]);
    this.inUse.push(Object.assign(tab, { kind, now }));
    return load(tab, url);
  }

  /** Empties the tabs in use for the next test, and returns their problems. */
  async release() {
    const problems = [];
    for (const tab of this.inUse.splice(0)) {
      const { page, kind } = tab;
      // A script that is still starting may write to the storage until the page is left.
      await page.evaluate(() => addEventListener("pagehide", () => localStorage.clear()));
      problems.push(...tab.problems);
      if (kind === null || !tab.scripted) {
        await page.context().close();
      } else {
        await page.unrouteAll();
        await page.goto("about:blank");
        this.idle.push(tab);
      }
    }
    return problems;
  }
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

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Everything that axe finds, however minor, as `rule: element`. */
export async function axeFindings(page) {
  await page.evaluate(AXE);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 160)}`);
  });
}
