import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { dayPath } from "../../../core/archive/layout.js";
import { DAY, dayOf, daysBetween, SLOT } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { archiveOf, at, official } from "../../support/rows.js";
import { siteContents, siteModel } from "../../support/site.js";
import { dailyQuotes, hashes, json, quoteAt, remade, text } from "./support.js";

const now = at("2026-03-20T18:00:00Z");

/** Two closed months and an open one, built once. ARS falls silent in January. */
async function built() {
  const silent = dailyQuotes("2026-01-20", "2026-01-25", { currency: "ARS" });
  const archive = await archiveOf({ quotes: [...dailyQuotes("2026-01-20", "2026-03-20"), ...silent] });
  const cache = tempDir();
  const build = (time = now) => siteContents(archive.root, { cache, now: time });
  return { archive, cache, build, first: await build() };
}

async function expectSameAsCold(warm, archive, time = now) {
  const cold = await siteContents(archive.root, { now: time });
  expect(hashes(warm.dir)).toEqual(hashes(cold.dir));
  expect(warm.pages).toEqual(cold.pages);
}

/** The months whose daily or half-hourly files a build made again. */
const monthsRemade = (earlier, later) => [
  ...new Set(remade(earlier, later).flatMap((path) => /\d{4}-\d\d(?=\.(?:arrow|json\.zst)$)/.exec(path) ?? [])),
];

test("a new slot recomputes only its day and its month, and reads nothing older than a week", async () => {
  const { archive, cache, build, first } = await built();
  const stored = hashes(cache);
  expect(remade(first, await build())).toEqual([]);
  expect(hashes(cache)).toEqual(stored);
  await append(archive, [{ quotes: [quoteAt(now - SLOT, 11)] }]);
  const cold = await siteContents(archive.root, { now });
  // Reading any of these would now fail its checksum.
  for (const day of daysBetween("2026-01-20", "2026-03-12")) {
    for (const name of archive.names(day)) writeFileSync(dayPath(archive.root, day, name), "unreadable");
  }
  const warm = await build();
  expect(monthsRemade(first, warm)).toEqual(["2026-03"]);
  expect(remade(first, warm).filter((path) => /2026-03-(?!20)\d\d/.test(path))).toEqual([]);
  expect(json(warm.dir, "api/v1/BOB/latest.json")).toMatchObject({ time: "2026-03-20T17:30:00Z", mid: 11 });
  expect(hashes(warm.dir)).toEqual(hashes(cold.dir));
  expect(Object.keys(hashes(cache))).toHaveLength(Object.keys(stored).length);
});

test("late data recomputes its month, and the next only where that looks back to it", async () => {
  const { archive, build, first } = await built();
  await append(archive, [{ official: [official({ date: "2026-02-06" })] }]);
  const second = await build();
  expect(monthsRemade(first, second)).toEqual(["2026-02"]);
  await append(archive, [{ official: [official({ date: "2026-01-25", rate: 8 })] }]);
  const warm = await build();
  expect(monthsRemade(second, warm).sort()).toEqual(["2026-01", "2026-02"]);
  const rateOn = (date) => csvParse(text(warm.dir, "api/v1/BOB/daily.csv")).find((row) => row.date === date).official;
  expect(["2026-02-01", "2026-02-02", "2026-02-06"].map(rateOn)).toEqual(["8", "", "6.96"]);
  await expectSameAsCold(warm, archive);
});

test("the next month's first official rate backs a leap at the end of a closed one", async () => {
  const { archive, build } = await built();
  const rates = (...pairs) => [{ official: pairs.map(([date, rate]) => official({ date, rate, provider: "blend" })) }];
  const flagsOn = ({ dir }) =>
    csvParse(text(dir, "api/v1/BOB/daily.csv")).find((row) => row.date === "2026-01-31").flags;
  await append(archive, rates(...daysBetween("2026-01-26", "2026-01-30").map((date) => [date, 7]), ["2026-01-31", 9]));
  expect(flagsOn(await build())).toBe("official_suspect");
  await append(archive, rates(["2026-02-02", 9]));
  expect(flagsOn(await build())).toBe("");
});

test("a day that is removed leaves the site", async () => {
  const { archive, build } = await built();
  for (const day of ["2026-01-20", "2026-02-10", "2026-02-28"]) rmSync(dayPath(archive.root, day), { recursive: true });
  const warm = await build();
  expect(text(warm.dir, "api/v1/BOB/daily.csv")).not.toMatch(/2026-01-20|2026-02-10|2026-02-28/);
  await expectSameAsCold(warm, archive);
});

