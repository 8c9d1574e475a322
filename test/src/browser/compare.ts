import { expect, test } from "vitest";
import { moveBetweenFixings } from "../../../core/answers/moves.js";
import { addDays } from "../../../core/time.js";
import { download, settled } from "../../support/browser.js";
import { only } from "../market.js";
import { choose, queryOf, rowsOf } from "./controls.js";

export default function (site) {
  test("compare sets the chosen countries on one chart, with export's daily rows", async () => {
    const { page } = await site.open("fr/compare?c=bob,RUB,ZZZ");
    await choose(page, "add", "EGP");
    await page.click('.chips [value="RUB"]');
    for (const [name, value] of Object.entries({ leg: "p2p", measure: "change", range: "all" }))
      await choose(page, name, value);
    expect(queryOf(page)).toEqual({ c: "BOB,EGP", leg: "p2p", measure: "change", range: "all" });
    expect(await page.locator("#compare svg :is(.BOB, .EGP) path").count()).toBe(2);
    // Just after midnight, the last day has no fixing yet.
    const expected = only(site.p2p.daily, { currency: "EGP", venue: "binance", size_usd: null }).slice(0, -1);
    const rows = only(await rowsOf(page, "compare"), { currency: "EGP" }).filter((row) => row.fixing);
    expect(rows.map((row) => [row.date, +row.fixing, +row.premium])).toEqual(
      expected.map((row) => [row.date, row.fixing, row.premium]),
    );
    const board = only(site.p2p.daily, { currency: "EGP", venue: "binance" });
    const { change, clear } = moveBetweenFixings(board, expected[0].date, expected.at(-1).date);
    expect([+rows.at(-1).change, rows.at(-1).change_clear]).toEqual([change, String(clear)]);
    // A spreadsheet needs the byte-order mark to read the accent.
    expect((await download(page, "[data-action=csv]")).bytes.toString()).toMatch(/^\ufeff.*,Égypte,/s);
    for (const code of ["BOB", "EGP"]) await page.click(`.chips [value="${code}"]`);
    await settled(page);
    expect(await page.textContent("#compare svg")).toContain("Aucune valeur");
  });

  test("compare takes dates, is half-hourly within them, shares them, and adds by keyboard only on Enter", async () => {
    const day = only(site.p2p.daily, { currency: "BOB" }).at(-1).date;
    const eve = addDays(day, -1);
    const { page } = await site.open(`compare?c=BOB,ZZZ&measure=change&from=${eve}`);
    expect(await page.textContent(".remarks")).toContain("ZZZ: we have no rate");
    await page.fill("[name=to]", eve);
    await settled(page);
    const times = (await rowsOf(page, "compare")).map(({ time }) => time);
    expect([times[0], times.at(-1)]).toEqual([`${eve}T00:00:00Z`, `${eve}T23:30:00Z`]);
    await page.evaluate("navigator.share = async ({ text }) => { window.shared = text }");
    await page.click(".share button");
    expect(await page.evaluate("window.shared")).toMatch(new RegExp(`Since .* Bolivia: .*from=${eve}&to=${eve}$`));
    await page.focus("[name=add]");
    for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    const reached = await page.inputValue("[name=add]");
    expect(await page.locator(".chips li").count()).toBe(1);
    await page.keyboard.press("Enter");
    expect(queryOf(page).c).toBe(`BOB,${reached}`);
  });
}
