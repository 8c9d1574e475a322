import { expect, test } from "vitest";
import { countriesUsing } from "../../../core/currencies/countries.js";
import { CURRENCIES } from "../../../core/currencies/currencies.js";
import { dailyPanel, monthlyPanel } from "../../../core/export/panels.js";
import { readRows } from "../../../core/export/read.js";
import { monthlyRows } from "../../../core/rates/monthly.js";
import { archiveOf, at, sided } from "../../support/rows.js";

const daily = (day, fixing, fields = {}) => ({
  date: `2025-12-${String(day).padStart(2, "0")}`,
  currency: "BOB",
  venue: "binance",
  size_usd: null,
  fixing,
  mean_spread: 0.01,
  official: 8,
  premium: fixing / 8 - 1,
  flags: null,
  grade: "firm",
  ...fields,
});
const NEW_YEAR = at("2026-01-01T00:00:00Z");
const iso3 = (currency, day) => countriesUsing(currency, day).map((place) => place.iso3);

test("a month averages its reference fixings, without poor days and suspect official rates", () => {
  const rows = [
    daily(1, 10),
    daily(1, 99, { size_usd: 500 }),
    daily(2, 12, { grade: "loose", mean_spread: 0.04, official: 10, premium: 0.2 }),
    daily(3, 14, { official: 50, premium: null, flags: "official_suspect" }),
    daily(4, 9, { grade: "poor", flags: "thin" }),
    daily(5, null, { grade: null }),
  ];
  expect(monthlyRows(rows, NEW_YEAR)).toEqual([
    {
      month: "2025-12",
      currency: "BOB",
      venue: "binance",
      mean: 12,
      end: 14,
      official_mean: 9,
      official_end: 10,
      premium: 0.225,
      mean_spread: 0.02,
      days: 3,
      firm_days: 2,
      flags: "official_suspect",
    },
  ]);
});

test("a month is provisional until it ends, and has no values where every day was poor", () => {
  expect(monthlyRows([daily(1, 10, { grade: "poor" })], NEW_YEAR - 1)).toMatchObject([
    { mean: null, end: null, premium: null, days: 0, flags: "provisional" },
  ]);
});

test.each([
  ["before the day's fixing", [daily(1, 100), daily(2, 10, { flags: "rebased" }), daily(3, 12)]],
  ["after the day's fixing", [daily(1, 100, { flags: "rebased" }), daily(2, 10), daily(3, 12)]],
  ["on a poor day", [daily(1, 100), daily(2, 10, { flags: "rebased", grade: "poor" }), daily(3, 10), daily(4, 12)]],
  ["in a long halt", [daily(1, 100), daily(20, 10), daily(21, 12)]],
])("no mean runs across a redenomination %s", (_, rows) => {
  expect(monthlyRows(rows, NEW_YEAR)).toMatchObject([{ mean: 11, end: 12, days: 2, flags: "rebased" }]);
});

test("a country has one currency on a day, and a shared one has the members of that day", () => {
  expect(countriesUsing("BOB", "2025-12-31")).toEqual([{ iso3: "BOL", country: "Bolivia" }]);
  expect(iso3("XOF", "2025-12-31")).toEqual(["BFA", "BEN", "CIV", "GNB", "MLI", "NER", "SEN", "TGO"]);
  expect(["2025-12-31", "2026-01-01"].map((day) => iso3("EUR", day).includes("BGR"))).toEqual([false, true]);
  expect(["2025-12-31", "2026-01-01"].map((day) => iso3("BGN", day))).toEqual([["BGR"], []]);
  expect(["ZAR", "LSL", "PAB", "USD", "XYZ"].map((code) => iso3(code, "2025-12-31").join())).toEqual([
    "ZAF",
    "LSO",
    "PAN",
    "",
    "",
  ]);
  expect(CURRENCIES.filter((code) => iso3(code, "2026-10-01").length === 0)).toEqual(["USD"]);
});

test("a panel's day takes the leading board, and names it", () => {
  const rows = [
    daily(1, 10, { grade: "loose" }),
    daily(1, 11, { venue: "okx" }),
    daily(2, 9, { grade: "poor" }),
    daily(2, 12, { venue: "okx" }),
    daily(3, null, { grade: null }),
  ];
  expect(dailyPanel(rows)).toMatchObject([
    { iso3: "BOL", date: "2025-12-01", venue: "binance", fixing: 10 },
    { iso3: "BOL", date: "2025-12-02", venue: "okx", fixing: 12 },
  ]);
});

test("a panel's month changes board only for one with over twice the days", () => {
  const venueOf = (binance, okx) =>
    monthlyPanel(
      Object.entries({ okx, binance }).map(([venue, days]) => ({ month: "2025-12", currency: "BOB", venue, days })),
    ).map((row) => row.venue);
  expect([venueOf(15, 30), venueOf(15, 31), venueOf(0, 0)].flat()).toEqual(["binance", "okx", "binance"]);
});

test("export gives the whole of each month that a range touches, and no panel key twice", async () => {
  const quotes = ["2025-12-30", "2025-12-31", "2026-01-01"].flatMap((day, i) =>
    ["EUR", "BGN", "XOF"].flatMap((currency) =>
      ["binance", "okx"].map((venue) => sided(10 + i, 10 + i, { time: at(`${day}T16:00:00Z`), currency, venue })),
    ),
  );
  const { root } = await archiveOf({ quotes });
  const read = (table, options) => [...readRows(root, { table, ...options })];
  expect(read("monthly", { from: "2025-12-31", to: "2025-12-31T01:00:00Z" })).toEqual(read("monthly").slice(0, 6));
  expect(read("panel-monthly").filter((row) => row.iso3 === "BGR")).toMatchObject([
    { country: "Bulgaria", currency: "BGN", month: "2025-12", mean: 10.5 },
    { country: "Bulgaria", currency: "EUR", month: "2026-01", mean: 12 },
  ]);
  for (const table of ["panel-daily", "panel-monthly"]) {
    const keys = read(table).map((row) => `${row.date ?? row.month} ${row.iso3}`);
    expect(keys).toEqual([...new Set(keys)].sort());
  }
});

test.each([
  [[false, false, true], NEW_YEAR, "unclear_premium"],
  [[false, false, true], NEW_YEAR - 1, "provisional unclear_premium"],
  [[false, true], NEW_YEAR, null],
  [[true, true, false], NEW_YEAR, null],
])("a month whose days' premiums are clear as %j is flagged only where most are not", (clear, now, flags) => {
  const rows = clear.map((premium_clear, i) => daily(i + 1, 8.3, { premium_clear }));
  expect(monthlyRows(rows, now)).toMatchObject([{ premium: 0.0375, flags }]);
});
