import fc from "fast-check";
import { expect, test } from "vitest";
import { qrtrCsv } from "../../../collector/calculators/qrtr-csv.js";
import { significant } from "../../../core/methods/numbers.js";
import { formatNumber } from "../../../core/tables/csv.js";
import { formatTime } from "../../../core/time.js";

test("the bytes are those of formatTime and formatNumber", () => {
  const value = fc.oneof(
    fc.double({ min: 1e-300, max: 1e200, noNaN: true }),
    fc.integer({ min: 1, max: 1e9 }).map((cents) => cents / 100),
    fc.constantFrom(1, 10, 1e11, 1e12, 0.9999999999999, 99.99999999999, 999999999999.9, 120000),
  );
  const row = fc.tuple(
    fc.oneof(
      fc.nat(200).map((seconds) => seconds * 1000),
      fc.double({ min: 0, max: 2e5, noNaN: true }),
    ),
    value,
  );
  fc.assert(
    fc.property(fc.array(row), (unsorted) => {
      const rows = unsorted.map(([time, value]) => [1768910400000 + time, value]).sort(([a], [b]) => a - b);
      const [times, values] = [0, 1].map((column) => Float64Array.from(rows, (cells) => cells[column]));
      const lines = rows.map(([time, value]) => `${formatTime(time)},${formatNumber(significant(value))}\n`);
      expect(Buffer.concat([...qrtrCsv(times, values)]).toString()).toBe(`time,qrtr\n${lines.join("")}`);
    }),
  );
});
