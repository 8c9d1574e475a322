import { expect, test } from "vitest";
import { download } from "../../support/browser.js";
import { queryOf } from "./controls.js";

export default function (site) {
  test("the monitor sorts, keeps a watchlist in the address and the browser, and downloads what it shows", async () => {
    const { page } = await site.open("monitor");
    const shown = () =>
      page.locator("#rows tbody tr:visible").evaluateAll((rows) => rows.map((row) => row.dataset.currency));
    for (const code of ["VES", "BOB"]) await page.click(`[data-currency=${code}] .star`);
    expect((await shown()).length).toBeGreaterThan(2);
    await page.check("[name=only]");
    await page.click("[data-sort=name]");
    await page.click("[data-sort=name]");
    expect([await shown(), queryOf(page)]).toEqual([
      ["VES", "BOB"],
      { watch: "BOB,VES", sort: "name", order: "descending" },
    ]);
    const lines = String((await download(page, "[data-action=csv]")).bytes)
      .trim()
      .split("\n");
    expect(lines[0]).toMatch(
      /^time,currency,name,venue,change_1d,change_7d,change_30d,premium,premium_change_7d,spread,usual_spread,/,
    );
    expect(lines.slice(1).map((line) => line.split(",")[1])).toEqual(["VES", "BOB"]);
    await page.goto(new URL("monitor", site.url).href);
    await page.waitForSelector("body[data-ready]");
    expect(queryOf(page)).toEqual({ watch: "BOB,VES" });
  });
}
