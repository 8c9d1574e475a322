import { describe, expect, test } from "vitest";
import { signalText } from "../../../core/answers/signal-text.js";
import { append } from "../../../core/archive/append.js";
import { episodesOf } from "../../../core/methods/episodes.js";
import { DAY, dayOf, HOUR } from "../../../core/time.js";
import { archiveOf, official } from "../../support/rows.js";
import { board, joined, MemoryArchive, on, START, signalsIn, signalsOf } from "../../support/signals.js";

/** A board that is one way before a time, and another from then on. */
const turning = (days, time, before, after, fields) => board(days, (now) => (now < time ? before : after), fields);

/** A rate for each day, fetched at noon. */
const officials = (days, rateOn, fields = {}) => ({
  official: Array.from({ length: days }, (_, day) => official({ date: dayOf(on(day)), rate: rateOn(day), ...fields })),
});

describe("move", () => {
  test("is one episode from its first slot, until 24 hours after its last", () => {
    const signals = signalsOf(board(10, (time) => (time < on(7, 4) ? 10 : time < on(7, 8) ? 10.4 : 11)));
    expect(signals).toEqual([
      {
        ...{ time: on(7, 4), currency: "BOB", venue: "binance", kind: "move", change: 0.04, from: 10, to: 10.4 },
        ...{ peak_time: on(7, 8), peak_change: 0.1, ended: on(8, 16), detail: "rise", grade: "firm", origin: "import" },
        id: "20260108T040000Z-BOB-move-rise",
      },
    ]);
    expect(signalText(signals[0])).toBe("Bolivian Boliviano on binance: the dollar rose 4.0%, from 10.0 to 10.4 BOB.");
  });

  const depegged = [0, 4, 8, 12, 16, 20].flatMap((hour) =>
    ["ask", "bid"].map((side) => ({ time: on(0, hour), side, price: 0.9, size: 1e6, origin: "import" })),
  );
  const restless = (jump) =>
    board(9, (time) => (time >= on(8) ? jump : Math.floor((time - START) / DAY) % 2 ? 10 : 10.2));

  test.each([
    ["3% after quiet days", turning(8, on(7), 10, 10.3), 1],
    ["2.9%", turning(8, on(7), 10, 10.29), 0],
    ["4.9% with four changes behind it", turning(6, on(5), 10, 10.49), 0],
    ["4.9% with five", turning(7, on(6), 10, 10.49), 1],
    ["5% on the second day", turning(2, on(1), 10, 9.5), 1],
    ["9% where the usual day is 2%", restless(10.9), 0],
    ["11% there", restless(11.1), 1],
    ["ranges that overlap", turning(2, on(1), { spread: 0.08 }, { mid: 10.7, spread: 0.08 }), 0],
    ["a step from poor slots", turning(2, on(1), { spread: 0.12 }, 12), 0],
    ["a redenomination", board(2, (time) => (time < on(1) ? 10000 : { mid: 10, rebased: time === on(1) })), 0],
    ["a devaluation", board(2, (time) => (time < on(1) ? 10 : { mid: 21, rebased: time === on(1) })), 1],
    ["one advertiser's step", turning(2, on(1), 10, { mid: 12, ask_advertisers: 1, ask_most_ads: 3 }), 0],
    ["par, after the spot book of a depeg", { ...turning(2, on(1), 9, 9), levels: depegged }, 0],
    [
      "a pass that read one size of two",
      joined(
        board(2, () => 10),
        turning(2, on(1), 12, null, { size_usd: 10 }),
      ),
      0,
    ],
    ["a step across two silent days", board(4, (time) => (time < on(1) ? 10 : time < on(3) ? null : 12)), 0],
  ])("%s", (_, batch, count) => {
    expect(signalsOf(batch).filter(({ kind }) => kind === "move")).toHaveLength(count);
  });

  test("comes from the leading board, once, and never from a change of board", () => {
    const okx = (before, after) => turning(3, on(2), before, after, { venue: "okx" });
    const venues = (...batches) => signalsOf(...batches).map(({ venue }) => venue);
    expect(venues(turning(3, on(2), 10, 11), okx(10, 11))).toEqual(["binance"]);
    expect(venues(turning(3, on(2), 10, 10), okx(10, 11))).toEqual([]);
    expect(venues(turning(3, on(1), 10, null), okx(12, 12))).toEqual([]);
    expect(venues(turning(3, on(1), 10, null), okx(12, 13))).toEqual(["okx"]);
  });
});

describe("spread", () => {
  test("is a signal in its second reading, and no move", () => {
    const [signal, ...rest] = signalsOf(turning(8, on(7), 10, { mid: 9.8, spread: 0.05 }));
    expect([signal, rest]).toMatchObject([
      { kind: "spread", time: on(7, 4), from: 0.004, to: 0.05, change: 0.046 },
      [],
    ]);
    expect(signalText(signal)).toContain("widened from 0.4% to 5.0%");
  });

  test.each([
    ["one reading", (time) => time === on(7)],
    ["every night", (time) => time % DAY < 8 * HOUR],
  ])("is none for %s", (_, isWide) => {
    expect(signalsOf(board(9, (time) => ({ spread: isWide(time) ? 0.05 : 0.004 })))).toEqual([]);
  });
});

