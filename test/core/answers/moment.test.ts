import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { answerRate } from "../../../core/client/answer.js";
import { archiveOrigin } from "../../../core/client/archive-origin.js";
import { createClient } from "../../../core/client/index.js";
import { answerInWords } from "../../../core/client/sentences.js";
import { DAY, formatTime, HOUR, MINUTE } from "../../../core/time.js";
import { conversions } from "../../../src/components/country/converter.js";
import { loadMoment, momentCard, momentSummary } from "../../../src/components/country/moment.js";
import { html } from "../../../src/shared/text/html.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { dailyQuotes, json, loaderOf, quoteAt } from "../../src/data/support.js";
import { archiveOf, at } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";
import { NEWEST, unrulyMarkets } from "../../support/unruly.js";

const CURRENCIES = ["AOA", "ARS", "EGP", "GHS", "KES", "NGN", "SDG", "VES"];
const now = NEWEST + HOUR;
const markets = unrulyMarkets(CURRENCIES, 20260120);
// Bolivia has a rate over a year old, a long gap, and then a rise each day.
const bolivia = [quoteAt(at("2024-10-31T23:30:00Z"), 12.3456789), ...dailyQuotes("2026-01-08", "2026-01-20")];
const archive = await archiveOf({ ...markets, quotes: [...markets.quotes, ...bolivia] });
const site = await siteContents(archive.root, { now });
const origin = archiveOrigin(archive, now);
const client = createClient("https://example.org/", {
  now: () => now,
  fetch: async ({ pathname }) =>
    existsSync(site.dir + pathname)
      ? new Response(readFileSync(site.dir + pathname))
      : new Response("", { status: 404 }),
});

const dom = (content) => parseHTML(html`<div>${content}</div>`.toString()).document.firstChild;
const shown = (part, name) => Number(part.querySelector(`[data-name=${name}]`)?.getAttribute("value")) || null;

async function page(currency, time, options = {}) {
  const { boards } = site.model.countries.find(({ place }) => place.currency === currency);
  const moment = await loadMoment({ currency, boards }, loaderOf(site.dir), { at: time, leg: "spot", now, ...options });
  return { ...moment, card: dom(momentCard(TRANSLATIONS.en, moment, String)) };
}

/** What `rate` answers, which must be the same from the archive and from the site. */
async function answer(currency, question) {
  const fromSite = await client.rate(currency, question);
  expect(await answerRate(origin, currency, question, now)).toEqual(fromSite);
  return fromSite;
}

test("the page, the archive and the site give one answer at every time", async () => {
  const statuses = new Set();
  for (const currency of CURRENCIES) {
    for (const age of [4 * DAY, 2 * DAY - MINUTE, DAY - 3 * HOUR, DAY - 3 * HOUR - MINUTE, 2 * HOUR, 0]) {
      const question = { at: NEWEST - age };
      const { status, pay, get, detail, nearest } = await answer(currency, question);
      const { card, board, market, ...moment } = await page(currency, question.at);
      statuses.add(status);
      expect([shown(card, "ask"), shown(card, "bid"), board?.graded.mid ?? null]).toEqual([pay, get, detail.mid]);
      expect(moment.nearest && formatTime(moment.nearest)).toBe(nearest);
      if (nearest) expect((await answer(currency, { at: nearest })).status).not.toBe("missing");
      if (status !== "ok") continue;
      const priced = await answer(currency, { ...question, amount: 4000 });
      const converter = dom(conversions(TRANSLATIONS.en, market, { amount: 4000, unit: "usd" }));
      expect([shown(converter, "ask"), shown(converter, "bid")]).toEqual([priced.pay, priced.get]);
      await answer(currency, { ...question, base: "BOB" });
    }
    const [latest, then] = [await client.rate(currency), await client.rate(currency, { at: now })];
    if (latest.status === "ok") expect([then.pay, then.get, then.time]).toEqual([latest.pay, latest.get, latest.time]);
  }
  expect(statuses).toEqual(new Set(["ok", "missing", "poor"]));
});

test.each([
  ["2026-01-10T12:00-04:00", "2026-01-10T16:00:00Z", null],
  ["2026-01-10T19:00Z", "2026-01-10T16:00:00Z", null],
  ["2026-01-10T19:00:01Z", null, "2026-01-10T16:00:00Z"],
  ["2026-01-10T15:59Z", null, "2026-01-10T16:00:00Z"],
  ["2025-01-01", null, "2024-10-31T23:30:00Z"],
  ["2025-12-01", null, "2026-01-08T16:00:00Z"],
  ["2026-01-20T18:00Z", null, "2026-01-20T16:00:00Z"],
])("at %s the slot is %s, and the nearest %s", async (time, slot, nearest) => {
  const given = await answer("BOB", { at: time });
  expect([given.time, given.nearest]).toEqual([slot, nearest]);
  expect(answerInWords(given)).toMatch(slot ? `a past rate, of ${slot}` : `The nearest rate is that of ${nearest}.`);
});

test("a currency with no board has no past, and a bad question is refused", async () => {
  expect(await answer("JPY", { at: NEWEST })).toMatchObject({ status: "missing", nearest: null });
  for (const time of ["noon", Number.NaN])
    await expect(client.rate("BOB", { at: time })).rejects.toThrow("Expected a time");
  await expect(client.rate("BOB", { at: NEWEST, date: "2026-01-20" })).rejects.toThrow("not both");
});

test("an old moment lacks only its prices by amount, and points to the release", async () => {
  const [path, url] = ["series/BOB/moments.json", "https://example.org/data-2025-12-31"];
  const index = { ...json(site.dir, path), release: { through: "2025-12-31", url } };
  writeFileSync(join(site.dir, path), JSON.stringify(index));
  const time = at("2024-11-01T01:00:00Z");
  const old = await client.rate("BOB", { at: time });
  expect(old).toMatchObject({ status: "ok", rate: 12.3457, pay: 12.4691, left_out: "amounts", release: url });
  expect(await answerRate(origin, "BOB", { at: time }, now)).toMatchObject({ time: old.time, grade: old.grade });
  const amount = await client.rate("BOB", { at: time, amount: 500 });
  expect(amount).toMatchObject({ status: "unfilled", rate: old.rate, pay: null, get: null });
  expect(answerInWords(amount)).toMatch(/^Unfilled: no price for 500 USD. The midpoint was .*by amount.*data-2025/s);
  const { card, market } = await page("BOB", time);
  expect([shown(card, "ask"), market, card.querySelector("[data-lacks] a").href]).toEqual([old.pay, null, url]);
});

test("a record, latest or past, stops at the gap and says so", async () => {
  const limit = "the highest since our record resumed on 8 Jan 2026. We have no reliable rate between 31 Oct 2024";
  expect(site.text("countries/bolivia", ".record")).toContain(`is ${limit}`);
  const summary = momentSummary(TRANSLATIONS.en, "Bolivia", await page("BOB", NEWEST - DAY));
  expect(summary).toMatch(new RegExp(`^A past rate, of 19 Jan 2026, 16:00\\sUTC on Binance.*was ${limit}`));
  expect((await page("BOB", NEWEST - 6 * DAY)).record).toBeNull();
});
