import { readFileSync } from "node:fs";
import { join } from "node:path";
import { csvParseRows } from "d3-dsv";
import { expect, test } from "vitest";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { sitePages } from "../../support/site.js";
import { writtenSite } from "./written-site.js";

const site = await writtenSite();

test("the data page lists versions with sizes and checksums, the codebook and the markup", () => {
  const files = [{ name: "rates.parquet", url: "https://example.org/rates.parquet", bytes: 2_500_000, sha256: "ab12" }];
  const versions = [{ name: "2026-01-17", url: null, note: "A late backfill", files }];
  const page = sitePages({ ...site.model, catalogue: { ...site.model.catalogue, versions } });
  expect(page.text("data", "#versions")).toMatch(/2026-01-17.*A late backfill.*rates\.parquet SHA-256 ab12\s*2\.5 MB/);
  expect(page.text("data", "#codebook")).toContain("What you pay to buy one dollar");
  expect(page.text("data", "#snippets")).toMatch(/Python.*R.*Stata.*DuckDB.*JavaScript/);
  for (const path of ["data", "fr/countries/bolivia"]) {
    expect(JSON.parse(page.text(path, '[type="application/ld+json"]'))["@type"]).toBe("Dataset");
  }
});

test("each choice has its file, its size, its first rows and its citation", () => {
  const choices = { panel: "panel-monthly.csv", country: "BOB/daily.csv", paper: "panel-daily.csv" };
  for (const [id, name] of Object.entries(choices)) {
    const file = readFileSync(join(site.dir, "api/v1", name));
    const section = site.open("data").querySelector(`#${id}`);
    const offered = section.querySelector(`.downloads [href="./api/v1/${name}"]`).parentNode;
    expect(offered.textContent).toBe(`${name} ${TRANSLATIONS.en.format.bytes(file.length)}`);
    const shown = [...section.querySelectorAll(".sample tr")].map((row) => [...row.children].map((c) => c.textContent));
    expect(shown.length).toBeGreaterThan(1);
    expect(shown).toEqual(csvParseRows(file.toString()).slice(0, shown.length));
    expect(section.querySelector("pre").textContent).toContain("Data through 2026-01-18");
  }
});

test("only the choice for a paper cites a version", () => {
  const files = [{ name: "rates.parquet", url: null, bytes: 2_500_000, sha256: "ab12" }];
  const versions = [{ name: "2026-01-17", url: "https://example.org/v", note: null, cited: true, files }];
  const citation = { text: "Version 2026-01-17.", bibtex: "" };
  const page = sitePages({ ...site.model, catalogue: { ...site.model.catalogue, versions, citation } });
  expect(page.text("data", "#paper")).toMatch(/Version 2026-01-17 holds.*2\.5 MB.*Version 2026-01-17\./);
  expect(page.text("data", "#panel pre")).toContain("Data through 2026-01-18");
});

test("it warns where a correction was made or undone after the recommended version, and reaches into it", () => {
  const correction = (id, day) => {
    const from = Date.parse(day);
    return { id, action: "withdraw", table: "quotes", from, to: from, recorded_at: from, rows: 1, undoes: null };
  };
  const warnings = (applied, corrections) => {
    const versions = [{ name: "2026-01-17", through: "2026-01-17", corrections: applied, cited: true, files: [] }];
    const { catalogue, status } = site.model;
    const page = sitePages({
      ...site.model,
      catalogue: { ...catalogue, versions },
      status: { ...status, corrections },
    });
    return [...page.open("data").querySelectorAll(":is(#paper, #cite) .warning")].map((each) => each.textContent);
  };
  const date = (time) => TRANSLATIONS.en.format.date(time);
  const inside = correction("c1", "2026-01-10");
  const undoing = { ...inside, id: "c2", action: "undo", undoes: "c1" };
  const twice = (text) => [expect.stringContaining(text), expect.stringContaining(text)];
  expect(warnings(undefined, [inside])).toEqual(
    twice(`2026-01-17 was released, we have corrected some of its data for ${date(inside.from)}.`),
  );
  expect(warnings(["c1"], [undoing, inside])).toHaveLength(2);
  expect(warnings([], [{ ...inside, to: Date.parse("2026-01-18") }])).toEqual(
    twice(`and ${date(Date.parse("2026-01-17"))}.`),
  );
  expect(warnings(["c1"], [inside, correction("c3", "2026-01-18")])).toEqual([]);
  expect(warnings([], [undoing, inside])).toEqual([]);
});

test("snippets say whether they were run", () => {
  const remarks = (language) =>
    [...site.open("data").querySelectorAll("#snippets details")]
      .find((details) => details.firstChild.textContent === language)
      .querySelector(".note").textContent;
  expect(remarks("R")).toContain("Our tests run this code");
  expect(remarks("Stata")).toContain("We have not run this");
});

test("other publishers' licences stand apart from ours", () => {
  const [first, ...rest] = site.model.countries;
  const series = [
    { name: "blue", kind: "cash", publisher: "A", credit: "A, by B", url: "https://example.org", license: "MIT" },
    { name: "mine", kind: "cash", publisher: "<b>", credit: "<b>", url: null, license: null },
  ].map((each) => ({ ...each, first: "2026-01-01", latest: { date: "2026-01-18", mid: 1 }, stuckSince: null }));
  const page = sitePages({ ...site.model, countries: [{ ...first, series }, ...rest] });
  expect(page.text("data", "#others")).toMatch(/A, by B · MIT.*<b> · no licence stated/);
  expect(page.text("data", "#licences")).not.toContain("MIT");
});

test("the country panels have Dataset markup of their own", () => {
  const names = [...site.open("data").querySelectorAll('[type="application/ld+json"]')].map(
    (script) => JSON.parse(script.textContent).name,
  );
  expect(names).toEqual([expect.stringContaining("parallel-fx"), expect.stringContaining("by country")]);
});

test("the data page names countries in the Portuguese of the other pages", () => {
  expect(site.text("pt/data", "#licences")).toContain(TRANSLATIONS.pt.format.region("TT"));
});
