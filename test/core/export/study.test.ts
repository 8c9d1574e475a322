import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { study, studyChart } from "../../../core/index.js";
import { DAY, SLOT } from "../../../core/time.js";
import { cli, tempDir } from "../../support/cli.js";
import { archiveOf, at, official, sided } from "../../support/rows.js";

const EVENT = "2026-01-28T12:00:00Z";
const T = at(EVENT);
const options = { at: EVENT, windowHours: 2 };

/** The eight slots around noon on one day. `midOf` gets each one's place, from -4 to 3, and may leave it out. */
function around(currency, midOf, { back = 0, half = 0.001, ...fields } = {}) {
  return [-4, -3, -2, -1, 0, 1, 2, 3].flatMap((place) => {
    const mid = midOf(place);
    const time = T - back * DAY + place * SLOT;
    return mid ? sided(mid * (1 - half), mid * (1 + half), { currency, time, reference: mid, ...fields }) : [];
  });
}
const step = (before, after) => (place) => (place < 0 ? before : after);

const depth = [-1, 0].map((place) => ({
  ...{ time: T + place * SLOT, currency: "BOB", venue: "binance", side: "ask", origin: "import" },
  ...{ ads: place < 0 ? 90 : 30, top_ads: 20, top_advertisers: null, top_stock: 5000, largest_order: 900 },
  shared_method: null,
}));
const { root } = await archiveOf({
  quotes: [
    ...around("BOB", (place) => [10, 10, 10.2, 10.2, 11, null, null, 11.22][place + 4]),
    ...around("BOB", step(20, 20), { venue: "okx" }).slice(1),
    ...around("ARS", step(1000, 1010)),
    ...around("EUR", step(1, 1.02)),
    ...around("MXN", step(20, 22)),
    ...around("GBP", step(0.8, 0.8), { half: 0.02 }),
    ...around("VES", step(3000, 3)),
    ...around("JPY", step(150, null)),
  ],
  depth,
  official: [official({ date: "2026-01-28", rate: 5 })],
});

test("each window has its medians, and the slot at the event lies in the window after", () => {
  const found = study(root, "bob", { ...options, at: "2026-01-28T12:20:00Z", controls: ["ars"] });
  expect(found).toMatchObject({ currency: "BOB", venue: "binance", at: EVENT, change: 0.1, simulated: false });
  expect(found.before).toMatchObject({ mid: { median: 10.1, slots: 4 }, premium: { median: 1.02, clear_slots: 4 } });
  expect(found.after.mid).toEqual({ median: 11.11, slots: 2 });
  expect(found.after.spread).toEqual({ 500: { median: 0.002, slots: 2 } });
  expect([found.before, found.after].map(({ depth }) => depth.ask.ads.median)).toEqual([90, 30]);
  expect(found.after.depth.bid.ads).toEqual({ median: null, slots: 0 });
  expect(found.after.gaps).toEqual([{ from: "2026-01-28T12:30:00Z", to: "2026-01-28T13:00:00Z", slots: 2 }]);
  expect(found.abnormal_change).toBeCloseTo(1.1 / 1.01 - 1, 7);
});

test("boards are never blended, and one can be named", () => {
  expect(study(root, "BOB", { ...options, venue: "okx", controls: [] })).toMatchObject({
    venue: "okx",
    change: 0,
    abnormal_change: null,
  });
});

test("the default controls are firm, in one unit, seen in both windows and without a signal", () => {
  const found = study(root, "BOB", options);
  expect(found.controls.map(({ currency }) => currency)).toEqual(["ARS", "EUR"]);
  expect(found.control_change).toBeCloseTo(0.015);
});

test.each([
  ["VES", {}, /VES changes its unit at 2026-01-28T12:00:00Z/],
  ["BOB", { controls: ["VES"] }, /The control VES changes its unit/],
  ["JPY", {}, /JPY has no firm or loose rate in the window after/],
  ["BOB", { controls: ["CNY"] }, /CNY has no rate in either window/],
  ["BOB", { controls: ["BOB"] }, /its own control/],
  ["BOB", { windowHours: 0.7 }, /multiple of half an hour/],
  ["BOB", { windowHours: 31 * 24 }, /up to 30 days/],
])("%s with %j is refused", (code, more, message) => {
  expect(() => study(root, code, { ...options, ...more })).toThrow(message);
});

test("placebos are earlier days at the same hour, and a few cannot tell", async () => {
  const days = Array.from({ length: 21 }, (_, back) =>
    around("BOB", step(10, { 0: 10.2, 3: 9.7, 20: 10.2 }[back] ?? 10.1), { back, origin: "replay" }),
  );
  const archive = await archiveOf({ quotes: days.flat() });
  const found = study(archive.root, "BOB", options);
  expect(found.placebo).toEqual({ windows: 20, as_far: 2, share: 0.1, too_few: false });
  const earlier = study(archive.root, "BOB", { ...options, at: new Date(T - 3 * DAY) });
  expect(earlier.placebo).toEqual({ windows: 17, as_far: 0, share: 0, too_few: true });
  expect(await studyChart(found)).toContain("Simulated, not real rates");
});

test("the command says the same in words, and draws it", async () => {
  const chart = join(tempDir(), "bob.svg");
  const args = ["study", "BOB", "--data", root, "--at", EVENT, "--window", "2h", "--controls", "ARS,EUR"];
  const { code, stdout } = await cli([...args, "--chart", chart]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/mid +10\.1 \(4\) +11\.11 \(2\)/);
  expect(stdout).toContain("Abnormal change: +8.4%. The controls' median change is +1.5% (ARS, EUR).");
  expect(stdout).toContain("0 of 0 (too few to tell");
  expect(stdout).toContain("Gaps after, with no rate or a poor one: 2026-01-28T12:30:00Z to 2026-01-28T13:00:00Z.");
  expect(readFileSync(chart, "utf8")).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  expect(JSON.parse((await cli([...args, "--json"])).stdout)).toEqual(
    study(root, "BOB", { ...options, controls: ["ARS", "EUR"] }),
  );
});
