import { expect, test } from "vitest";
import { referenceMid } from "../../../core/methods/rate.js";
import { datum, SMALL_PHONE, settled } from "../../support/browser.js";
import { LATEST, only } from "../market.js";
import { choose, queryOf } from "./controls.js";

export default function (site) {
  test("the overview finds a member country without its accents, by keyboard", async () => {
    const { page } = await site.open("fr/");
    await page.fill("[name=q]", "atlantide");
    expect(await page.innerText(".results")).toContain("Aucun pays");
    await page.fill("[name=q]", "cote divoire");
    await page.keyboard.press("ArrowDown");
    await Promise.all([page.waitForURL("**/fr/countries/west-african-cfa"), page.keyboard.press("Enter")]);
    expect(await page.innerText("main")).toContain("Côte d’Ivoire");
  });

  test("a question sent before the scripts came is answered, and a country with no rate opens no other", async () => {
    const { page } = await site.open(`?q=${encodeURIComponent("الدولار في مصر")}`, { timezoneId: "America/La_Paz" });
    const first = () => page.innerText(".results > :first-child");
    expect(await first()).toMatch(/^Egypt\s.*EGP/);
    for (const [typed, line] of [
      ["dólar hoy", /^Bolivia\s/],
      ["franc Guinée-Bissau", /^Guinea-Bissau\s+West African CFA zone\s.*XOF/],
      ["Ecuador", /^Ecuador\s+Uses the US dollar/],
      ["Guinea", /^Guinea\s+We have no rate for GNF/],
    ]) {
      await page.fill("[name=q]", typed);
      expect(await first()).toMatch(line);
    }
    await page.evaluate(() => addEventListener("click", () => Object.assign(window, { clicked: true })));
    await page.keyboard.press("Enter");
    expect([await page.evaluate(() => window.clicked), page.url()]).toEqual([undefined, site.url]);
  });

  test("on a phone, a shared sort is in sight, a long name is whole, and a tap near a country offers it", async () => {
    const { page } = await site.open("fr/?sort=change", { ...SMALL_PHONE, timezoneId: "Africa/Dakar" });
    const heading = await page.locator("[data-sort=change]").boundingBox();
    expect([heading.y >= 0, heading.y < 320, heading.x + heading.width <= 320]).toEqual([true, true, true]);
    expect(await page.$eval(".shortcuts .own b", (name) => name.scrollWidth - name.clientWidth)).toBe(0);
    const bolivia = page.locator(".map [data-currency=BOB]");
    await bolivia.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await bolivia.boundingBox();
    await page.touchscreen.tap(x + width / 2 - 18, y + height / 2);
    await Promise.all([page.waitForURL("**/fr/countries/bolivia"), page.tap(".nearby a:has-text('Bolivie')")]);
  });

  test("the overview's table has each leading board's numbers on both legs, and sorts", async () => {
    const { page } = await site.open("");
    await page.click("#details summary");
    for (const leg of ["p2p", "spot"]) {
      await choose(page, "leg", leg);
      for (const [currency, venue] of Object.entries({ BOB: "binance", NGN: "okx" })) {
        const slot = only(site[leg].rates, { time: LATEST, currency, venue });
        const row = `tr[data-currency=${currency}]`;
        expect(await datum(page, row, "ask")).toBe(only(slot, { size_usd: 500 })[0].ask);
        // The naira stands within 2% of its official rate.
        const gap = currency === "NGN" ? null : expect.closeTo(referenceMid(slot) / slot[0].official - 1, 7);
        expect(await datum(page, row, "premium")).toEqual(gap);
      }
    }
    const column = (name, within = "#rates") =>
      page.$$eval(`${within} [data-name=${name}]`, (cells) =>
        cells.flatMap(({ value }) => (value ? Number(value) : [])),
      );
    await page.click("[data-sort=ask]");
    const prices = await column("ask");
    expect(prices).toEqual(prices.toSorted((a, b) => b - a));
    await page.click("[data-sort=ask]");
    expect(await column("ask")).toEqual(prices.toReversed());
    expect(queryOf(page)).toMatchObject({ sort: "ask", order: "ascending" });
    // The table has a clear change of 0.7%, which is too ordinary to be listed as a move.
    expect(await column("change")).toEqual([expect.closeTo(0.007, 3)]);
    expect(await column("change", "#moves")).toEqual([]);
  });

  test("the overview offers the reader's country and the last ones opened, with no request for either", async () => {
    const { page, responses } = await site.open("ar/", { timezoneId: "Africa/Cairo", locale: "en-GB" });
    expect(await page.getAttribute(".shortcuts .own a", "href")).toBe("countries/egypt");
    expect(responses.filter((response) => /\/(api|series)\/.*json/.test(response.url()))).toEqual([]);
    for (const path of ["countries/turkey", "es/countries/sudan", "countries/russia?embed=history", "ar/"]) {
      await page.goto(site.url + path);
      await settled(page);
    }
    const links = await page.$$eval(".shortcuts :is(.own, .recent) a", (all) => all.map((a) => a.getAttribute("href")));
    expect(links).toEqual(["countries/egypt", "countries/sudan", "countries/turkey"]);
  });

  test("times are in the reader's zone, and stay in UTC once they ask for it", async () => {
    const { page } = await site.open("", { timezoneId: "Asia/Kathmandu" });
    expect(await page.innerText(".observed time")).toMatch(/06:4\d\sGMT\+5:45$/);
    await page.click("footer .clock button");
    expect(await page.innerText(".observed time")).toMatch(/01:0\d\sUTC$/);
    await page.reload();
    await settled(page);
    expect(await page.innerText("footer .clock")).toBe("Times are in UTC. Show my time");
  });

  test("the map shades a country by its premium, and opens its page", async () => {
    const { page } = await site.open("?leg=p2p");
    const shades = await Promise.all(
      ["BOB", "RUB"].map((code) => page.getAttribute(`.map [data-currency=${code}]`, "class")),
    );
    expect(shades).toEqual(["shade-5", "shade-none"]);
    await Promise.all([page.waitForURL("**/countries/bolivia?leg=p2p"), page.click(".map [data-currency=BOB] path")]);
  });
}
