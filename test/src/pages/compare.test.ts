import { expect, test } from "vitest";
import { DAY } from "../../../core/time.js";
import { caveatsOf } from "../../../src/components/compare/chart.js";
import { measured, movesOf } from "../../../src/components/compare/measures.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { archiveOf, official, sided } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";
import { NOW } from "../market.js";
import { sunday } from "./written-site.js";

/** Days from `[low, high, grade]`. */
const daysOf = (ranges, fields = {}) =>
  ranges.map(([range_low, range_high, grade], i) => {
    const mid = (range_low + range_high) / 2;
    const spread = (range_high - range_low) / mid;
    return { time: i * DAY, mid, spread, range_low, range_high, grade, flags: null, premium: null, ...fields };
  });

const changes = (days, sizes = [days]) =>
  measured(days, movesOf(days, sizes), "change").map(({ value, sure }) => [value, sure]);

test("a change starts from a day that is not poor, and is a line only where it is firm or clear", () => {
  const days = daysOf([
    [80, 110, "poor"],
    [98, 102, "loose"],
    [100, 104, "loose"],
    [108, 112, "loose"],
    [110, 150, "poor"],
  ]);
  expect(changes(days)).toEqual([
    [0, false],
    [0.02, false],
    [0.1, true],
    [0.3, false],
  ]);
});

test("a day with fewer sizes does not move", () => {
  const [small, large, both] = [
    [99.5, 100.5, "firm"],
    [108.5, 109.5, "firm"],
    [104, 105, "firm"],
  ];
  expect(changes(daysOf([both, large]), [daysOf([small]), daysOf([large, large])])).toEqual([
    [0, true],
    [0, true],
  ]);
});

test("an unclear premium is a band with no line, and the page says why", () => {
  const days = daysOf([[150, 160, "loose"]], { official: 150, premium: 1 / 30, premium_clear: false });
  const [{ low, high, sure }] = measured(days, new Map(), "premium");
  expect([low, high, sure]).toEqual([expect.closeTo(0), expect.closeTo(1 / 15), false]);
  const lines = [
    { name: "Japan", days, moves: new Map() },
    { name: "Bolivia", days: daysOf([[9, 9.1, "firm"]]), moves: new Map(), staleSince: sunday },
  ];
  expect(caveatsOf(TRANSLATIONS.en, lines, "premium")).toMatch(
    /^Japan: no clear gap .* Bolivia: no official rate .* Bolivia: no ad since 18 Jan 2026, 12:00\sUTC\.$/,
  );
});

test("the page opens with clear premiums of fresh rates, or else with the change of the surest", async () => {
  const quotes = [
    sided(9.5, 9.6, { time: sunday }),
    sided(155, 165, { time: sunday, currency: "JPY" }),
    sided(500, 502, { time: sunday - DAY / 2, currency: "VES" }),
  ];
  const opening = async (rates) => {
    const given = Object.entries(rates).map(([currency, rate]) => official({ date: "2026-01-17", currency, rate }));
    const site = await siteContents((await archiveOf({ quotes, official: given })).root, { now: NOW });
    const { initial, measure } = JSON.parse(site.text("compare", "#page")).data;
    return [measure, initial];
  };
  expect(await opening({ BOB: 6.96, JPY: 154, VES: 300 })).toEqual(["premium", ["BOB"]]);
  expect(await opening({ JPY: 154, VES: 300 })).toEqual(["change", ["BOB", "JPY"]]);
});

test("no change is taken across a redenomination", () => {
  const days = daysOf([9000, 9090, 9000, 9, 9].map((mid) => [mid, mid, "firm"]));
  days[2].flags = "rebased";
  expect(changes(days).map(([value]) => value)).toEqual([0, 0.01, 0]);
});
