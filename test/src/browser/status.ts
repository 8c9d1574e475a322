import { expect, test } from "vitest";
import { DAY } from "../../../core/time.js";
import { datum } from "../../support/browser.js";
import { LATEST, NOW } from "../market.js";

export default function (site) {
  test("status counts the slots that a board refused, and gives the cause", async () => {
    const { page } = await site.open("status");
    const counts = [datum(page, "[data-source=binance]", "failed"), datum(page, "[data-source=okx]", "whole")];
    expect(await Promise.all(counts)).toEqual([6, 336]);
    expect(await page.innerText("#failures")).toContain("HTTP 429");
    expect(await page.innerText("#failures .subtitle")).toContain("in 6 half hours");
    expect(await page.locator("#failures tbody tr").count()).toBe(6);
  });

  test.each([
    [2, 240, 96],
    [10, undefined, 336],
  ])("%i days after the last build, the strips run up to now", async (days, whole, unknown) => {
    const { page } = await site.open("status", { now: NOW + days * DAY });
    const counts = await page.$$eval("[data-source=okx] data", (all) =>
      all.map((one) => [one.dataset.name, +one.value]),
    );
    expect(Object.fromEntries(counts)).toEqual({ whole, unknown });
    const end = await page.getAttribute(".strip-ends span + span time", "datetime");
    expect(Date.parse(end)).toBe(LATEST + days * DAY);
  });
}
