import { expect, test } from "vitest";
import { moveBetweenFixings } from "../../../core/answers/moves.js";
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
}
