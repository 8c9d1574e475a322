import { expect, test } from "vitest";
import { CURRENCIES } from "../../../core/currencies/currencies.js";
import { DAY, SLOT } from "../../../core/time.js";
import { stateOf } from "../../../src/components/status/coverage.js";
import { archiveOf } from "../../support/rows.js";
import { siteContents, sitePages } from "../../support/site.js";
import { passAt } from "../data/support.js";
import { sunday, writtenSite } from "./written-site.js";

const site = await writtenSite();

test("text from an upstream or a setting stays text", () => {
  const hostile = `</script><img src=x onerror="alert(1)">`;
  const failures = [[{ time: sunday, source: "okx", currency: "BOB", outcome: "failed", cause: hostile }]];
  const { model } = site;
  const page = sitePages({
    ...model,
    site: { ...model.site, publisher: hostile },
    status: { ...model.status, failures },
  });
  expect(page.open("status").querySelector("[onerror]")).toBeNull();
  for (const part of ["#failures", "footer"]) expect(page.text("status", part)).toContain(hostile);
});

test("an empty book, a failed request and a slot that never ran look different", () => {
  const slots = [{ ok: 3, empty: 1, unlisted: 2 }, { empty: 2 }, { failed: 1, skipped: 4 }, { ok: 1, failed: 1 }, null];
  expect(slots.map(stateOf)).toEqual(["whole", "void", "failed", "partial", "missed"]);
});

const statusWith = (fields) => sitePages({ ...site.model, status: { ...site.model.status, ...fields } });

test("a correction gives its date, its extent and its reason, which stays text", () => {
  const reason = `<img src=x onerror="alert(1)"> {{head}} **junk**`;
  const correction = { id: "c1", recorded_at: sunday, action: "withdraw", table: "quotes", rows: 18, reason };
  const extent = { from: sunday - 2 * DAY, to: sunday - DAY, currencies: "BOB VES", venues: null, undone: true };
  const pages = statusWith({ corrections: [{ ...correction, ...extent }] });
  expect(pages.text("status", "#corrections li")).toMatch(
    /^Withdrawn \(later undone\) 18 Jan 2026.*BOB and VES · all sources · 18 rows.*16 Jan 2026, 12:00 UTC – 17 Jan/,
  );
  expect(pages.text("ar/status", "#corrections .reason")).toBe(reason);
  expect(pages.open("status").querySelector("[onerror]")).toBeNull();
});

test("a currency with no price is listed once, with its last ad or since when we ask", () => {
  const { place } = site.model.countries.find((country) => country.place.currency === "RUB");
  const never = {
    place: { currency: "ETB", slug: "ethiopia", regions: ["ET"], name: { ...place.name, en: "Ethiopia" } },
  };
  const pages = statusWith({
    unpriced: [
      { place, since: sunday - 3 * DAY, askedFrom: 0, hasPage: true },
      { ...never, since: null, askedFrom: sunday, hasPage: false },
    ],
  });
  expect(pages.text("status", "#unpriced tbody")).toMatch(/Ethiopia.*first asked, on 18 Jan 2026.*Russia.*15 Jan 2026/);
  expect(pages.open("status").querySelectorAll("#unpriced a")).toHaveLength(1);
  expect(pages.text("status", "#silent tbody")).toMatch(/^NigeriaBinance15 Jan 2026, 12:00 UTC$/);
});

test("a publisher that has stopped shows its last day and the cause", () => {
  const lastAsked = { observed_at: sunday, outcome: "partial", cause: "stale: blue ends on 2026-01-02" };
  const publisher = { key: "a", name: "A", url: "https://example.org", currency: "ARS", lastDate: "2026-01-02" };
  expect(statusWith({ publishers: [{ ...publisher, lastAsked }] }).text("status", "#publishers")).toMatch(
    /newest rate is of 2 Jan 2026.*had a problem.*stale: blue ends/,
  );
});

test.each([
  [1, "we read the ads every half hour."],
  [8, "we read the ads about 6 times a day."],
  [100, "we read the ads 4 times."],
])("with a reading every %i slots, the front, status and method pages say: %s", (step, words) => {
  const { latest } = site.model.site;
  const week = Array.from({ length: Math.ceil(336 / step) }, (_, i) => ({ time: latest - i * step * SLOT })).reverse();
  const countries = site.model.countries.map((country) => ({
    ...country,
    boards: country.boards.map((board) => ({ ...board, first: 0 })),
    week: week.map((point) => ({ ...country.week.at(-1), ...point })),
  }));
  const pages = sitePages({ ...site.model, countries });
  for (const [name, part] of [
    ["index", ".lead"],
    ["status", ".lead"],
    ["method", "#quotes"],
  ]) {
    expect(pages.text(name, part)).toContain(words);
    expect(/every half hour/i.test(pages.text(name, part))).toBe(step === 1);
  }
});

test("only a lean site says that it leaves files out", () => {
  expect(statusWith({}).open("status").querySelector("#lean")).toBeNull();
  const lean = sitePages({ ...site.model, site: { ...site.model.site, lean: true } });
  expect(lean.text("status", "#lean")).toContain("took too long to publish");
});

test.each([
  [6, 6, /^In the last week of our record, 186 attempts failed wholly or in part, in 6 half hours\. $/],
  [25, 20, /775 attempts .* in 25 half hours\. Only the newest 620 are listed\./],
])("%i failed half hours of 31 currencies make %i rows, and the page counts them all", async (slots, rows, words) => {
  const passes = Array.from({ length: slots }, (_, i) =>
    CURRENCIES.slice(0, 31).map((currency) => passAt(sunday - i * SLOT, currency, "failed")),
  );
  const pages = await siteContents((await archiveOf({ passes: passes.flat() })).root, { now: sunday });
  const listed = [...pages.open("status").querySelectorAll("#failures td small")];
  expect(listed.map(({ textContent }) => textContent.split(" ").length)).toEqual(Array(rows).fill(31));
  expect(pages.text("status", "#failures .subtitle")).toMatch(words);
});
