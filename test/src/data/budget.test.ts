import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { leftOutWarning } from "../../../src/data/budget.js";
import { tempDir } from "../../support/cli.js";
import { archiveOf, at } from "../../support/rows.js";
import { siteContents, siteModel } from "../../support/site.js";
import { dailyQuotes, remade, text } from "./support.js";

const now = at("2026-03-20T18:00:00Z");
const archive = await archiveOf({ quotes: dailyQuotes("2026-01-20", "2026-03-20") });
const arrowFiles = (dir) => readdirSync(join(dir, "api/v1/BOB")).filter((name) => /^\d.*\.arrow$/.test(name));
const compact = (dir) => readdirSync(join(dir, "series/BOB")).filter((name) => name.startsWith("reference-"));

test("a site that is too large loses what follows from other files, then its oldest month of rates and its links, and no daily rate", async () => {
  const cache = tempDir();
  const whole = await siteContents(archive.root, { cache, now });
  expect([whole.leftOut, arrowFiles(whole.dir).length]).toEqual([[], 3]);
  // Each budget is a byte less than the data that the last build had room for.
  const steps = [];
  let cut = whole;
  for (let i = 0; i < 5; i++) {
    const indexes = [
      "latest.csv",
      "latest.json",
      "rates.json",
      "names.json",
      "openapi.json",
      "currencies.json",
      "datapackage.json",
      "base/EUR.json",
      "base/GBP.json",
      "BOB/rate.txt",
      ...["csv", "json", "xml"].map((kind) => `signals.${kind}`),
      "../../series/BOB/moments.json",
    ];
    const later = indexes.reduce((sum, name) => sum + statSync(join(cut.dir, "api/v1", name)).size, 0);
    cut = await siteContents(archive.root, {
      cache,
      now,
      settings: { maxSiteMegabytes: (cut.bytes - later - 1) / 1e6 },
    });
    steps.push(cut.leftOut);
  }
  const derived = ["reference-2026-01", "reference-2026-02", "daily.arrow", "recent.arrow"];
  expect(steps.slice(0, 4)).toEqual([1, 2, 3, 4].map((count) => derived.slice(0, count)));
  expect([cut.leftOut, arrowFiles(cut.dir), remade(whole, cut)]).toEqual([
    [...derived.slice(1), "2026-01"],
    ["2026-02.arrow", "2026-03.arrow"],
    [],
  ]);
  for (const name of ["currencies.json", "datapackage.json"]) {
    expect(text(cut.dir, `api/v1/${name}`).match(/2026-\d\d(?=\.arrow)/g)).not.toContain("2026-01");
  }
  expect(cut.text("countries/bolivia", "#page")).toContain('"months":["2026-02","2026-03"]');
  expect(text(cut.dir, "api/v1/BOB/daily.csv")).toBe(text(whole.dir, "api/v1/BOB/daily.csv"));
});

test("the newest month stays whatever the budget, and the build names those that went", async () => {
  const site = await siteContents(archive.root, { now, settings: { maxSiteMegabytes: 0.001 } });
  const out = site.dir;
  expect(arrowFiles(out)).toEqual(["2026-03.arrow"]);
  expect(leftOutWarning(site.leftOut)).toMatch(
    /maxSiteMegabytes.*files of 2026-01, 2026-02, and each currency's daily.arrow, recent.arrow/,
  );
  const files = readdirSync(join(out, "api/v1/BOB"));
  expect(files.filter((name) => name.endsWith(".arrow"))).toEqual(["2026-03.arrow", "reference-2026-03.arrow"]);
  expect(text(out, "api/v1/currencies.json")).not.toMatch(/(daily|recent)\.arrow/);
  expect(site.pages.get("data").html).not.toMatch(/BOB\/(daily|recent)\.arrow/);
  expect(site.pages.get("data").html).toContain("readArrowFile");
  expect(site.leftOut.slice(-3)).toEqual(["2026-02", "lasting-2026-01", "lasting-2026-02"]);
  expect(compact(out)).toEqual(["reference-2026-03.json.zst"]);
});

test("a lean site keeps the compact reference of every month", async () => {
  const { dir } = await siteModel(archive.root, { now, lean: true });
  expect([arrowFiles(dir).length, compact(dir).length]).toEqual([1, 3]);
});