describe("depth", () => {
  test.each([
    [[200, 90], [200, 30], "ads to sell USDT fell from 90 to 30"],
    [[200, 90], [200, 31], null],
    [[15, 15], [4, 15], null],
    [[30, 12], [100, 7], "the board became lopsided, with many ads to buy USDT and 7 to sell"],
    [[90, 10], [100, 9], null],
    [[200, 90], [0, 0], null],
    [[200, 90], undefined, null],
  ])("from %j to %j ads", (before, after, words) => {
    const signals = signalsOf(turning(8, on(7), { ads: before }, { ads: after }));
    expect(signals.map(signalText)).toEqual(words ? [`Bolivian Boliviano on binance: ${words}.`] : []);
  });

  test("is none where the ads go every night", () => {
    expect(signalsOf(board(9, (time) => ({ ads: [200, time % DAY < 8 * HOUR ? 25 : 100] })))).toEqual([]);
  });
});

describe("official rates", () => {
  const flat = board(24, () => 10, { hours: 8 });
  const brief = (signals) =>
    signals.map(({ time, kind, detail, venue }) => [(time - START) / DAY, kind, detail, venue]);

  test("the issuer's step is signalled as it arrives, and the gap once it has held", () => {
    const signals = signalsOf(
      flat,
      officials(24, (day) => (day < 8 || day >= 18 ? 10 : 8)),
    );
    expect(brief(signals)).toEqual([
      [8.5, "official", "fall", null],
      [11, "premium", "opened", "binance"],
      [18.5, "official", "rise", null],
      [21, "premium", "closed", "binance"],
    ]);
    expect(signals.slice(1, 3).map(signalText)).toEqual([
      "Bolivian Boliviano on binance: there has been a clear gap from the official rate for 3 days: the premium went from 0% to +25%.",
      "Bolivian Boliviano: the central bank's rate for the dollar rose 25.0%, from 8 to 10 BOB.",
    ]);
  });

  test.each([
    ["an aggregator's wrong days", officials(24, (day) => (day === 9 || day === 10 ? 8 : 10), { provider: "blend" })],
    ["a premium that hovers at the margin", officials(24, (day) => (day < 12 ? 9.7 : 9.6))],
    ["a new unit", officials(24, (day) => (day < 12 ? 10000 : 10))],
  ])("%s give none", (_, rates) => {
    expect(signalsOf(flat, rates)).toEqual([]);
  });

  test("a late rate and a revision move no signal", async () => {
    const rates = officials(24, (day) => (day < 8 ? 10 : 8)).official;
    const archive = await archiveOf(joined(flat, { official: rates.filter((_, day) => day !== 8) }));
    const before = signalsIn(archive);
    expect(brief(before).map(([day]) => day)).toEqual([9.5, 12]);
    await append(archive, [
      { official: [rates[8], { ...rates[9], rate: 10 }].map((rate) => ({ ...rate, fetched_at: on(12, 1) })) },
    ]);
    expect(signalsIn(archive)).toEqual(before);
  });
});

test("any range, currency or last day gives the rows of the whole, and a growing archive changes no start", () => {
  // A stormy fortnight raises the usual day, and then leaves the 28 days.
  const mid = (time) => {
    const day = Math.floor((time - START) / DAY);
    return day < 16 ? 10 + (day % 2) * 0.25 : 10 * 1.06 ** Math.floor((time - on(16)) / (100 * HOUR));
  };
  const all = joined(
    board(46, (time) => ({ mid: mid(time), ads: [100, dayOf(time) === "2026-02-05" ? 15 : 80] }), { hours: 8 }),
    turning(46, on(33, 16), 1000, { mid: 1000, spread: 0.2 }, { currency: "ARS", hours: 8 }),
    officials(46, (day) => (day < 20 ? 1000 : 900), { currency: "ARS", provider: "BCRA" }),
  );
  const archive = new MemoryArchive(all);
  const whole = signalsIn(archive);
  expect(new Set(whole.map(({ kind }) => kind)).size).toBe(5);
  for (const { time } of whole) {
    for (const [from, to] of [
      [time, time],
      [time + 1, time + 2 * DAY],
      [time - 9 * DAY, time],
    ]) {
      expect(signalsIn(archive, new Date(from), new Date(to))).toEqual(
        whole.filter((row) => from <= row.time && row.time <= to),
      );
    }
  }
  expect(signalsIn(archive, undefined, undefined, { currencies: ["ARS"] })).toEqual(
    whole.filter((row) => row.currency === "ARS"),
  );
  const last = whole.findLast(({ kind }) => kind === "move");
  const sofar = Object.entries(all).map(([table, rows]) => ({
    [table]: rows.filter((row) => (row.time ?? row.fetched_at) <= last.time),
  }));
  const start = ({ peak_time, peak_change, ended, ...row }) => row;
  const early = signalsOf(...sofar);
  expect(early.map(start)).toEqual(whole.filter(({ time }) => time <= last.time).map(start));
  expect(early.at(-1).ended).toBeNull();
});

test("an episode is followed for 28 days, and what goes on after that starts none", () => {
  const hits = Array.from({ length: 80 }, (_, i) => ({
    time: on(i / 2),
    currency: "VES",
    kind: "move",
    detail: "rise",
    change: i,
  }));
  expect(episodesOf(hits, on(40))).toMatchObject([{ time: START, peak_change: 55, ended: on(28) }]);
});
