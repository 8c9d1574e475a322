import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { parseSettings } from "../../core/settings.js";
import { launchBrowser, visit } from "../support/browser.js";
import { buildSite, serveSite } from "../support/site.js";
import { derived, market, NOW } from "./market.js";

// One build and one browser serve all the suites in browser/.
const site = {};
const opened = [];

beforeAll(async () => {
  const archive = await market(["BOB", "EGP", "EUR", "GBP", "NGN", "RUB", "SDG", "TRY", "VES", "XOF"]);
  const dir = await buildSite(archive.root, {
    now: NOW,
    settings: parseSettings({ publisher: { repository: "someone/rates" } }),
  });
  const [{ url }, browser] = await Promise.all([serveSite(dir), launchBrowser()]);
  Object.assign(site, { archive, dir, url, browser, spot: derived(archive, "spot"), p2p: derived(archive, "p2p") });
  site.open = async (path, options) => {
    opened.push(await visit(browser, new URL(path, url).href, { now: NOW, ...options }));
    return opened.at(-1);
  };
});

// No test may leave a console error or a request to another host.
afterEach(async () => {
  const visits = opened.splice(0);
  await Promise.all(visits.map(({ page }) => page.context().close()));
  expect(visits.flatMap(({ problems }) => problems)).toEqual([]);
});

afterAll(() => site.browser?.close());

const suites = import.meta.glob(["./browser/*.ts", "!./browser/controls.ts"], { eager: true, import: "default" });
for (const [file, suite] of Object.entries(suites)) describe(file.slice(2), () => suite(site));
