import { existsSync } from "node:fs";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { answerRate } from "../../../core/client/answer.js";
import { archiveOrigin } from "../../../core/client/archive-origin.js";
import { createClient } from "../../../core/client/index.js";
import { readRows } from "../../../core/export/read.js";
import { DAY, HOUR } from "../../../core/time.js";
import { commonStart, movesOf } from "../../../src/components/compare/measures.js";
import { conversions } from "../../../src/components/country/converter.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { json, loaderOf, sourceOf, text } from "../../src/data/support.js";
import { archiveOf } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";
import { NEWEST, unrulyMarkets } from "../../support/unruly.js";

const CURRENCIES = `AED AOA ARS BDT BOB BRL CLP CNY COP DZD EGP ETB GHS IDR INR IQD JPY KES LBP MAD MXN MZN NGN NPR PEN
  PHP PKR RUB SDG TND TRY UAH VES VND YER ZAR`.split(/\s+/);

const archive = await archiveOf(unrulyMarkets(CURRENCIES, 20260120));
const site = await siteContents(archive.root, { now: NEWEST });
const tables = ["rates", "reference", "daily", "panel-daily", "monthly", "panel-monthly"];
const exported = Object.fromEntries(tables.map((table) => [table, [...readRows(archive.root, { table })]]));
const list = json(site.dir, "api/v1/rates.json");
const front = site.open("index");
const client = createClient("https://example.org/", {
  now: () => NEWEST,
  fetch: async ({ pathname }) =>
    existsSync(site.dir + pathname) ? new Response(text(site.dir, pathname)) : new Response("", { status: 404 }),
});
const origin = archiveOrigin(archive, NEWEST);

const shown = (part, name) => Number(part.querySelector(`[data-name=${name}]`)?.getAttribute("value")) || null;
const isSure = ({ grade }) => grade === "firm" || grade === "loose";

/** What `rate` answers, which must be the same from the archive and from the site. */
async function answer(currency, question = {}) {
  const fromSite = await client.rate(currency, question);
  const fromArchive = await answerRate(origin, currency, question, NEWEST);
  expect(fromArchive).toEqual(fromSite);
  return fromSite;
}

test("the markets have every kind of answer", () => {
  const details = Object.values(list.details);
  expect(new Set(details.map(({ reason }) => reason))).toEqual(new Set([undefined, "missing", "stale", "poor"]));
  expect(new Set(details.map(({ venue }) => venue)).size).toBe(3);
  expect(exported.monthly.filter(({ flags }) => flags?.includes("rebased")).length).toBeGreaterThan(5);
});

