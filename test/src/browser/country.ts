import { expect, test } from "vitest";
import { referenceMid } from "../../../core/methods/rate.js";
import { referenceOf } from "../../../core/rates/reference-rows.js";
import { DAY, formatTime, HOUR } from "../../../core/time.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { priceText } from "../../../src/shared/text/wording.js";
import { datum, PHONE, settled } from "../../support/browser.js";
import { daysAgo, exported, LATEST, only, pick } from "../market.js";
import { choose, queryOf, reveal, rowsOf, spot } from "./controls.js";

const BOLIVIA = "countries/bolivia";
const IN_UTC = { timezoneId: "UTC" };

export default function (site) {
  const latest = (leg, fields) => only(site[leg].rates, { time: LATEST, currency: "BOB", venue: "binance", ...fields });

  test("gives the rate with no script", async () => {
    const { page } = await site.open(BOLIVIA, { javaScriptEnabled: false, now: undefined });
    const [row] = latest("spot", { size_usd: 500 });
    const [today, yesterday] = [latest("spot"), latest("spot", { time: LATEST - DAY })].map(referenceMid);
    expect([await datum(page, "#headline", "ask"), await datum(page, "#headline", "bid")]).toEqual([row.ask, row.bid]);
    expect(await datum(page, "#headline", "change")).toBeCloseTo(today / yesterday - 1, 7);
    expect(await datum(page, "#headline", "premium")).toBeCloseTo(today / row.official - 1, 7);
    expect(await page.innerText(".observed")).toMatch(/10 Mar 2026, 01:00\sUTC/);
    expect([await page.isVisible(".glance .line"), await page.isVisible("#history")]).toEqual([true, false]);
  });

  test.each([
    ["21:35", "2026-03-10T01:35:00Z", "34 minutes ago"],
    ["00:01", "2026-03-10T04:01:00Z", "Out of date: 3 hours ago"],
    ["a later week", "2026-03-19T12:00:00Z", "Out of date: 9 days ago"],
  ])("gives a reader in La Paz at %s the right day, the zone and the age", async (_, now, age) => {
    const { page } = await site.open(BOLIVIA, { timezoneId: "America/La_Paz", now: Date.parse(now) });
    expect(await page.innerText(".observed time")).toBe("9 Mar 2026, 21:00\u00a0GMT−4");
    expect(await page.innerText("#headline .age")).toBe(age);
  });

  test.each(["spot", "p2p"])("shows and downloads what export gives, on the %s leg", async (leg) => {
    const filter = ["--currencies", "BOB", "--dollar-leg", leg];
    const [rates, daily, reference] = await Promise.all(
      ["rates", "daily", "reference"].map((table) => exported(site.archive, ...filter, "--table", table)),
    );
    const { page } = await site.open(BOLIVIA);
    await choose(page, "leg", leg);
    const shared = reference.columns.filter((name) => !["sizes", "notice"].includes(name));
    expect(pick(await rowsOf(page, "history"), shared)).toEqual(
      pick(only(reference, { venue: "binance" }).slice(-330), shared),
    );
    for (const [venue, size_usd, range, count] of [
      ["okx", "10", "day", 48],
      // Binance refused six slots of this week.
      ["binance", "20000", "week", 330],
    ]) {
      for (const [name, value] of Object.entries({ venue, size: size_usd, range })) await choose(page, name, value);
      const rows = await rowsOf(page, "history");
      const columns = rows.columns.slice(0, rows.columns.indexOf("origin") + 1);
      expect(pick(rows, columns)).toEqual(pick(only(rates, { venue, size_usd }).slice(-count), columns));
      const now = only(rates, { venue, time: formatTime(LATEST) });
      expect(pick(await rowsOf(page, "ladder"), columns)).toEqual(pick(now, columns));
      expect(await datum(page, "#headline", "ask")).toBe(Number(only(now, { size_usd: "500" })[0].ask));
      expect(await datum(page, "#sizes", "bid")).toBe(Number(now[0].bid));
      const worked = await page.innerText('#workings [data-side="ask"]');
      expect(worked).toContain(`= ${only(now, { size_usd })[0].ask}`);
    }
    for (const range of ["month", "year", "all"]) {
      await choose(page, "range", range);
      // Today is provisional by the build's clock, and long closed by the command's.
      const columns = [
        "date",
        "fixing",
        "mean_spread",
        "official",
        "premium",
        "range_low",
        "range_high",
        "grade",
        "premium_clear",
      ];
      expect(pick(await rowsOf(page, "history"), columns)).toEqual(
        pick(only(daily, { venue: "binance", size_usd: "20000" }), columns),
      );
    }
  });

  test("holds the view in the URL, across a reload and a change of language", async () => {
    const { page } = await site.open(`${BOLIVIA}?official=1`);
    expect(await page.locator("#history .official path").count()).toBeGreaterThan(0);
    for (const [name, value] of Object.entries({ venue: "okx", size: 1000, leg: "p2p", range: "month" }))
      await choose(page, name, value);
    await reveal(page, "log");
    await page.check("[name=log]");
    await page.uncheck("[name=official]");
    expect(queryOf(page)).toEqual({ venue: "okx", size: "1000", leg: "p2p", range: "month", log: "1", official: "0" });
    await Promise.all([page.waitForURL(/\/es\//), page.click('.languages [lang="es"]')]);
    await settled(page);
    expect(await page.getAttribute("html", "lang")).toBe("es");
    expect(await page.innerText("#history .subtitle")).toMatch(/1000\sUSD en OKX\. Diario.*logarítmica/);
    expect(await page.$eval("#history svg", (svg) => svg.scale("y").type)).toBe("log");
    expect(await page.locator("#history .official path").count()).toBe(0);
    expect(await page.isChecked("[name=leg][value=p2p]")).toBe(true);
    expect(await page.isVisible("[name=size]")).toBe(true);
  });

  test.each(["", "es/", "fr/", "pt/", "ar/"])(
    "/%s gives the answer on a small phone's first screen",
    async (prefix) => {
      const { page } = await site.open(prefix + BOLIVIA, { ...PHONE, viewport: { width: 360, height: 640 } });
      const bottomOf = (selector) => page.$eval(selector, (element) => element.getBoundingClientRect().bottom);
      const bottoms = await Promise.all(
        [".price", "#headline .age", ".compared", "#converter", "#history"].map(bottomOf),
      );
      expect(bottoms).toEqual(bottoms.toSorted((a, b) => a - b));
      expect(bottoms[2]).toBeLessThan(640);
      expect(await page.isVisible("[name=size]")).toBe(false);
      const ends = await page.$eval("#history svg", (svg) => svg.scale("x").range);
      expect([ends[0] < ends[1], await page.$eval("#history svg", (svg) => getComputedStyle(svg).direction)]).toEqual([
        true,
        "ltr",
      ]);
    },
  );

  test("fits the parallel rate, and one tap brings the official one in", async () => {
    const { page } = await site.open(BOLIVIA, PHONE);
    const [{ official }] = latest("spot", { size_usd: 500 });
    const floor = () => page.$eval("#history svg", (svg) => svg.scale("y").domain[0]);
    expect(await floor()).toBeGreaterThan(official);
    await page.tap(".far-official");
    await settled(page);
    expect(await floor()).toBeLessThan(official);
    expect([queryOf(page), await page.isVisible(".far-official")]).toEqual([{ official: "1" }, false]);
  });

  test("draws half hours by the reader's clock, or in UTC on request, and days and downloads in UTC", async () => {
    const { page } = await site.open(`${BOLIVIA}?range=day`, { timezoneId: "America/La_Paz" });
    const midnight = () =>
      page.$eval("#history svg", (svg) => {
        const tick = [...svg.querySelectorAll('[data-mark="x-axis tick label"] text')].find((text) =>
          /Mar/.test(text.textContent),
        );
        return new Date(
          Math.round(svg.scale("x").invert(tick.transform.baseVal[0].matrix.e) / 6e4) * 6e4,
        ).toISOString();
      });
    expect(await page.innerText("#history .subtitle")).toContain("8 Mar 2026 – 9 Mar 2026 (GMT−4)");
    expect(await midnight()).toBe("2026-03-09T04:00:00.000Z");
    expect((await rowsOf(page, "history")).at(-1).time).toBe(formatTime(LATEST));
    await choose(page, "range", "month");
    expect(await page.innerText("#history .subtitle")).toContain("10 Mar 2026 (UTC)");
    await choose(page, "range", "day");
    await page.click("#history .clock button");
    await settled(page);
    expect(await midnight()).toBe("2026-03-10T00:00:00.000Z");
  });

  test("shares the rate with its time and link, or copies it where there is no share sheet", async () => {
    const { page } = await site.open(BOLIVIA, { ...IN_UTC, permissions: ["clipboard-read", "clipboard-write"] });
    await page.click(".share button");
    await page.getByText("Copied").waitFor();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toMatch(
      /^\[Simulated\] Bolivia: you pay [\d.]+ BOB .* 10 Mar 2026, 01:00\sUTC\. .* on exchanges\. http\S+bolivia$/,
    );
    await page.evaluate(() => Object.assign(navigator, { share: async (data) => Object.assign(window, { data }) }));
    await page.click(".share button");
    expect(await page.evaluate(() => window.data)).toEqual({ text: copied });
  });

  test("a chart of the past is shared and cited with its own last rate and time, and names its leg", async () => {
    const { page } = await site.open(`${BOLIVIA}?from=2026-03-05T00:00Z&to=2026-03-06T12:00Z&leg=p2p`, IN_UTC);
    await page.evaluate(() => Object.assign(navigator, { share: async (data) => Object.assign(window, { data }) }));
    await page.click(".share button");
    const { text } = await page.evaluate(() => window.data);
    expect(text).toMatch(
      /Bolivia, 6 Mar 2026, 12:00\sUTC: the midpoint for a US dollar in a bank was .*pay each other/,
    );
    expect(await page.innerText("#history .source")).toMatch(/6 Mar 2026, 12:00\sUTC/);
    expect(await page.innerText("#headline .basis")).toContain("a US dollar in a bank, worked out from");
  });

  test("opens its usual view on a garbled URL", async () => {
    const { page } = await site.open(
      `${BOLIVIA}?size=7&venue=<b>&leg=x&range=constructor&from=soon&to=2099-01-01&embed=main`,
      IN_UTC,
    );
    expect(await page.innerText("#history .subtitle")).toContain(
      "over all amounts on Binance. Half-hourly, 3 Mar 2026 – 10 Mar 2026",
    );
  });

  test("zooms by a drag from days to the half hours of an older month, and back", async () => {
    const { page } = await site.open("countries/egypt?range=all&leg=p2p&size=500");
    await page.mouse.move(...(await spot(page, "history", 0.3)));
    await page.mouse.down();
    await page.mouse.move(...(await spot(page, "history", 0.6)), { steps: 3 });
    await page.mouse.up();
    await settled(page);
    const [from, to] = [queryOf(page).from, queryOf(page).to].map(Date.parse);
    expect([from < daysAgo(12), daysAgo(12) < to, to - from < 8 * DAY]).toEqual([true, true, true]);
    const expected = only(site.p2p.rates, { currency: "EGP", venue: "binance", size_usd: 500 }).filter(
      ({ time }) => from <= time && time <= to,
    );
    const rows = await rowsOf(page, "history");
    expect(rows.map(({ mid, flags }) => [Number(mid), flags])).toEqual(
      expected.map(({ mid, flags }) => [mid, flags ?? ""]),
    );
    expect(await page.textContent("#history svg")).toContain("Sudden move");
    await page.click("#history .reset");
    await settled(page);
    expect(queryOf(page)).toEqual({ range: "all", leg: "p2p", size: "500" });
  });

  test("has tooltips for a finger, which stay after it lifts", async () => {
    const { page } = await site.open(BOLIVIA, { ...PHONE, ...IN_UTC });
    await page.touchscreen.tap(...(await spot(page, "history", 0.99)));
    const rate = referenceOf(latest("spot"));
    expect(await page.innerText("#history .tip")).toMatch(
      new RegExp(
        `10 Mar 2026, 01:00\\sUTC · median of all amounts\\s+You pay\\s+${priceText(TRANSLATIONS.en, rate.ask, rate)}`,
      ),
    );
    for (const [id, heading] of [
      ["ladder", "US$20,000"],
      ["rhythm", "23:00 UTC"],
    ]) {
      await page.touchscreen.tap(...(await spot(page, id, 0.99)));
      expect(await page.innerText(`#${id} .tip`)).toContain(heading);
    }
  });

  test("reads and zooms a chart by keyboard", async () => {
    const { page } = await site.open(`${BOLIVIA}?range=day`, IN_UTC);
    await page.focus("#history .stage");
    for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
    expect(await page.innerText("#history .tip")).toContain("10 Mar 2026, 00:30");
    await page.keyboard.press("+");
    expect(Date.parse(queryOf(page).to) - Date.parse(queryOf(page).from)).toBeLessThan(13 * HOUR);
  });

  test("converts both ways, at the quote for the amount, as Spanish writes numbers", async () => {
    const { page } = await site.open(`es/${BOLIVIA}`);
    const result = (side) => datum(page, ".conversions", side);
    await page.fill("[name=amount]", "1.234,5");
    const [thousand] = latest("spot", { size_usd: 1000 });
    expect([await result("ask"), await result("bid")]).toEqual(
      [1234.5 * thousand.ask, 1234.5 * thousand.bid].map((total) => expect.closeTo(total, 6)),
    );
    await choose(page, "unit", "local");
    const [hundred] = latest("spot", { size_usd: 100 });
    expect([await result("ask"), await result("bid")]).toEqual(
      [1234.5 / hundred.ask, 1234.5 / hundred.bid].map((total) => expect.closeTo(total, 6)),
    );
    // The field is never left, as when the page reloads for a newer slot.
    await page.fill("[name=amount]", "US$ 150.000");
    expect(await page.innerText(".conversions")).toContain("Lo leímos como 150000");
    await page.reload();
    await settled(page);
    expect([await page.inputValue("[name=amount]"), queryOf(page).unit]).toEqual(["150000", "usd"]);
    await page.fill("[name=amount]", "mil");
    expect(await page.innerText(".conversions")).toContain("Escribe un importe");
  });

  test("takes an amount in Arabic-Indic digits", async () => {
    const { page } = await site.open(`ar/${BOLIVIA}`);
    await page.fill("[name=amount]", "١٬٢٣٤٫٥");
    expect(await datum(page, ".conversions", "ask")).toBeCloseTo(1234.5 * latest("spot", { size_usd: 1000 })[0].ask, 6);
  });

  test("draws the exchange-implied rate where there is one, and how far the boards agree", async () => {
    const { page } = await site.open("countries/turkey");
    expect(await page.locator("#history .implied path").count()).toBe(1);
    expect(Number((await rowsOf(page, "history")).at(-1).implied)).toBeGreaterThan(0);
    const [binance, okx] = ["binance", "okx"].map((venue) => referenceMid(latest("spot", { currency: "TRY", venue })));
    expect(await datum(page, "#boards tr:nth-child(2)", "gap")).toBeCloseTo(okx / binance - 1, 10);
  });

  test("says so where a file cannot be loaded, and tries again", async () => {
    const { page, problems } = await site.open(BOLIVIA);
    await page.route("**/okx-*", (route) => route.fulfill({ status: 503 }));
    await choose(page, "venue", "okx");
    expect(await page.innerText("#history .failure")).toContain("could not be loaded");
    expect(await page.locator("#history svg").count()).toBe(0);
    await page.unroute("**/okx-*");
    await page.click("#history .failure button");
    await settled(page);
    expect(await page.locator("#history svg").count()).toBe(3);
    expect(problems.splice(0).join()).toContain("503");
  });
}
