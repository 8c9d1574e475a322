import { csvParse } from "d3-dsv";
import { beforeAll, expect, test } from "vitest";
import { boardDays } from "../../core/answers/board-days.js";
import { HABIT_DAYS, hitsOn, signalsOf } from "../../core/answers/signals.js";
import { Archive } from "../../core/archive/archive.js";
import { groupBy } from "../../core/group-by.js";
import { premiumAt } from "../../core/methods/daily-signals.js";
import { gradeOf, isPremiumClear } from "../../core/methods/grade.js";
import { spreadOf } from "../../core/methods/quote.js";
import { DAY, dayOf, dayStart, daysBetween, formatTime, slotOf } from "../../core/time.js";
import { cli, tempDir } from "../support/cli.js";
import { recordedPath, recordedText } from "../support/recorded.js";
import { at } from "../support/rows.js";
import { MemoryArchive, signalsIn } from "../support/signals.js";

const archive = new Archive(tempDir());
const EVENT = at("2025-12-18T02:00:00Z");
const brief = ({ time, currency, kind, detail }) => `${formatTime(time)} ${currency} ${kind} ${detail}`;

function rateOf(bid, ask) {
  const rate = {
    bid,
    ask,
    mid: (bid + ask) / 2,
    range_low: Math.min(bid, ask),
    range_high: Math.max(bid, ask),
    deep: true,
  };
  return { ...rate, grade: gradeOf(rate) };
}

beforeAll(async () => {
  for (const name of ["bob-whole-book-2024-10", "six-currencies-2025-12", "eight-currencies-2025-12-24"]) {
    const whole = name.includes("whole") ? ["--whole-book"] : [];
    expect((await cli(["import", recordedPath(`ads/${name}.csv.gz`), "--data", archive.root, ...whole])).code).toBe(0);
  }
}, 300_000);

test("December has Bolivia's rise, its spread that morning and its fall, and nothing in six other currencies", () => {
  const signals = signalsIn(archive, "2025-12-01");
  expect(signals.map(brief)).toEqual([
    "2025-12-18T02:00:00Z BOB move rise",
    "2025-12-18T09:00:00Z BOB spread wider",
    "2025-12-20T13:00:00Z BOB move fall",
  ]);
  expect(signals[0].change).toBeCloseTo(0.064, 3);
});

test.each([1, 2, 3, 4, 5])(
  "with seven slots in eight dropped, the rise is at the first slot left (seed %i)",
  (seed) => {
    let state = seed;
    const isKept = () => {
      state = (state * 48271) % 2147483647;
      return (state >> 8) % 8 === 0;
    };
    const slots = groupBy(
      daysBetween("2025-12-01", "2025-12-31").flatMap((day) => archive.read("quotes", day)),
      (row) => row.time,
    );
    const kept = [...slots.keys()].filter(isKept);
    const thinned = new MemoryArchive({ quotes: kept.flatMap((time) => slots.get(time)) });
    const moves = signalsIn(thinned).filter(({ kind }) => kind === "move");
    expect(moves[0]).toMatchObject({ time: kept.find((time) => time >= EVENT), detail: "rise" });
    // The fall that followed may show too.
    expect(
      moves
        .slice(1)
        .filter(({ currency, detail, time }) => currency !== "BOB" || detail !== "fall" || time > EVENT + 4 * DAY),
    ).toEqual([]);
  },
);

test("the collapse of Bolivia's bids in October 2024 is a spread, and no move", () => {
  expect(signalsIn(archive, "2024-10-01", "2024-11-30").map(brief)).toEqual(["2024-10-26T20:00:00Z BOB spread wider"]);
});

test("two years of Bolivia's board give 38 moves, 3 spreads and 1 loss of ads", () => {
  const readings = csvParse(recordedText("series/bob-board-2024-2026.csv.gz"))
    .filter(({ bid, ask }) => bid && ask)
    .map((row) => ({
      ...{ time: slotOf(Date.parse(row.time)), currency: "BOB", venue: "binance", hasAds: true },
      rate: rateOf(+row.bid, +row.ask),
      spread: spreadOf(+row.bid, +row.ask),
      bid: row.bid_ads ? +row.bid_ads : null,
      ask: row.ask_ads ? +row.ask_ads : null,
    }))
    .filter(({ time }, i, all) => time !== all[i - 1]?.time);
  const days = [...groupBy(readings, ({ time }) => dayOf(time)).values()];
  const boards = days.flatMap((day, i) => boardDays(day, days[i - 1] ?? [], () => null));
  const signals = signalsOf(
    boards.flatMap(({ start }) => hitsOn(start, boards, [])),
    readings.at(-1).time,
  );
  const counts = Array.from(
    groupBy(signals, ({ kind }) => kind),
    ([kind, own]) => [kind, own.length],
  );
  expect(Object.fromEntries(counts)).toEqual({ move: 38, spread: 3, depth: 1 });
});

test("Argentina's blue dollar crosses the line of a clear premium 92 times, and 13 of them are signals", () => {
  const series = groupBy(JSON.parse(recordedText("series/ars-argentinadatos.json.gz")), (row) => row.casa + row.fecha);
  const dates = daysBetween("2011-01-01", "2026-12-23");
  const days = dates.map((date) => {
    const [blue, official] = ["blue", "mayorista"].map((name) => series.get(name + date)?.at(-1));
    if (![blue, official].every((row) => row?.compra && row.venta)) return null;
    const [rate, mid] = [rateOf(blue.compra, blue.venta), (official.compra + official.venta) / 2];
    return { premium: rate.mid / mid - 1, clear: isPremiumClear(rate, mid) };
  });
  const known = days.filter(Boolean);
  expect(known.filter(({ clear }, i) => i > 0 && clear !== known[i - 1].clear)).toHaveLength(92);
  const found = dates.flatMap((date, i) => premiumAt(days.slice(Math.max(0, i - HABIT_DAYS), i), dayStart(date)) ?? []);
  expect(found).toHaveLength(13);
  // Exchange controls were lifted on 14 April 2025.
  expect(found).toContainEqual(expect.objectContaining({ time: dayStart("2025-04-28"), detail: "closed" }));
});
