import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { parseSettings } from "../../core/settings.js";
import { launchBrowser, TabPool } from "../support/browser.js";
import { buildSite, serveSite } from "../support/site.js";
import { derived, market, NOW } from "./market.js";

// One build and one browser serve all the suites in browser/.
const site = {};
let tabs = null;

beforeAll(async () => {
  const archive = await market(["BOB", "EGP", "EUR", "GBP", "NGN", "RUB", "SDG", "TRY", "VES", "XOF"]);
  const dir = await buildSite(archive.root, {
    now: NOW,
    settings: parseSettings({ publisher: { repository: "someone/rates" } }),
  });
  const [{ url }, browser] = await Promise.all([serveSite(dir), launchBrowser()]);
  Object.assign(site, { archive, dir, url, browser, spot: derived(archive, "spot"), p2p: derived(archive, "p2p") });
  tabs = new TabPool(browser);
  site.open = (path, options) => tabs.visit(new URL(path, url).href, { now: NOW, ...options });
});

// No test may leave a console error or a request to another host.
afterEach(async () => expect(await tabs.release()).toEqual([]));

afterAll(() => site.browser?.close());

const suites = import.meta.glob(["./browser/*.ts", "!./browser/controls.ts"], { eager: true, import: "default" });
for (const [file, suite] of Object.entries(suites)) describe(file.slice(2), () => suite(site));
