import { expect, test } from "vitest";
import { cadenceOf } from "../../../core/answers/cadence.js";
import { DAY, SLOT } from "../../../core/time.js";

const LATEST = 100 * DAY;

/** Of the last `length` slots, those that `isRead` takes, counted back from the newest. */
function record(length, isRead = () => true) {
  const slots = Array.from({ length }, (_, i) => LATEST - i * SLOT).filter((_, i) => isRead(i));
  return { first: slots.at(-1), slots };
}

test.each([
  ["46 slots in 48", record(336, (i) => i % 24 !== 5), "halfHourly", 322],
  ["44 slots in 48", record(336, (i) => i % 12 !== 5), "daily", 44],
  ["every four hours", record(1000, (i) => i % 8 === 0), "daily", 6],
  ["two whole days", record(96), "halfHourly", 96],
  ["two whole days after a long gap", record(1000, (i) => i < 96 || i > 400), "daily", 14],
  ["once a day", record(1000, (i) => i % 48 === 0), "counted", 7],
  ["the first three slots", record(3), "counted", 3],
])("the cadence of %s", (_, readings, kind, count) => {
  expect(cadenceOf([readings], LATEST)).toEqual({ kind, count });
});

test("neither a currency that every short pass reaches nor one that has stopped speaks for the rest", () => {
  const [usual, stopped] = [record(1000, (i) => i % 8 === 0), record(1000, (i) => i > 500)];
  expect(cadenceOf([record(336), usual, usual, stopped, stopped], LATEST)).toEqual({ kind: "daily", count: 6 });
  expect(cadenceOf([stopped], LATEST)).toBeNull();
});
