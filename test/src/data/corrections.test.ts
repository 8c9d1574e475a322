import { expect, test } from "vitest";
import { undoCorrection } from "../../../core/archive/withdraw.js";
import { daysBetween } from "../../../core/time.js";
import { take } from "../../core/archive/support.js";
import { tempDir } from "../../support/cli.js";
import { archiveOf, at, official } from "../../support/rows.js";
import { siteModel } from "../../support/site.js";
import { dailyQuotes, hashes, json, seriesDay } from "./support.js";

const now = at("2026-03-20T18:00:00Z");

/** ARS falls silent in a closed month. `build` is warm, and fails unless it equals a cold one. */
async function site() {
  const archive = await archiveOf({
    quotes: [
      ...dailyQuotes("2026-03-01", "2026-03-20"),
      ...dailyQuotes("2026-01-20", "2026-01-25", { currency: "ARS" }),
    ],
    official: [official({ date: "2026-01-22", currency: "ARS", rate: 8 })],
    series: [seriesDay("2026-01-18", 1460), seriesDay("2026-01-19", 1470)],
  });
  const cache = tempDir();
  const first = await siteModel(archive.root, { cache, now });
  const build = async () => {
    const [warm, cold] = [await siteModel(archive.root, { cache, now }), await siteModel(archive.root, { now })];
    expect([warm.model, hashes(warm.dir)]).toEqual([cold.model, hashes(cold.dir)]);
    return warm;
  };
  return { archive, first, build };
}

test.each([
  ["its last slot", { from: "2026-01-25", to: "2026-01-26" }, (ars) => ars.boards[0].latest.spot.graded.mid, 10.04],
  ["a day of its week", { from: "2026-01-21", to: "2026-01-21T23:30:00Z" }, (ars) => ars.week.length, 5],
  [
    "its official rate",
    { table: "official", from: "2026-01-22", to: "2026-01-22" },
    (ars) => ars.boards[0].official,
    null,
  ],
  ["a day of its series", { table: "series", from: "2026-01-19" }, (ars) => ars.series[0].latest.mid, 1460],
])("a silent board loses %s when that is withdrawn, and has it back after an undo", async (_, extent, read, value) => {
  const { archive, first, build } = await site();
  const { id } = await take(archive, { ...extent, currencies: ["ARS"], now });
  const withdrawn = await build();
  expect(read(withdrawn.model.countries[0])).toEqual(value);
  expect(withdrawn.model.status.corrections).toMatchObject([{ id, action: "withdraw", undone: false }]);
  await undoCorrection(archive, id, now);
  const { model } = await build();
  expect(model.countries).toEqual(first.model.countries);
  expect(model.status.corrections).toMatchObject([{ undoes: id }, { id, undone: true }]);
});

test("where the last days are withdrawn whole, the site has the full week before them", async () => {
  const { archive, build } = await site();
  await take(archive, { from: "2026-03-15", to: "2026-03-20", now });
  const { dir, model } = await build();
  expect(model.site.latest).toBe(at("2026-03-14T16:00:00Z"));
  const { bid } = json(dir, "series/BOB/binance-spot-recent.json").sizes[0];
  expect(bid).toHaveLength(daysBetween("2026-03-08", "2026-03-14").length);
});
