import { expect, test } from "vitest";
import { mergeBatches } from "../../../core/archive/stored-tables.js";
import { marketRows } from "../../../core/rates/depth-rows.js";
import { DAY, SLOT } from "../../../core/time.js";
import { archiveOf, at, official, sided } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";
import { loaderOf, sourceOf } from "../data/support.js";

const now = at("2026-01-20T16:00:00Z");
const ads = (count, price, methods) =>
  Array.from({ length: count }, () => ({ price, min: 0, max: 1e9, available: 234.5, methods }));

function slot(currency, book, totals, time = now) {
  const quotes = [sided(book.bid[0].price, book.ask[0].price, { time, currency })];
  return { quotes, ...marketRows({ time, currency, venue: "binance", origin: "import" }, book, totals) };
}

const angola = { bid: ads(25, 1190, ["Bank"]), ask: [...ads(9, 1200, ["Bank"]), ...ads(1, 1250, ["<b>Cash"])] };
const archive = await archiveOf(
  mergeBatches([
    slot("AOA", angola, { bid: 90, ask: 40 }, now - 10 * DAY),
    slot("AOA", angola, { bid: 140, ask: 12 }, now - SLOT),
    slot("AOA", angola, { bid: 150, ask: 10 }),
    slot("SDG", { bid: ads(20, 10_900), ask: ads(1, 10_800) }, { bid: null, ask: null }),
    { quotes: [sided(9.9, 10, { time: now }), sided(1500, 1505, { time: now, currency: "ARS" })] },
    { official: [official({ currency: "SDG", rate: 454, provider: "blend" }), official({ rate: 3 })] },
  ]),
);
const site = await siteContents(archive.root, { now });

test("a page says how large each side is, and claims no more than was counted", () => {
  const [whole, cut] = ["angola", "sudan"].map((slug) => site.text(`countries/${slug}`, "#market"));
  expect(whole).toContain(
    "Sellers: 10 ads offer about US$2,300.Buyers: 150 ads, of which the best 20 offer about US$4,700.",
  );
  expect(cut).toContain("Sellers: 1 ad offers about US$230.Buyers: at least 20 ads, of which");
  expect(site.open("countries/sudan").querySelector("#counts")).toBeNull();
  expect(site.open("countries/argentina").querySelector("#market")).toBeNull();
});

test("it lists the payment methods as text, with each side's price", () => {
  expect(site.text("countries/angola", "#market tbody")).toBe("Bank1,2009 ads1,19025 ads<b>Cash1,2501 ad–");
});

test("each side's ads are charted by slot over the last week, and by day before that", async () => {
  const source = sourceOf(site.model.countries.find(({ place }) => place.currency === "AOA"));
  const counts = async (days) => (await loaderOf(site.dir).ads(source, [now - days * DAY, now])).counts;
  expect(await counts(1)).toEqual([
    { time: now - SLOT, bid: 140, ask: 12 },
    { time: now, bid: 150, ask: 10 },
  ]);
  expect((await counts(30)).map(({ bid, ask }) => [bid, ask])).toEqual([
    [90, 40],
    [145, 11],
  ]);
});

test("a far official rate may be out of date, unless it is the issuer's own", () => {
  const doubt = (slug) => site.open(`countries/${slug}`).querySelector("[data-outdated]")?.textContent;
  expect([doubt("sudan"), doubt("bolivia")]).toEqual([expect.stringContaining("may be out of date"), undefined]);
});

test("the front table marks reversed prices, with what you get", () => {
  const marks = site.open("index").querySelectorAll("#rates .reversed");
  expect(Array.from(marks, (mark) => mark.textContent)).toEqual(["Reversed: you get 10,900"]);
});