test("a provisional daily rate becomes final as the clock moves, with no new data", async () => {
  const { build } = await built();
  const lastFlags = async (time) => csvParse(text((await build(at(time))).dir, "api/v1/BOB/daily.csv")).at(-1).flags;
  expect(await lastFlags("2026-03-20T17:29:00Z")).toBe("provisional");
  expect(await lastFlags("2026-03-20T17:30:00Z")).toBe("");
});

test("half-hourly files cover twelve months, and a month that ages out is not recomputed", async () => {
  const archive = await archiveOf({ quotes: ["2025-02-10", "2026-01-15"].flatMap((day) => dailyQuotes(day, day)) });
  const cache = tempDir();
  const months = ({ dir }) => readdirSync(join(dir, "api/v1/BOB")).filter((name) => /^\d.*\.arrow$/.test(name));
  const first = await siteContents(archive.root, { cache, now });
  expect(months(first)).toEqual(["2025-02.arrow", "2026-01.arrow"]);
  await append(archive, [{ quotes: dailyQuotes("2026-02-01", "2026-02-01") }]);
  const later = await siteContents(archive.root, { cache, now });
  expect(months(later)).toEqual(["2026-01.arrow", "2026-02.arrow"]);
  expect(monthsRemade(first, later).join()).not.toContain("2025");
  expect(text(later.dir, "api/v1/BOB/daily.csv")).toContain("2025-02-10");
});

test("no damage to the cache reaches the site: a flipped bit in any of its files, or a file cut or lost", async () => {
  const archive = await archiveOf({ quotes: dailyQuotes("2026-02-28", "2026-03-01") });
  const cache = tempDir();
  const build = async () => {
    const { dir, model } = await siteModel(archive.root, { cache, now });
    return [hashes(dir), model];
  };
  const whole = await build();
  const flip = (bit) => (path) => {
    const bytes = readFileSync(path);
    bytes[(bit >> 3) % bytes.length] ^= 1 << (bit % 8);
    writeFileSync(path, bytes);
  };
  // Files whose paths differ only in their digits are of one kind.
  const kinds = new Map(Object.keys(hashes(cache)).map((path) => [path.replace(/\.[\da-f]{16}|\d/g, ""), path]));
  const bits = fc.sample(fc.noBias(fc.nat()), { seed: 20260320, numRuns: kinds.size });
  const damages = [...kinds.values()].map((path, i) => [path, flip(bits[i])]);
  const some = (pattern) => [...kinds.values()].find((path) => pattern.test(path));
  const cut = (path) => writeFileSync(path, "");
  damages.push([some(/\.arrow$/), rmSync], [some(/\.zst$/), cut], [some(/BOB\.csv$/), cut], [some(/summary$/), cut]);
  expect(damages.length).toBeGreaterThan(20);
  for (const [path, damage] of damages) {
    damage(join(cache, path));
    expect(await build(), path).toEqual(whole);
  }
});

test("a month's files are linked into the site, not copied", async () => {
  const { first } = await built();
  expect(statSync(join(first.dir, "api/v1/BOB/2026-01.arrow")).nlink).toBe(2);
});

test("in whatever order rows arrive, a warm build gives the bytes of a cold one", async () => {
  const row = fc.record({
    day: fc.integer({ min: 0, max: 45 }),
    slot: fc.constantFrom(0, 32, 47),
    mid: fc.constantFrom(10, 10.5, 20),
    currency: fc.constantFrom("BOB", "BOB", "ARS", "USD"),
    venue: fc.constantFrom("binance", "okx"),
    kind: fc.constantFrom("ads", "ads", "empty", "official"),
  });
  const batches = fc.array(fc.array(row, { minLength: 1, maxLength: 8 }), { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(batches, async (steps) => {
    const archive = await archiveOf();
    const cache = tempDir();
    let warm = null;
    for (const rows of steps) {
      const batch = { quotes: [], official: [] };
      for (const { day, slot, mid, currency, venue, kind } of rows) {
        const time = at("2026-01-20T00:00:00Z") + day * DAY + slot * SLOT;
        const ads = kind === "empty" ? { bid_prices: [], ask_prices: [] } : {};
        if (kind === "official") batch.official.push(official({ date: dayOf(time), currency, rate: mid }));
        else batch.quotes.push(quoteAt(time, mid, { currency, venue, ...ads }));
      }
      await append(archive, [batch]);
      warm = await siteContents(archive.root, { cache, now });
    }
    await expectSameAsCold(warm, archive);
  });
  await fc.assert(property, { seed: 20260320, numRuns: 6 });
});
