import { expect, test } from "vitest";
import { dayExtremes, recordOf } from "../../../core/answers/records.js";
import { DAY, dayOf, HOUR } from "../../../core/time.js";
import { recordText } from "../../../src/components/country/record.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";

const START = Date.parse("2026-01-01T12:00Z");
const flat = (count, mid = 10) => Array(count).fill(mid);

/** A rate a day from 1 January. Null is a day with none, and a text is a poor rate. The last is the one to judge. */
function pointsOf(mids) {
  return mids.flatMap((mid, day) =>
    mid === null
      ? []
      : { time: START + day * DAY, mid: Number(mid), grade: typeof mid === "string" ? "poor" : "loose" },
  );
}

const judge = (points, rate = points.at(-1)) => recordOf(rate, points, dayExtremes(points));

test.each([
  ["a peak before", [12, ...flat(7), 11], ["highest", "rate", "2026-01-01"]],
  ["an equal rate before", [10, 11, ...flat(6), 11], ["highest", "rate", "2026-01-02"]],
  ["a peak within the week", [12, ...flat(5), 11], null],
  ["no trough before", [...flat(7), 9], ["lowest", "start", "2026-01-01"]],
  ["a record under a week old", [...flat(6), 11], null],
  ["no change", flat(20), null],
  ["a poor peak", [10, "15", ...flat(6), 11], ["highest", "start", "2026-01-01"]],
  ["a poor rate itself", [...flat(9), "11"], null],
  ["three days missing", [12, ...flat(3, null), ...flat(7), 11], ["highest", "rate", "2026-01-01"]],
  ["four days missing", [10, ...flat(4, null), ...flat(7), 11], ["highest", "gap", "2026-01-06"]],
  ["four days of poor rates", [10, ...flat(4, "15"), ...flat(7), 11], ["highest", "gap", "2026-01-06"]],
  ["a gap just before", [...flat(9), ...flat(9, null), 11], null],
  ["an old unit", [...flat(3, 10_000), ...flat(7), 9], ["lowest", "unit", "2026-01-04"]],
  ["a new unit today", [...flat(9, 10_000), 10], null],
])("with %s", (_, mids, expected) => {
  const record = judge(pointsOf(mids));
  expect(record && [record.way, record.limit, dayOf(record.since)]).toEqual(expected);
});

test("an earlier half hour of the same day counts, and a later one does not", () => {
  const points = pointsOf([...flat(8), 11]);
  const rate = points.at(-1);
  const higher = (hours) => ({ ...rate, time: rate.time + hours * HOUR, mid: 12 });
  expect(judge(points.toSpliced(-1, 0, higher(-1)))).toBeNull();
  expect(judge([...points, higher(1), higher(24)], rate)).toMatchObject({ way: "highest", limit: "start" });
});

test("the sentence names the gap that ends the look back", () => {
  expect(recordText(TRANSLATIONS.en, judge(pointsOf([10, ...flat(30, null), ...flat(7), 11])), "present")).toBe(
    "The midpoint is the highest since our record resumed on 1 Feb 2026. We have no reliable rate between 1 Jan 2026 and that day.",
  );
});
