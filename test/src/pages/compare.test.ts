import { expect, test } from "vitest";
import { DAY, SLOT } from "../../../core/time.js";
import { comparisonOf, loadCountries } from "../../../src/components/compare/lines.js";
import { measured } from "../../../src/components/compare/measures.js";
import { comparedRows } from "../../../src/components/compare/rows.js";
import { periodText, remarksOf, summaryOf } from "../../../src/components/compare/words.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { archiveOf, official, sided } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";
import { loaderOf, seriesDay } from "../data/support.js";
import { NOW } from "../market.js";
import { sunday } from "./written-site.js";

/** Days from `[low, high, grade]`. */
const daysOf = (ranges, fields = {}) =>
  ranges.map(([range_low, range_high, grade], i) => {
    const mid = (range_low + range_high) / 2;
    const spread = (range_high - range_low) / mid;
    return { time: i * DAY, mid, spread, range_low, range_high, grade, flags: null, premium: null, ...fields };
  });

const { en } = TRANSLATIONS;
const country = (name, rates, fields = {}) => ({ name, rates, step: DAY, sizes: [rates], ...fields });
/** Firm days from the first of January 1970. A null is a day with no rate. */
const firm = (...mids) => daysOf(mids.map((mid) => [mid, mid, "firm"])).filter(({ mid }) => mid);

const changes = (days, sizes = [days]) =>
  comparisonOf([country("", days, { sizes })], "change", [0, 9 * DAY]).lines[0].points.map(({ value, sure }) => [
    value,
    sure,
  ]);

test("all changes start on one named day, and the page says why a line is missing or ends", () => {
  const countries = [
    country("Bolivia", firm(11, null, 10, 10, 10, 10.09)),
    country("Argentina", firm(null, null, 1000, 1010, 1020, 1027)),
    country("Sudan", firm(null, 3000, 3000, 3030)),
    country("Venezuela", firm(9000, 9000, 9000, 9090, 9, 9)),
    country("Ghana", firm(12)),
    country("Chad", []),
  ];
  const comparison = comparisonOf(countries, "change", [0, 5 * DAY]);
  expect(summaryOf(en, comparison)).toMatch(
    /Since 3 Jan 1970\. .* Bolivia: \+0\.9%\. Argentina: \+2\.7%\. Sudan: \+1\.0% \(4 Jan/,
  );
  expect(remarksOf(en, comparison, 0)).toEqual([
    "Argentina: in this period, rates begin on 3 Jan 1970.",
    "Sudan: no rate after 4 Jan 1970.",
    "Venezuela: the line ends at a change of currency unit on 5 Jan 1970.",
    "Ghana: no usable rate at the start that the others share.",
    "Chad: no rate in this period.",
  ]);
});

test("a month is by slot and a longer span by day, with another publisher's days beside either", async () => {
  const quotes = [0, 1, 2].map((i) => sided(9.99 + i, 10.01 + i, { time: sunday - DAY + i * SLOT }));
  const series = [1.3e6, 1.43e6].map((mid, i) => seriesDay(`2026-01-1${6 + i}`, mid, { currency: "IRR" }));
  const site = await siteContents((await archiveOf({ quotes, series })).root, { now: NOW });
  const { countries, sizes } = JSON.parse(site.text("compare", "#page")).data;
  const compared = async (days, measure) => {
    const span = [sunday - days * DAY, sunday];
    return comparisonOf(
      await loadCountries(loaderOf(site.dir), countries, { leg: "spot", span, sizes }),
      measure,
      span,
    );
  };
  const month = await compared(31, "change");
  expect(periodText(en, month)).toMatch(/^Since 17 Jan 2026, 12:00\sUTC\. Half-hourly/);
  expect(periodText(en, { ...month, span: [sunday, sunday] })).toMatch(/Half-hourly, 18 Jan 2026 \(UTC\)\.$/);
  expect(month.lines.map(({ points }) => points.map(({ value }) => value))).toEqual([[0, 0.1, 0.2], [0]]);
  expect(comparedRows(month).rows.at(-1)).toMatchObject({ mid: 1.43e6, grade: null, publisher: series[0].publisher });
  const longer = await compared(32, "spread");
  // A program that reads the daily file's columns finds them in the half-hourly one too.
  const [bySlot, byDay] = [month, longer].map(comparedRows);
  expect(bySlot.columns).toEqual([...byDay.columns, "time", "mid", "spread"]);
  const { date, currency, fixing } = bySlot.rows[0];
  expect(byDay.rows).toContainEqual(expect.objectContaining({ date, currency, fixing }));
  expect([longer.step, longer.lines[1].points]).toEqual([DAY, []]);
  expect(remarksOf(en, longer, 0)).toContain("Iran: one figure a day gives no spread.");
});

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
  const countries = [country("Japan", days), country("Bolivia", firm(9), { staleSince: sunday })];
  expect(remarksOf(en, comparisonOf(countries, "premium", [0, sunday]), 0).join(" ")).toMatch(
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
