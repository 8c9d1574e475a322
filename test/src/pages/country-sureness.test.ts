import { expect, test } from "vitest";
import { DAY, daysBetween, HOUR } from "../../../core/time.js";
import { renderCard } from "../../../src/components/country/card.js";
import { historyView } from "../../../src/components/country/views.js";
import { renderChart } from "../../../src/data/api/chart.js";
import { LANGS } from "../../../src/shared/text/languages.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { archiveOf, at, official, sided } from "../../support/rows.js";
import { siteContents, sitePages } from "../../support/site.js";
import { seriesDay } from "../data/support.js";

const now = at("2026-01-20T16:00:00Z");
const board = (currency, bid, ask, fields) => sided(bid, ask, { time: now, currency, reference: bid, ...fields });
const IRAN = { currency: "IRR", series: "free-market", publisher: "Rial Exchange Rates Archive" };

const archive = await archiveOf({
  quotes: [
    board("ARS", 1500, 1504, { time: now - DAY }),
    board("ARS", 1538.2, 1543.4),
    board("ARS", 1538.2, 1543.4, { time: now + HOUR }),
    board("ARS", 1500, 1504, { time: now + HOUR - DAY }),
    board("JPY", 156.2, 163.1, { time: now - DAY }),
    board("JPY", 158.73, 164.98),
    board("BOB", 8.405, 10.65),
    board("EGP", 50, 50.1, { time: now - 23 * HOUR - DAY }),
    board("EGP", 55, 55.1, { time: now - 22 * HOUR }),
    board("GBP", 0.74, 0.78),
    ...[100, 1000].map((size_usd) => board("GBP", 0.76, 0.8, { size_usd })),
    board("KES", 129, 130, { bid_prices: [129] }),
    board("SAR", 3.75, 3.77),
    board("SDG", 970, 971971971),
    board("SDG", 970, 975, { size_usd: 100 }),
    board("ETB", 150, 151, { bid_prices: [], ask_prices: [] }),
    board("YER", 500, 971971971),
  ],
  official: [
    official({ currency: "ARS", rate: 1450.5 }),
    official({ currency: "JPY", rate: 156.8 }),
    official(),
    ...daysBetween("2026-01-14", "2026-01-20").map((date, i) =>
      official({ currency: "SAR", date, provider: "blend", rate: i < 6 ? 3.75 : 4.4 }),
    ),
  ],
  series: [
    seriesDay("2011-01-03", 4.4),
    seriesDay("2026-01-19", 1470),
    seriesDay("2026-01-20", 1490),
    seriesDay("2026-01-17", 1_300_000, IRAN),
    seriesDay("2026-01-18", 1_311_500, { ...IRAN, bid: 1_311_000, ask: 1_312_000 }),
  ],
});
const site = await siteContents(archive.root, { now: now + 2 * HOUR, baseUrl: "https://example.org/" });
const headline = (slug) => site.text(`countries/${slug}`, "#headline");
const meta = (path, name) => site.open(path).querySelector(`[property="og:${name}"]`).getAttribute("content");
const country = (code) => site.model.countries.find(({ place }) => place.currency === code);

test("a firm rate is a number with the digits of its range, and the workings have the rest", () => {
  expect(headline("argentina")).toMatch(/You pay 1,543 .*You get 1,538 .*Against the official rate \+6\.2% /);
  expect(headline("argentina")).toContain("Change in 24 hours +2.6%");
  expect(headline("argentina")).not.toContain("about");
  expect(site.text("countries/argentina", "#workings")).toMatch(/1,543\.4.*Range of prices1,538\.2 to 1,543\.4.*Firm/);
});

test("a loose rate is about, with its range, and claims neither a premium nor a move", () => {
  expect(headline("japan")).toMatch(/You pay about 165 .*You get about 159 .*from 159 to 165\./);
  expect(headline("japan")).toMatch(/No clear gap from the official rate.*no clear move/);
  expect(site.text("countries/japan", "#workings")).toMatch(/Loose.*no clear gap/);
  expect(site.text("countries/japan", ".conversions")).toContain("about 16,500 JPY");
  const elsewhere = [meta("countries/japan", "description"), renderChart(site.model.site, country("JPY"))];
  for (const text of elsewhere)
    expect(text).toMatch(/about 165.*Range: 159 to 165.*No clear gap from the official rate/s);
  expect(headline("japan") + elsewhere[0]).not.toContain("%");
});

test("a poor rate is a range, with the reason", () => {
  expect(headline("bolivia")).toMatch(/A dollar is worth 8\.4 to 10\.7 .*too far apart to give one figure/);
  expect(headline("bolivia")).toContain("+21% to +53%");
  expect(site.text("countries/bolivia", ".conversions")).toContain("840 BOB to 1,070 BOB");
  expect(meta("countries/bolivia", "description")).toContain("anything from 8.4 to 10.7 BOB");
  expect(renderChart(site.model.site, country("BOB"))).toBe(renderChart(site.model.site, country("BOB")));
  expect(site.text("countries/bolivia", ".hero")).not.toMatch(/9\.5|You pay/);
});

