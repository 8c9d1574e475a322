import fc from "fast-check";
import { expect, test } from "vitest";
import { csvBytes, formatNumber, formatText } from "../../../core/tables/csv.js";
import { formatTime } from "../../../core/time.js";

const columns = { n: { type: "number" }, s: { type: "text" }, t: { type: "time" }, p: { type: "prices" } };
const schema = { columns };

/** The same lines, a cell at a time. */
function plainLines(rows) {
  const formats = { n: formatNumber, s: formatText, t: formatTime, p: (prices) => prices.map(formatNumber).join(" ") };
  const cells = (row) => Object.entries(formats).map(([name, format]) => (row[name] == null ? "" : format(row[name])));
  return rows.map((row) => `${cells(row).join(",")}\n`).join("");
}

const decimal = fc
  .tuple(fc.integer({ min: -1e15, max: 1e15 }), fc.integer({ min: 1, max: 15 }), fc.integer({ min: -22, max: 6 }))
  .map(([digits, length, exponent]) => Number(`${String(digits).slice(0, length + 1)}e${exponent}`));
const edge = fc.constantFrom(0, -0, 1, 0.1 + 0.2, 999999999.999, 1e9, 1e-15, 0.999999999999999, 9.99999999999, 5e-324);
const number = fc.oneof(decimal, decimal, edge, fc.double({ noNaN: true, noDefaultInfinity: true }));

test("a cell has the same text whether or not it repeats the one above", () => {
  const row = fc.record({
    n: fc.option(number),
    s: fc.option(fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("=1", 'a,"b"', "é".repeat(900)))),
    t: fc.option(fc.nat()),
    p: fc.array(number),
  });
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      const doubled = rows.flatMap((one) => [one, one]);
      expect(String(csvBytes(schema, doubled))).toBe(plainLines(doubled));
    }),
    { seed: 1 },
  );
});
