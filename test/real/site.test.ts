import { csvParseRows } from "d3-dsv";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startStandIn } from "../../collector/replay/stand-in.js";
import { append } from "../../core/archive/append.js";
import { Archive } from "../../core/archive/archive.js";
import { choose, rowsOf } from "../src/browser/controls.js";
import { exported, only, pick } from "../src/market.js";
import { axeFindings, datum, launchBrowser, PHONE, scrollsSideways, visit } from "../support/browser.js";
import { cli, tempDir } from "../support/cli.js";
import { recordedPath, recordedText } from "../support/recorded.js";
import { official } from "../support/rows.js";
import { buildSite, serveSite, siteContents } from "../support/site.js";
import { pass } from "../support/upstream.js";

let archive = null;
let browser = null;
let url = null;

beforeAll(async () => {
  archive = new Archive(tempDir());
  const { code, stderr } = await cli([
    "import",
    recordedPath("ads/six-currencies-2025-12.csv.gz"),
    "--data",
    archive.root,
  ]);
  if (code !== 0) throw new Error(stderr);
  ({ url } = await serveSite(await buildSite(archive.root), { base: "/parallel-fx/" }));
  browser = await launchBrowser();
});

afterAll(() => browser?.close());

test("Bolivia is near 9.5 per dollar, under a sub-path, with no error and no other host", async () => {
  const { page, problems } = await visit(browser, url, PHONE);
  expect(await page.innerText("#rates [data-currency=BOB]")).toMatch(/Binance\s+9\.\d+/);
  await page.fill("[name=q]", "boliv");
  await Promise.all([page.waitForURL("**/parallel-fx/countries/bolivia"), page.keyboard.press("Enter")]);
  await page.locator("#history .rate path").first().waitFor();
  for (const side of ["bid", "ask"]) expect(Math.abs((await datum(page, "#headline", side)) - 9.5)).toBeLessThan(0.15);
  expect(await page.innerText("#headline")).toMatch(/Out of date.*price of a digital dollar/s);
  expect(await page.innerText("#history .source")).toContain("counted as one US dollar, for lack of an exchange price");
  expect(await page.locator(".simulated").count()).toBe(0);
  expect(problems).toEqual([]);
});

test.each(["spot", "p2p"])("each country's downloads on the %s leg are export's rows", async (leg) => {
  const rates = await exported(archive, "--dollar-leg", leg);
  const slugs = { ARS: "argentina", BOB: "bolivia", CNY: "china", EUR: "euro-area", JPY: "japan" };
  const [from, to] = ["2025-12-10T00:00:00Z", "2025-12-20T00:00:00Z"];
  for (const [currency, slug] of Object.entries(slugs)) {
    const { page, problems } = await visit(browser, `${url}countries/${slug}?leg=${leg}&from=${from}&to=${to}`);
    const expectRows = async (size_usd, start, end) => {
      await choose(page, "size", size_usd);
      const rows = await rowsOf(page, "history");
      const expected = only(rates, { currency, size_usd }).filter(({ time }) => start <= time && time <= end);
      expect(rows.length).toBeGreaterThan(200);
      const columns = rows.columns.slice(0, rows.columns.indexOf("origin") + 1);
      expect(pick(rows, columns)).toEqual(pick(expected, columns));
    };
    for (const size of ["10", "500", "20000"]) await expectRows(size, from, to);
    await choose(page, "range", "week");
    await expectRows("1000", "2025-12-17T00:00:00Z", "2026");
    expect(problems).toEqual([]);
    await page.context().close();
  }
});

test.each(["", "es/countries/euro-area", "compare", "benchmarks", "data", "status"])(
  "/%s fits a phone and passes axe",
  async (path) => {
    const { page, problems } = await visit(browser, url + path, { ...PHONE, colorScheme: "dark" });
    expect([await scrollsSideways(page), await axeFindings(page), problems]).toEqual([false, [], []]);
    await page.context().close();
  },
);

describe("as a newcomer reads it on 31 December 2025, with the official rates and the other series", () => {
  const now = Date.parse("2025-12-31T04:00:00Z");
  let site = null;
  const headline = (slug) => site.text(`countries/${slug}`, "#headline");
  const description = (slug) =>
    site.open(`countries/${slug}`).querySelector("[name=description]").getAttribute("content");

  beforeAll(async () => {
    const whole = new Archive(tempDir());
    for (const name of ["six-currencies-2025-12", "eight-currencies-2025-12-24"]) {
      expect((await cli(["import", recordedPath(`ads/${name}.csv.gz`), "--data", whole.root])).code).toBe(0);
    }
    const fed = (currency) =>
      csvParseRows(recordedText(`series/fed-${currency.toLowerCase()}.csv.gz`))
        .filter(([, value]) => Number(value) > 0)
        .map(([date, value]) => ({ date, currency, rate: currency === "GBP" ? 1 / value : Number(value) }));
    const wholesale = JSON.parse(recordedText("series/ars-argentinadatos.json.gz"))
      .filter(({ casa }) => casa === "mayorista")
      .map(({ fecha, compra, venta }) => ({ date: fecha, currency: "ARS", rate: (compra + venta) / 2 }));
    const rates = [...fed("JPY"), ...fed("GBP"), ...wholesale].filter(({ date }) => /^2025-1[12]/.test(date));
    await append(whole, [{ official: rates.map((rate) => official({ ...rate, provider: "blend" })) }]);
    const replies = { "api.argentinadatos.com": "ars-argentinadatos", "raw.githubusercontent.com": "irr-rial-archive" };
    const server = await startStandIn([
      ({ url: { host } }) => replies[host] && { text: recordedText(`series/${replies[host]}.json.gz`) },
    ]);
    await pass(whole, server, { publishers: ["argentinadatos", "rial-archive"], at: now });
    await server.close();
    site = await siteContents(whole.root, { now });
  }, 300_000);

  test.each([
    ["japan", /You pay about 165 .*You get about 159 .*from 158 to 165/],
    ["united-kingdom", /You pay about 0\.78 .*You get about 0\.74 .*from 0\.74 to 0\.80/],
  ])("%s has a rough rate, and neither a premium nor a move", (slug, prices) => {
    expect(headline(slug)).toMatch(prices);
    expect(headline(slug)).toMatch(/No clear gap from the official rate.*no clear move/);
    expect(headline(slug) + description(slug)).not.toContain("%");
  });

  test("Argentina has a firm rate, a clear premium, a check and years of history", () => {
    expect(headline("argentina")).toMatch(
      /You pay 1,543 .*You get 1,538 .*\+6\.2% Official rate 1,450\.5 .*Cash can differ/,
    );
    expect(site.text("countries/argentina", ".check")).toMatch(
      /Over 24 days.* 0\.4% .*digital dollar published by ArgentinaDatos/,
    );
    expect(site.text("countries/argentina", ".offer")).toContain("back to 2011, from ArgentinaDatos");
  });

  test("Bolivia has a firm rate, and no premium where no official rate was recorded", () => {
    expect(headline("bolivia")).toMatch(
      /You pay 9\.\d+ .*You get 9\.\d+ .*We have no recent official rate.*Cash can differ/,
    );
  });

  test("Iran's number is someone else's, in rials, and of no later day", () => {
    expect(headline("iran")).toMatch(/You pay 1,3\d\d,\d00 IRR.*The figure for 3[01] Dec 2025/);
    expect(headline("iran")).toContain(
      "not our figure. It is the price of cash, as published by Rial Exchange Rates Archive",
    );
  });
});