describe.each(site.model.countries.map((country) => [country.place.currency, country]))("%s", (currency, country) => {
  const rows = (table, fields) =>
    exported[table].filter((row) => Object.entries({ currency, ...fields }).every(([name, own]) => row[name] === own));
  const latest = json(site.dir, `api/v1/${currency}/latest.json`);
  const [venue, time] = [latest.leading_venue, Date.parse(latest.time)];
  const detail = list.details[currency];

  test("has one latest rate on its page, on the front page, in the files and from `rate`", async () => {
    const card = site.open(`countries/${country.place.slug}`).querySelector("#headline");
    const { status, pay, get, rate } = await answer(currency);
    const [reference] = rows("reference", { venue, time });
    expect([detail.venue, status]).toEqual([venue, detail.reason ?? "ok"]);
    expect([latest.grade, detail.grade, detail.mid]).toEqual([
      detail.grade,
      reference?.grade ?? null,
      reference?.mid ?? null,
    ]);
    if (!reference) return expect(latest.mid).toBeNull();

    const [row] = rows("rates", { venue, time, size_usd: latest.size_usd });
    expect(row.flags ?? "").not.toContain("wide");
    const line = front.querySelector(`tr[data-currency=${currency}]`);
    for (const side of ["ask", "bid"]) {
      expect([latest[side], shown(line, side)]).toEqual([row[side], row[side]]);
      expect(shown(card, side)).toBe(reference.grade === "poor" ? null : row[side]);
    }
    expect([pay, get, rate]).toEqual(status === "ok" ? [row.ask, row.bid, list.rates[currency]] : [null, null, null]);

    const stale = NEWEST - time > 3 * HOUR;
    expect([status === "stale", !!card.querySelector(".warning"), !!line.querySelector(".stale")]).toEqual([
      stale,
      stale,
      stale,
    ]);
    const newest = Math.max(...latest.venues.map((board) => Date.parse(board.time)));
    const current = latest.venues.filter((board) => newest - Date.parse(board.time) <= HOUR);
    if (current.some((board) => isSure(board.spot))) expect(isSure(latest)).toBe(true);
  });

  test("prices each amount alike in the converter and from `rate`, at one size's own prices", async () => {
    for (const amount of [1, 120, 700, 800, 4000, 10_001]) {
      const { status, pay, get, size_usd, better } = await answer(currency, { amount });
      if (status !== "ok" && status !== "unfilled") continue;
      const market = { board: country.boards[0], boards: country.boards, leg: "spot" };
      const { document } = parseHTML(`<div>${conversions(TRANSLATIONS.en, market, { amount, unit: "usd" })}</div>`);
      const totals = [pay, get, better.pay?.total ?? null, better.get?.total ?? null];
      expect(["ask", "bid", "better-ask", "better-bid"].map((name) => shown(document, name))).toEqual(totals);
      expect(size_usd).toBe({ 1: latest.size_usd, 120: 100, 700: 500, 800: 1000 }[amount] ?? 5000);
      const [row] = rows("rates", { venue, time, size_usd });
      const own = [row.ask, row.bid].map((price) =>
        price && amount <= 10_000 ? expect.closeTo(price * amount) : null,
      );
      expect([pay, get]).toEqual(own);
    }
  });

  test("has one leading board a day and a month, which is poor only where all are", async () => {
    for (const day of new Map(rows("panel-daily").map((row) => [row.date, row])).values()) {
      const { date, fixing: mid, grade } = day;
      expect(isSure(day)).toBe(rows("daily", { date, size_usd: null }).some(isSure));
      const same = { venue: day.venue, mid, grade };
      expect(json(site.dir, `api/v1/days/${date}.json`).details[currency]).toMatchObject(same);
      expect((await answer(currency, { date })).detail).toMatchObject(same);
    }
    for (const { days } of rows("panel-monthly")) expect(days > 0).toBe(rows("monthly").some((row) => row.days > 0));
  });

  test("has no move, fixing or mean across a change of unit", async () => {
    const span = [NEWEST - 4 * DAY, NEWEST];
    const days = async (size) => (await loaderOf(site.dir).days(sourceOf(country), size, span)).points;
    const rates = await days(null);
    const start = commonStart([{ rates, step: DAY }]);
    const compared = movesOf(rates, await Promise.all([100, 500, 1000, 5000].map(days)), start);
    const feed = text(site.dir, `api/v1/${currency}/feed.xml`);
    const changes = [
      latest.change_24h ?? 0,
      ...Array.from(compared.values(), ({ change }) => change),
      ...Array.from(
        feed.matchAll(/\((?:about )?\D{1,3}([\d,.]+)%\)/g),
        ([, percent]) => percent.replace(",", "") / 100,
      ),
    ];
    for (const change of changes) expect(Math.abs(change)).toBeLessThan(0.2);
    const averages = [
      ...rows("daily", { size_usd: null }).map((row) => row.fixing),
      ...rows("monthly").map((row) => row.mean),
    ];
    for (const value of averages.filter(Boolean))
      expect(Math.abs(Math.log10(value) - Math.round(Math.log10(value)))).toBeLessThan(0.06);

    const final = rows("daily", { venue, size_usd: null }).filter((row) => row.fixing && row.date < "2026-01-20");
    const entries = [...feed.matchAll(/<title>(2026-\d\d-\d\d): (?:about )?([\d,.]+)/g)];
    expect(entries.map(([, date]) => date).sort()).toEqual(final.map(({ date }) => date));
    for (const [, date, price] of entries) {
      const { grade, fixing, range_low } = final.find((row) => row.date === date);
      expect(price.replace(",", "") / (grade === "poor" ? range_low : fixing)).toBeCloseTo(1, 1);
    }
  });
});
