import { csvParseRows } from "d3-dsv";
import { beforeAll, expect, test } from "vitest";
import { moveBetweenFixings, moveOnDay } from "../../core/answers/moves.js";
import { append } from "../../core/archive/append.js";
import { Archive } from "../../core/archive/archive.js";
import { readRows } from "../../core/export/read.js";
import { GRADES } from "../../core/methods/grade.js";
import { leapOf } from "../../core/methods/official-leap.js";
import { referenceMid } from "../../core/methods/rate.js";
import { slotsOf } from "../../core/rates/slots.js";
import { cli, tempDir } from "../support/cli.js";
import { recordedPath, recordedText } from "../support/recorded.js";
import { at, official } from "../support/rows.js";

const FLOATING = ["CNY", "EUR", "GBP", "JPY", "MXN"];
const SIX = { from: "2025-12-01", to: "2025-12-23" };
const EIGHT = { from: "2025-12-24" };

/** The Fed's rates, in units per dollar. */
const fed = (currency) =>
  csvParseRows(recordedText(`series/fed-${currency.toLowerCase()}.csv.gz`))
    .slice(1)
    .filter(([, value]) => value !== "")
    .map(([date, value]) => ({ date, currency, rate: ["EUR", "GBP"].includes(currency) ? 1 / value : Number(value) }));

const mayorista = () =>
  JSON.parse(recordedText("series/ars-argentinadatos.json.gz"))
    .filter(({ casa }) => casa === "mayorista")
    .map(({ fecha, compra, venta }) => ({ date: fecha, currency: "ARS", rate: (compra + venta) / 2 }));

const root = tempDir();
const tables = {};
const rowsOf = (table, currency, { from = "2025-12-01", to = "2025-12-31" } = {}) =>
  tables[table].filter(({ time, date, ...row }) => {
    const day = date ?? new Date(time).toISOString().slice(0, 10);
    return row.currency === currency && from <= day && day <= to;
  });
const percent = (rows, grade) => Math.round((100 * rows.filter((row) => row.grade === grade).length) / rows.length);

beforeAll(async () => {
  for (const name of ["bob-whole-book-2024-10", "six-currencies-2025-12", "eight-currencies-2025-12-24"]) {
    expect((await cli(["import", recordedPath(`ads/${name}.csv.gz`), "--data", root])).code).toBe(0);
  }
  const rates = [...FLOATING.flatMap(fed), ...mayorista()].filter(({ date }) => /^2025-1[12]/.test(date));
  await append(new Archive(root), [{ official: rates.map((rate) => official({ ...rate, provider: "blend" })) }]);
  for (const table of ["rates", "reference", "daily"]) tables[table] = [...readRows(root, { table, dollarLeg: "par" })];
}, 300_000);

test.each([
  ["ARS", SIX, 795, 100, 0],
  ["CNY", SIX, 795, 100, 0],
  ["EUR", SIX, 795, 100, 0],
  ["BOB", SIX, 795, 99, 0],
  ["JPY", SIX, 795, 0, 31],
  ["MXN", EIGHT, 344, 95, 0],
  ["GBP", EIGHT, 344, 4, 0],
])("%s in %o: of %d slots, %d in 100 are firm and %d poor", (currency, range, slots, firm, poor) => {
  const rows = rowsOf("reference", currency, range);
  expect([rows.length, percent(rows, "firm"), percent(rows, "poor")]).toEqual([slots, firm, poor]);
});

test("Bolivia's collapsed bids of October 2024 are poor rates, and no clear move", () => {
  const october = { from: "2024-10-25", to: "2024-10-28" };
  const slot = (day) => rowsOf("reference", "BOB", october).find(({ time }) => time === at(`2024-10-${day}T16:00Z`));
  expect([25, 26, 27].map(slot)).toMatchObject([
    { range_low: 10.56, range_high: 10.6775, grade: "firm" },
    { range_low: 8.4525, range_high: 10.6475, grade: "poor" },
    { range_low: 10, range_high: 10.6325, grade: "loose" },
  ]);
  const daily = rowsOf("daily", "BOB", october);
  expect(daily.filter((row) => row.size_usd === null && row.grade === "poor").map((row) => row.fixing)).toEqual([
    9.55, 9.395,
  ]);
  const moves = [25, 26, 27].map((day) => moveBetweenFixings(daily, `2024-10-${day}`, `2024-10-${day + 1}`));
  expect(moves.map((move) => move.clear)).toEqual([false, false, false]);
});

test("no floating currency has a clear premium in any slot, and Argentina has one in all", () => {
  for (const currency of FLOATING) {
    expect(new Set(rowsOf("reference", currency).map((row) => row.premium_clear)), currency).toEqual(new Set([false]));
  }
  expect(rowsOf("reference", "ARS").map((row) => row.premium_clear)).toEqual(Array(1139).fill(true));
  expect(rowsOf("reference", "GBP").at(-1).premium).toBeCloseTo(0.041, 3);
  expect(rowsOf("reference", "JPY").at(-1).premium).toBeCloseTo(0.032, 3);
});

test.each([
  ["ARS", [1139, 0, 0], 43, 43],
  ["BOB", [1128, 11, 0], 325, 323],
  ["CNY", [1139, 0, 0], 0, 0],
  ["EUR", [1138, 1, 0], 1, 0],
  ["GBP", [14, 330, 0], 95, 0],
  ["JPY", [0, 860, 279], 340, 0],
  ["MXN", [327, 17, 0], 0, 0],
])("%s has the grades %j and %d daily changes over 1 in 100, %d of them clear", (currency, grades, large, clear) => {
  const [rates, reference] = [rowsOf("rates", currency), rowsOf("reference", currency)];
  const moves = reference
    .flatMap(({ time }) => moveOnDay(rates, time, time) ?? [])
    .filter(({ change }) => Math.abs(change) > 0.01);
  expect(GRADES.map((grade) => reference.filter((row) => row.grade === grade).length)).toEqual(grades);
  expect([moves.length, moves.filter((move) => move.clear).length]).toEqual([large, clear]);
});

test("the Fed's floating rates seldom leap", () => {
  const leaps = FLOATING.flatMap((currency) => {
    const days = fed(currency);
    const before = (i) => days.slice(i - 5, i).map(({ rate }) => rate);
    return days.flatMap(({ date, rate }, i) => (date < "2010" ? [] : [leapOf(rate, before(i)) !== null]));
  });
  expect([leaps.filter(Boolean).length, Math.round(leaps.length / 1000)]).toEqual([24, 20]);
});

test("leaving out the outliers changes 51 of December's mids, all of them Japan's", () => {
  const changed = [...slotsOf(tables.rates.filter(({ time }) => time >= at("2025-12-01")))].filter((slot) => {
    const everySize = slot.map(({ mid, spread }) => ({ mid, spread }));
    return referenceMid(everySize) !== referenceMid(slot);
  });
  expect(changed.map(([row]) => row.currency)).toEqual(Array(51).fill("JPY"));
});
