import { beforeAll, expect, test } from "vitest";
import { study } from "../../core/index.js";
import { cli, tempDir } from "../support/cli.js";
import { recordedPath } from "../support/recorded.js";

const data = tempDir();
const at = "2025-12-18T02:00Z";

beforeAll(async () => {
  expect((await cli(["import", recordedPath("ads/six-currencies-2025-12.csv.gz"), "--data", data])).code).toBe(0);
});

test("Bolivia's dollar rose by 9.9% on 18 December, while its controls stood still", () => {
  const { before, after, ...found } = study(data, "BOB", { at, controls: ["ARS", "CNY", "EUR"] });
  expect([before.mid.median, after.mid.median]).toEqual([9.21375, 10.12625]);
  expect(found.change).toBeCloseTo(0.099, 3);
  expect(found.control_change).toBe(0);
  expect(found.abnormal_change).toBeCloseTo(found.change, 7);
  expect([before, after].map(({ spread }) => (100 * spread[500].median).toFixed(2))).toEqual(["0.49", "1.08"]);
  expect(found.placebo).toMatchObject({ as_far: 0, too_few: true });
});

test("Bolivia is no control for Argentina in those days", () => {
  const controls = study(data, "ARS", { at: "2025-12-19T12:00Z" }).controls.map(({ currency }) => currency);
  expect(controls).toContain("CNY");
  expect(controls).not.toContain("BOB");
});
