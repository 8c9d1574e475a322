import { beforeAll, expect, test } from "vitest";
import { DAY, daysBetween } from "../../../core/time.js";
import { axeFindings, datum, PHONE, scrollsSideways, settled } from "../../support/browser.js";
import { archiveOf, at, official, sided } from "../../support/rows.js";
import { buildSite, serveSite } from "../../support/site.js";
import { seriesDay } from "../data/support.js";
import { only } from "../market.js";
import { choose, queryOf, rowsOf } from "./controls.js";

const now = at("2026-01-20T16:00:00Z");
const IRAN = { currency: "IRR", series: "free-market", publisher: "Rial Exchange Rates Archive" };

// The shared market has neither years of other publishers' series nor a euro.
export default function (site) {
  let open = null;

  beforeAll(async () => {
    const board = (currency, bid, ask, time = now) => sided(bid, ask, { time, currency, reference: bid });
    const days = [...daysBetween("2011-01-03", "2011-01-07"), ...daysBetween("2026-01-15", "2026-01-19")];
    const archive = await archiveOf({
      quotes: [
        board("ARS", 1500, 1504, now - DAY),
        board("ARS", 1500, 1510),
        board("VES", 500, 505),
        board("JPY", 150, 170),
        board("EGP", 50, 50.1, now - DAY),
      ],
      official: [official({ currency: "ARS", rate: 1400 }), official({ currency: "EUR", rate: 0.8 })],
      series: days.flatMap((date, i) => [
        seriesDay(date, i < 5 ? 4.4 : 1470),
        seriesDay(date, i < 5 ? 4 : 1400, { series: "oficial", kind: "official" }),
        seriesDay(date, 1_311_500 + i, IRAN),
      ]),
    });
    const { url } = await serveSite(await buildSite(archive.root, { now }));
    open = (path, options) => site.open(url + path, { now, ...options });
  });

  test("loads other publishers' series only when asked, as named lines with their credit", async () => {
    const { page, responses } = await open("countries/argentina", PHONE);
    expect(responses.filter((response) => response.url().includes("others.json"))).toEqual([]);
    await page.click(".offer button");
    await settled(page);
    expect(queryOf(page)).toEqual({ period: "all" });
    const keys = await page.locator("#years .legend li").allTextContents();
    expect(keys).toEqual(["Our rate (Binance)", "Cash (blue)", "Official (oficial)"]);
    expect(await page.$eval("#years svg", (svg) => svg.scale("y").type)).toBe("log");
    expect(await page.innerText("#years .source")).toContain("blue and oficial: ArgentinaDatos, by Enzo Notario (MIT)");
    const rows = await rowsOf(page, "years");
    expect(rows[0]).toMatchObject({
      date: "2011-01-03",
      series: "blue",
      mid: "4.4",
      cash_premium: "0.1",
      license: "MIT",
    });
    expect(only(rows, { series: "binance" }).map(({ mid }) => mid)).toEqual(["1502", "1505"]);
    expect([await scrollsSideways(page), await axeFindings(page)]).toEqual([false, []]);

    await choose(page, "period", "month");
    expect(await page.$eval("#years svg", (svg) => svg.scale("y").type)).toBe("linear");
    expect((await rowsOf(page, "years"))[0].date).toBe("2026-01-15");
  });

  test.each(["range=all", "embed=years", "period=x&since=2030-01-01&until=2031-01-01"])(
    "shows them on ?%s",
    async (search) => {
      const { page } = await open(`countries/argentina?${search}`);
      expect([await page.isVisible("#years svg >> nth=1"), await page.locator("#years .premium path").count()]).toEqual(
        [true, 2],
      );
      expect(await page.innerText("#years .subtitle")).toContain("3 Jan 2011 – 20 Jan 2026");
    },
  );

  test("a currency with no board has its chart at once, and its age in days", async () => {
    const { page } = await open("countries/iran", { ...PHONE, timezoneId: "Asia/Tehran" });
    expect(await page.locator("#years .other path").count()).toBe(2);
    expect(await page.innerText(".dated")).toMatch(/19 Jan 2026\.\s+yesterday/);
    expect([await scrollsSideways(page), await axeFindings(page)]).toEqual([false, []]);
  });

  test("its converter takes dollars alone, at the publisher's figure, whose day it names", async () => {
    const { page } = await open("countries/iran?with=EUR&amount=20");
    const mid = await datum(page, "#headline", "mid");
    expect(await datum(page, ".conversions", "mid")).toBeCloseTo(20 * mid, 3);
    expect(await page.innerText("#converter")).toMatch(/\$20 is worth\s+about 26,230,200\sIRR.*19 Jan 2026/s);
    await choose(page, "unit", "local");
    expect(await datum(page, ".conversions", "mid")).toBeCloseTo(20 / mid, 12);
  });

  test("converts to euros at their official rate, and to bolívares at the worse sides, and says so", async () => {
    const { page } = await open("countries/argentina?with=EUR");
    const results = async () => [await datum(page, ".conversions", "ask"), await datum(page, ".conversions", "bid")];
    expect(await results()).toEqual([(100 * 1510) / 0.8, (100 * 1500) / 0.8]);
    expect(await page.innerText(".conversions ul")).toMatch(
      /ARS is .* price in ads.*EUR is counted at its official rate/s,
    );

    await choose(page, "with", "VES");
    await choose(page, "unit", "local");
    await page.fill("[name=amount]", "30,200");
    await page.keyboard.press("Enter");
    await page.reload();
    await settled(page);
    expect(queryOf(page)).toEqual({ with: "VES", unit: "local", amount: "30200" });
    const [ask, bid] = await results();
    expect(ask).toBeCloseTo(10_000, 3);
    expect(bid).toBeCloseTo((30_200 * 505) / 1500, 1);
    expect(await page.locator('.conversions [data-source="parallel"]').count()).toBe(2);
  });

  test.each([
    ["JPY", /is worth\s+880\sARS to 1,010\sARS/],
    ["EGP", /The rate for EGP is out of date: it was last seen on 19 Jan 2026/],
    ["XXX", /To buy US\$100/],
    ["constructor", /To buy US\$100/],
  ])("is no surer of a cross with %s than of that currency", async (code, words) => {
    const { page } = await open(`countries/argentina?with=${code}`);
    await page.locator(".conversions b").first().waitFor();
    expect(await page.innerText(".conversions")).toMatch(words);
  });
}
