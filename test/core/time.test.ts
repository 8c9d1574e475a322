import fc from "fast-check";
import { expect, test } from "vitest";
import { formatTime } from "../../core/time.js";

test("a time is written as ISO 8601 writes it, with milliseconds only where there are some", () => {
  const whole = fc.integer({ min: -2e9, max: 9e9 }).map((seconds) => seconds * 1000);
  const time = fc.oneof(whole, fc.integer({ min: -2e12, max: 9e12 }), fc.constant(1768910400000.75));
  const property = fc.property(time, (one) => {
    expect(formatTime(one)).toBe(new Date(one).toISOString().replace(".000Z", "Z"));
  });
  fc.assert(property, { seed: 1 });
});
