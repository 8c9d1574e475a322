import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { csvParse } from "d3-dsv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { dayPath } from "../../../core/archive/layout.js";
import { DAY, dayOf, daysBetween, SLOT } from "../../../core/time.js";
import { sourcesBehind } from "../../../src/data/cache/code-version.js";
import { ROOT, tempDir } from "../../support/cli.js";
import { archiveOf, at, official } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";
import { dailyQuotes, hashes, json, quoteAt, text } from "./support.js";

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

/** The entries of rates that a build computed, without what is only made from them. */
const rates = ({ computed }) => computed.filter((name) => /^(digest|detail|daily|slots)-\d|^silent/.test(name));

const entries = (cache) => ["closed", "open"].flatMap((shelf) => readdirSync(join(cache, shelf)));

test("a new slot recomputes only its day and its month, and reads nothing older than a week", async () => {
  const { archive, cache, build } = await built();
  expect((await build()).computed).toEqual([]);
  const before = entries(cache).length;
  await append(archive, [{ quotes: [quoteAt(now - SLOT, 11)] }]);
  const cold = await siteContents(archive.root, { now });
  // Reading any of these would now fail its checksum.
  for (const day of daysBetween("2026-01-20", "2026-03-12")) {
    for (const name of archive.names(day)) writeFileSync(dayPath(archive.root, day, name), "unreadable");
  }
  const warm = await build();
  expect(rates(warm)).toEqual(["digest-2026-03-20", "detail-2026-03-20", "daily-2026-03", "slots-2026-03"]);
  expect(json(warm.dir, "api/v1/BOB/latest.json")).toMatchObject({ time: "2026-03-20T17:30:00Z", mid: 11 });
  expect(hashes(warm.dir)).toEqual(hashes(cold.dir));
  expect(entries(cache)).toHaveLength(before);
});

test("late data recomputes its month, and the next only where that looks back to it", async () => {
  const { archive, build } = await built();
  const months = ({ computed }) => computed.filter((name) => /^daily-\d/.test(name));
  await append(archive, [{ official: [official({ date: "2026-02-06" })] }]);
  expect(months(await build())).toEqual(["daily-2026-02"]);
  await append(archive, [{ official: [official({ date: "2026-01-25", rate: 8 })] }]);
  const warm = await build();
  expect(months(warm)).toEqual(["daily-2026-01", "daily-2026-02"]);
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
  expect(months(await siteContents(archive.root, { cache, now }))).toEqual(["2025-02.arrow", "2026-01.arrow"]);
  await append(archive, [{ quotes: dailyQuotes("2026-02-01", "2026-02-01") }]);
  const later = await siteContents(archive.root, { cache, now });
  expect(months(later)).toEqual(["2026-01.arrow", "2026-02.arrow"]);
  expect(later.computed.join()).not.toContain("2025");
  expect(text(later.dir, "api/v1/BOB/daily.csv")).toContain("2025-02-10");
});

test.each([
  ["a lost file", /2026-02\.arrow$/, rmSync],
  ["a published file that was edited", /binance-spot-2026-01\.json\.zst$/, (path) => writeFileSync(path, "{}")],
  ["cut daily lines", /daily-2026-01.*BOB\.csv$/, (path) => writeFileSync(path, "")],
  ["a cut summary", /daily-2026-01.*summary$/, (path) => writeFileSync(path, "x")],
])("a cache with %s is computed again", async (_, pattern, damage) => {
  const { archive, cache, build } = await built();
  const path = readdirSync(cache, { recursive: true }).find((name) => pattern.test(name));
  damage(join(cache, path));
  await expectSameAsCold(await build(), archive);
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
  await fc.assert(property, { numRuns: 6 });
});

test("the cache's version follows the arithmetic and the file formats, but not the pages", () => {
  const sources = sourcesBehind(new URL("../../../src/data/cache/history.ts", import.meta.url));
  const paths = [...sources.keys()].map((url) => relative(ROOT, fileURLToPath(url)));
  const needed = ["core/methods/rate.ts", "core/methods/qcrr.ts", "core/tables/arrow.ts"];
  expect(paths).toEqual(expect.arrayContaining([...needed, "src/shared/chart-data/files.ts"]));
  expect(paths).not.toContain("src/components/pages.ts");
});
