import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { listedSignal } from "../../../core/answers/signal-list.js";
import { append } from "../../../core/archive/append.js";
import { DAY, dayOf } from "../../../core/time.js";
import { LANGS } from "../../../src/shared/text/languages.js";
import { tempDir } from "../../support/cli.js";
import { exported } from "../../support/research.js";
import { archiveOf, official } from "../../support/rows.js";
import { board, joined, on, signalsIn } from "../../support/signals.js";
import { siteContents } from "../../support/site.js";
import { json, text } from "../data/support.js";

// Across the turn of a month: Bolivia jumps and loses its sellers, Argentina drifts, and Venezuela is always restless.
const [FIRST, LAST] = [on(22), on(33, 16)];
const made = (currency, state) => board(34, (time) => (time < FIRST ? null : state(time)), { currency, hours: 8 });
const all = joined(
  made("BOB", (time) => (time < on(33, 8) ? { ads: [150, 100] } : { mid: 10.5, ads: [180, 20] })),
  made("ARS", (time) => (time < LAST ? 1000 : 1006)),
  made("VES", (time) => (time < on(33) ? 300 + 12 * (Math.floor(time / DAY) % 2) : 340)),
  made("EUR", (time) => (time < on(30, 8) ? 1 : 0.9)),
  {
    official: [50, 60].map((rate, i) => official({ date: dayOf(on(32 + i)), currency: "EGP", provider: "CBE", rate })),
  },
);
const part = (isKept) =>
  Object.fromEntries(Object.entries(all).map(([name, rows]) => [name, rows.filter(({ time }) => isKept(time))]));

const [archive, cache] = [await archiveOf(part((time) => time !== LAST)), tempDir()];
const before = await siteContents(archive.root, { cache, now: LAST });
await append(archive, [part((time) => time === LAST)]);
const site = await siteContents(archive.root, { cache, now: LAST });

const feed = ({ dir }, path) => new DOMParser().parseFromString(text(dir, `api/v1/${path}`), "text/xml");
const entries = (...args) => [...feed(...args).querySelectorAll("entry:has([term=signal])")].map(String);

test("a site that is rebuilt from its cache has the signals of export", async () => {
  const signals = signalsIn(archive);
  expect(signals.map(({ currency, kind }) => `${currency} ${kind}`)).toEqual([
    "EUR move",
    "BOB move",
    "EGP official",
    "BOB depth",
  ]);
  expect(text(site.dir, "api/v1/signals.csv")).toBe(String(await exported(archive, { table: "signals" })));
  expect(json(site.dir, "api/v1/signals.json").signals).toEqual(signals.map(listedSignal));
});

test("an entry is in its country's feed at once, and never changes", () => {
  const ids = (...args) => entries(...args).map((entry) => /<id>(.*?)<\/id>/.exec(entry)[1]);
  expect(entries(site, "signals.xml").slice(1)).toEqual(entries(before, "signals.xml"));
  expect(ids(site, "BOB/feed.xml")).toEqual(ids(site, "signals.xml").filter((_, i) => i % 2 === 0));
});

test("the monitor lists the open signals first, each as a sentence with its chart", () => {
  const items = [...site.open("monitor").querySelectorAll("#open li")];
  expect(
    items.map((item) => [item.querySelector("p").textContent.trim(), item.querySelectorAll("svg").length]),
  ).toEqual([
    ["Ads to sell digital dollars fell from 100 to 20.", 1],
    ["The central bank’s rate for the dollar rose 20.0%, from 50 to 60 EGP.", 0],
    ["The dollar rose 5.0%, from 10.0 to 10.5 BOB.", 1],
  ]);
  expect(site.text("monitor", "#ended")).toContain("The dollar fell 10.0%, from 1.00 to 0.900 EUR.");
  for (const lang of LANGS.slice(1)) expect(site.text(`${lang}/monitor`, "#open li p")).toMatch(/100.*20/);
});

test("a row sets a currency beside its usual", () => {
  const cells = [...site.open("monitor").querySelectorAll("tr[data-currency=BOB] data")];
  expect(Object.fromEntries(cells.map((cell) => [cell.dataset.name, cell.getAttribute("value")]))).toEqual({
    ...{ change_1d: "0.05", change_7d: "0.05", change_30d: "", premium: "", premium_change_7d: "" },
    ...{ spread: "0.004", usual_spread: "0.004", buyers_share: "0.9", usual_buyers_share: "0.6" },
  });
});

test("the front page ranks moves by how unusual they are, and leaves out a drift", () => {
  const moves = [...site.open("index").querySelectorAll("#moves li span")];
  expect(moves.map((name) => name.textContent)).toEqual(["Bolivia", "Venezuela"]);
});
