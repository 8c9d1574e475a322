import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { DAY, HOUR, SLOT } from "../../../../core/time.js";
import { archiveOf, at, official, sided } from "../../../support/rows.js";
import { siteModel } from "../../../support/site.js";
import { quoteAt, text } from "../support.js";

const first = at("2026-01-01T16:00:00Z");

/** Each day's quote is a mid with 1% on either side, or `[bid, ask]`. */
async function feedOf(days, { now = first + 30 * DAY, rebasedOn, settings, others = [], rates = [] } = {}) {
  const quotes = days.flatMap((day, i) => {
    const fields = { time: first + i * DAY, rebased: i === rebasedOn };
    if (!day) return [];
    return Array.isArray(day) ? sided(...day, fields) : quoteAt(fields.time, day, fields);
  });
  const { dir } = await siteModel((await archiveOf({ quotes: [...quotes, ...others], official: rates })).root, {
    now,
    settings,
  });
  return new DOMParser().parseFromString(text(dir, "api/v1/BOB/feed.xml"), "text/xml");
}
const texts = (feed, selector) => [...feed.querySelectorAll(selector)].map((node) => node.textContent);

test("has each day's rate and the clear moves, newest first, under distinct ids", async () => {
  const feed = await feedOf([10, 10.1, 11.11]);
  expect(texts(feed, "entry title")).toEqual([
    "Large move on 2026-01-03: the dollar +10.0% in BOB",
    "2026-01-03: 11.1 BOB per dollar (+10.0%)",
    "Bolivian Boliviano on binance: the dollar rose 10.0%, from 10.1 to 11.1 BOB.",
    "2026-01-02: 10.1 BOB per dollar",
    "2026-01-01: 10.0 BOB per dollar",
  ]);
  expect(new Set(texts(feed, "id")).size).toBe(6);
});

test("words follow the grade, and bids that collapse make no move", async () => {
  const feed = await feedOf([
    [10.56, 10.68],
    [8.405, 10.65],
    [10, 10.63],
    [12, 12.5],
  ]);
  expect(texts(feed, "entry title")).toEqual([
    "Large move on 2026-01-04: the dollar about +19% in BOB",
    "2026-01-04: about 12.3 BOB per dollar (about +19%)",
    "Bolivian Boliviano on binance: the dollar rose about 19%, from 10.3 to 12.3 BOB.",
    "2026-01-03: about 10.3 BOB per dollar",
    "2026-01-02: 8.4 to 10.7 BOB per dollar",
    "2026-01-01: 10.62 BOB per dollar",
  ]);
  expect(texts(feed, "summary").slice(3, 5).join()).toMatch(/Offers ranged from 10.0 to 10.6.*too far apart/);
});

test("states only a clear premium, and none against a suspect rate", async () => {
  const days = ["2025-12-29", "2025-12-30", "2025-12-31", "2026-01-01", "2026-01-02", "2026-01-03"];
  const blend = days.map((date, i) => official({ date, rate: i === 4 ? 12 : 9.9, provider: "blend" }));
  const summaries = texts(await feedOf([10, 10, 11], { rates: blend }), "entry:not(:has([term=move])) summary");
  expect(summaries.map((summary) => summary.split("dollar.")[1])).toEqual([
    " That is +11% against the official rate of 9.9.",
    "",
    " There was no clear gap from the official rate.",
  ]);
});

test("computes no change across a gap or a redenomination, nor for a board that has fallen silent", async () => {
  const rebased = await feedOf([10000, null, 11000, 11], { rebasedOn: 3 });
  const silent = await feedOf([10, 15], { others: [quoteAt(first + 2 * DAY, 1500, { currency: "ARS" })] });
  // A signal stays, since it was true when it came.
  silent.querySelector("[term=signal]").parentElement.remove();
  expect([rebased, silent].map((feed) => texts(feed, "entry").length)).toEqual([3, 2]);
  expect([rebased, silent].flatMap((feed) => texts(feed, "entry title")).join()).not.toMatch(/%|move/);
});

test("waits for a daily rate to be final, but reports a signal at once", async () => {
  const titles = async (days, now) => texts(await feedOf(days, { now }), "entry title");
  const before = "2026-01-01: 10.0 BOB per dollar";
  expect(await titles([10, 15], first + DAY + SLOT)).toEqual([expect.stringContaining("rose 50.0%"), before]);
  expect(await titles([10, 15], first + DAY + 2 * HOUR)).toContain("2026-01-02: 15.0 BOB per dollar (+50.0%)");
  expect(
    await titles(
      [
        [9, 11],
        [10.9, 13.8],
      ],
      first + DAY + SLOT,
    ),
  ).toEqual(["2026-01-01: 9 to 11 BOB per dollar"]);
});

test("keeps the publisher's name as text", async () => {
  const name = 'A & B <i>"Lab"</i>';
  expect(texts(await feedOf([10], { settings: { publisher: { name } } }), "author name")).toEqual([name]);
});

test("a devaluation that sets the amounts anew is a large move", async () => {
  const feed = await feedOf([10, 10, 20.5], { rebasedOn: 2 });
  expect(texts(feed, "entry title")).toContain("Large move on 2026-01-03: the dollar +105.0% in BOB");
});
