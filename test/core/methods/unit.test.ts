import { expect, test } from "vitest";
import { unitBreaks } from "../../../core/methods/unit.js";
import { DAY, SLOT } from "../../../core/time.js";

const R = "rebased";

test.each([
  ["a hundredfold step with no flag", SLOT, [1000, 10, 10], [], [1]],
  ["a flagged step", SLOT, [100, 10, 10], [null, R], [1]],
  ["a flag on a slot with no mid", SLOT, [100, null, 10], [null, R], [2]],
  ["a day that was fixed before its rebase", DAY, [100, 100, 10], [null, R], [2]],
  ["a tenfold step in a halt", 2 * DAY, [100, 10], [], [1]],
  ["a flag with no step", SLOT, [10, 11], [null, R], []],
  ["a rise of a half", SLOT, [10, 15], [], []],
])("the unit's breaks at %s", (_, step, mids, flags, expected) => {
  const points = mids.map((mid, i) => ({ time: i * step, mid, flags: flags[i] ?? null }));
  expect(unitBreaks(points)).toEqual(expected.map((i) => i * step));
});
