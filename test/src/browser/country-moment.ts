import { expect, test } from "vitest";
import { DAY, formatTime, HOUR } from "../../../core/time.js";
import { datum, settled } from "../../support/browser.js";
import { LATEST, only } from "../market.js";

const BOLIVIA = "countries/bolivia";
/** 12:00 on 1 March in La Paz. */
const NOON = LATEST - 8 * DAY - 9 * HOUR;

export default function (site) {
  test("a time picked in the reader's zone fills the page, the link and the citation", async () => {
    const { page } = await site.open(BOLIVIA, { timezoneId: "America/La_Paz" });
    await page.click("#picker summary");
    await page.fill("#picker input", "2026-03-01T12:10");
    await page.click("#picker button");
    await settled(page);
    expect(page.url()).toMatch(/\?at=2026-03-01T16:10:00Z$/);
    const [row] = only(site.spot.rates, { time: NOON, currency: "BOB", venue: "binance", size_usd: 500 });
    expect(await datum(page, "#headline", "ask")).toBe(row.ask);
    expect(await page.innerText("#headline [data-past]")).toMatch(/the past: 1 Mar 2026, 12:10\sGMT−4/);
    const parts = ["#sizes", "#converter", "#ladder", "#workings", "[name=with]"];
    expect(await Promise.all(parts.map((part) => page.isVisible(part)))).toEqual([true, true, false, false, false]);
    expect(await page.locator("#history .moment").count()).toBe(1);
    await page.click("#history [data-action=cite]");
    expect(await page.innerText("dialog pre")).toMatch(/A past rate, of 1 Mar 2026, 12:00.*at=2026-03-01T16:10/s);
  });

  test("a time with no rate links to the nearest, and shows no price", async () => {
    const { page } = await site.open(`${BOLIVIA}?at=2020-01-01T00:00+01:00`);
    const nearest = formatTime(only(site.spot.rates, { currency: "BOB" })[0].time);
    expect(await page.getAttribute("[data-missing] a", "href")).toContain(`at=${nearest}`);
    expect(await page.locator("data:visible").count()).toBe(0);
  });
}