test("a junk side is never the headline", () => {
  expect(headline("sudan")).toMatch(/You pay 975 .*for US\$100 on/);
  expect(headline("yemen")).toMatch(/You pay – No usable price.*not a serious offer/);
  expect(meta("countries/yemen", "description")).toContain("no usable price");
});

test("an old rate says so wherever it stands, and has no move", () => {
  expect(headline("egypt")).toMatch(/No ad has been seen for hours.*Change in 24 hours – /);
  const texts = [
    meta("countries/egypt", "description"),
    site.text("countries/egypt", "#converter"),
    renderChart(site.model.site, country("EGP")),
    renderCard(TRANSLATIONS.en, site.model.site, country("EGP")),
  ];
  for (const text of texts) expect(text).toContain("Out of date: last seen 19 Jan 2026, 18:00");
});

test("a range beside prices holds them, and says why they are approximate", () => {
  expect(headline("united-kingdom")).toMatch(/You get about 0\.74 .*prices lie far apart.*from 0\.74 to 0\.80/);
  expect(meta("countries/united-kingdom", "description")).toContain("Range: 0.74 to 0.80");
  expect(headline("kenya")).toContain("it rests on few ads");
});

test("the price of cash stands under the headline, with its publisher and day", () => {
  expect(site.text("countries/argentina", ".hero .cash")).toMatch(
    /Cash \(blue\): 1,490\. ArgentinaDatos · 20 Jan 2026/,
  );
  expect(site.open("countries/japan").querySelector(".cash")).toBeNull();
});

test("a suspect official rate gives no premium", () => {
  expect(headline("saudi-arabia")).toMatch(/Against the official rate – Doubtful official rate/);
  expect(headline("saudi-arabia")).not.toContain("4.4");
});

test("a page says since when no board has given a price", () => {
  const egypt = { ...country("EGP"), unpriced: { since: now - 22 * HOUR } };
  expect(sitePages({ ...site.model, countries: [egypt] }).text("countries/egypt", "[data-silent]")).toBe(
    "No marketplace that we read has given a price since 19 Jan 2026.",
  );
  expect(headline("ethiopia")).toContain("has given a price since we began asking, on 20 Jan 2026");
  expect(site.text("countries/ethiopia", ".hero")).not.toMatch(/last seen|last prices/);
});

test("each page says once, near the rate, that cash can differ, and how the rate was checked", () => {
  for (const slug of ["argentina", "japan", "bolivia"]) {
    expect(headline(slug)).toMatch(/price of a digital dollar.*Cash can differ/);
    expect(site.text(`countries/${slug}`).match(/Cash can differ/g)).toHaveLength(1);
  }
  expect(site.text("countries/argentina", ".check")).toMatch(/Over 2 days.* 2\.8% .*cash published by ArgentinaDatos/);
  expect(site.text("countries/japan", ".check")).toContain("no recent independent figure");
});

test("a currency with no board says whose number it shows, and of which day", () => {
  expect(headline("iran")).toMatch(/You pay 1,312,000 .*You get 1,311,000 .*The figure for 18 Jan 2026/);
  expect(headline("iran")).toContain("not our figure. It is the price of cash, as published by Rial Exchange Rates");
  expect(site.text("countries/iran", ".conversions")).toMatch(
    /pay about 131,200,000.*At 1,312,000 IRR.*131,100,000.*At 1,311,000/,
  );
  expect(site.text("countries/iran", "#years .source")).toMatch(/bonbast\.com.*\(MIT\)/);
  expect(site.text("countries/iran")).not.toMatch(/digital dollar|CC BY/);
  expect(site.open("countries/iran").querySelector(".glance .line").getAttribute("d")).toBe("M0,200 1000,0h0");
});

test("a link's picture is in the page's language where that is the country's, and always in Arabic", () => {
  const pictures = LANGS.map((lang) => meta(`${lang === "en" ? "" : `${lang}/`}countries/bolivia`, "image").slice(20));
  const chart = "api/v1/BOB/chart.png";
  expect(pictures).toEqual([chart, "previews/es/BOB.png", chart, chart, "previews/ar/BOB.png"]);
  expect(meta("countries/iran", "image")).toBe("https://example.org/previews/en/IRR.png");
});

test.each([
  [null, true],
  ["official_suspect", false],
  ["unit_mismatch", false],
])("a tooltip gives the official rate only where its chart draws it: flags %s", (flags, shown) => {
  const { boards, week } = site.model.countries.find(({ place }) => place.currency === "ARS");
  const point = { ...week.at(-1), official: 1234, flags };
  const context = { ...TRANSLATIONS.en, data: { currency: "ARS", name: "Argentina", signals: [] } };
  const history = { points: [point], span: [point.time, point.time], step: HOUR / 2 };
  const chart = { implied: [], keys: () => [] };
  const { probe } = historyView(context, { board: boards[0], leg: "spot", size: null }, history, chart);
  expect(String(probe.describe(0)).includes("1,234")).toBe(shown);
});
