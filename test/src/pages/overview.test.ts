import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { DAY, HOUR } from "../../../core/time.js";
import { searchResults } from "../../../src/components/overview/search.js";
import { guessCurrency, whereaboutsOf } from "../../../src/components/overview/whereabouts.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { archiveOf, official, quote } from "../../support/rows.js";
import { siteContents, sitePages } from "../../support/site.js";
import { NOW } from "../market.js";
import { sunday, writtenSite } from "./written-site.js";

const site = await writtenSite();

const dataOf = ({ open }) => JSON.parse(open("index").querySelector("#page").textContent).data;
/** The first line that the search gives, on a site where every currency has a page at its code. */
function firstResult(pages, typed) {
  const { search } = dataOf(pages);
  const all = Object.keys(search).map((currency) => ({ currency, href: currency, price: "", oldSince: null }));
  return parseHTML(`${searchResults(TRANSLATIONS.en, search, all, typed)}`).document.querySelector("a");
}
const shade = ({ open }, currency) =>
  open("index").querySelector(`.map [data-currency="${currency}"]`).getAttribute("class");

function board(currency, bid, ask, time = sunday) {
  return quote({ time, currency, reference: bid, bid_prices: [bid, bid, bid], ask_prices: [ask, ask, ask] });
}

async function siteOf(quotes, rates = {}) {
  const rows = Object.entries(rates).map(([currency, rate]) => official({ date: "2026-01-16", currency, rate }));
  return siteContents((await archiveOf({ quotes, official: rows })).root, { now: NOW });
}

test("neither a junk quote nor a rebase enters the rankings", () => {
  expect(site.text("countries/sudan")).toContain("more than 67% apart");
  expect(site.open("index").querySelectorAll("#moves li")).toHaveLength(0);
  expect(shade(site, "SDG")).toBe("shade-none");
});

describe("rates of every grade", async () => {
  const graded = await siteOf(
    [
      ...[board("BOB", 9.5, 9.54), board("BOB", 9.3, 9.34, sunday - DAY)],
      ...[board("GBP", 0.76, 0.79), board("GBP", 0.74, 0.77, sunday - DAY)],
      board("JPY", 150, 170),
      ...[board("EGP", 70, 70.2, sunday - 23 * HOUR), board("EGP", 60, 60.2, sunday - 47 * HOUR)],
      quote({ time: sunday + 20 * HOUR, currency: "MXN", bid_prices: [], ask_prices: [], reference: null }),
    ],
    { BOB: 6.9, GBP: 0.745, JPY: 156, EGP: 48 },
  );
  const cell = (currency, name) => graded.text("index", `tr[data-currency=${currency}] [data-name=${name}]`);

  test("are worded as surely as they are known", () => {
    expect(["BOB", "GBP", "JPY"].map((code) => cell(code, "ask"))).toEqual(["9.54", "about 0.79", "150 to 170"]);
  });

  test("rank and shade only a clear gap of a fresh rate", () => {
    const values = [...graded.open("index").querySelectorAll("#rates [data-name=premium]")];
    expect(values.filter((value) => value.getAttribute("value"))).toEqual([values[0]]);
    expect(cell("GBP", "premium")).toBe("no clear gap");
    expect(["BOB", "GBP", "EGP"].map((code) => shade(graded, code))).toEqual(["shade-5", "shade-1", "shade-none"]);
  });

  test("list only a clear move of a fresh rate", () => {
    expect(graded.text("index", "#moves").trim()).toBe("Bolivia +2.1% BOB");
    expect([cell("GBP", "change"), cell("EGP", "change")]).toEqual(["no clear move", "–"]);
  });

  test("date an old rate, and take the last observation from a real ad", () => {
    expect(graded.text("index", "tr[data-currency=EGP] .age")).toBe("Last seen 17 Jan 2026");
    expect(graded.text("index", ".observed")).toContain("18 Jan 2026, 12:0");
  });
});

test("a day is called quiet only where something could be compared", async () => {
  const today = board("GBP", 0.76, 0.79);
  expect((await siteOf([today])).text("index", "#moves")).toContain("No move to show");
  const quiet = await siteOf([today, board("GBP", 0.74, 0.77, sunday - DAY)]);
  expect(quiet.text("index", "#moves")).toContain("A quiet day");
});

test("a currency with only others' series has its own mark, its credit and a place in search", async () => {
  const { model } = await siteOf([board("BOB", 9.5, 9.54)]);
  const { place } = site.model.countries.find((country) => country.place.currency === "LBP");
  const latest = { date: "2025-12-15", bid: null, ask: null, mid: 89_500 };
  const series = { name: "street", kind: "cash", publisher: "A <b>", credit: "A", license: null, url: null };
  const country = {
    place,
    series: [{ ...series, first: latest.date, latest, stuckSince: null }],
    year: [[Date.parse(latest.date), latest.mid]],
  };
  const pages = sitePages({ ...model, seriesCountries: [{ ...country, unpriced: null, dataset: null }] });
  expect(shade(pages, "LBP")).toBe("shade-others");
  expect(pages.text("index", "#others tbody")).toMatch(/Lebanon.*A <b>.*89,500 LBP.*15 Dec 2025/);
  expect(dataOf(pages).others).toMatchObject([{ currency: "LBP", href: "countries/lebanon" }]);
});

test("a currency with no price and no page leads to its own row of the status page", async () => {
  const empty = quote({ time: sunday, currency: "MXN", bid_prices: [], ask_prices: [], reference: null });
  const { model } = await siteOf([board("BOB", 9.5, 9.54), empty]);
  const unpriced = model.status.unpriced.map((each) => ({ ...each, hasPage: false }));
  const pages = sitePages({ ...model, status: { ...model.status, unpriced } });
  const [page, id] = dataOf(pages).unpriced[0].href.split("#");
  expect(pages.open(page).getElementById(id).closest("tr").textContent).toContain("Mexico");
});

test.each([
  ["cote d'ivoire", "XOF"],
  ["Côte d’Ivoire", "XOF"],
  ["ivory coast", "XOF"],
  ["senegal", "XOF"],
  ["niger", "XOF"],
  ["NA", "NAD"],
  ["ngn", "NGN"],
  ["LÍBANO", "LBP"],
  ["bolívar", "VES"],
  ["naira", "NGN"],
  ["يمن", "YER"],
])("a search for %j finds %s first", (typed, currency) => {
  expect(firstResult(site, typed).getAttribute("href")).toBe(currency);
});

test.each([
  ["America/La_Paz", "en-GB", "BOB"],
  ["America/Argentina/Buenos_Aires", "es-419", "ARS"],
  ["Asia/Kolkata", "en-GB", "INR"],
  ["Asia/Calcutta", "en", "INR"],
  ["Africa/Dakar", "fr-FR", "XOF"],
  ["America/New_York", "es-BO", "BOB"],
  ["America/New_York", "en-US", undefined],
  ["UTC", "es-419", undefined],
])("a reader in %s with %s is offered %s", (zone, language, currency) => {
  const regions = { BOB: ["BO"], ARS: ["AR"], INR: ["IN"], GBP: ["GB"], XOF: ["CI", "SN"], ZWL: [] };
  const places = Object.fromEntries(Object.entries(regions).map(([code, each]) => [code, whereaboutsOf(each)]));
  expect(guessCurrency(places, zone, language)).toBe(currency);
});
