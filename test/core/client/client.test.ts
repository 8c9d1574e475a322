import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { answerRate } from "../../../core/client/answer.js";
import { archiveOrigin } from "../../../core/client/archive-origin.js";
import { createClient } from "../../../core/client/index.js";
import { answerInWords } from "../../../core/client/sentences.js";
import { DAY, HOUR, MINUTE } from "../../../core/time.js";
import { NEWEST, servedApi, worldArchive } from "../../src/data/api/support.js";
import { json } from "../../src/data/support.js";
import { launchBrowser } from "../../support/browser.js";
import { ROOT } from "../../support/cli.js";
import { archiveOf, official, sided } from "../../support/rows.js";
import { serveSite } from "../../support/site.js";

const now = NEWEST + 12 * MINUTE;
const archive = await worldArchive();
const site = await servedApi(archive, { now });
const client = createClient(site.url, { now: () => now });

test.each([
  [
    "bolivia",
    {},
    "ok",
    "You pay 10.04 BOB for 1 USD, and get 9.96 for selling.\nGrade firm; 12 minutes old, on binance.",
  ],
  ["Alemania", { amount: 100 }, "ok", /^You pay about 89 EUR for 100 USD, and get about 85 for selling.\nGrade loose/],
  ["bob", { base: "Argentina", amount: 150_000 }, "ok", /pay 1,007 BOB .* get 993 .*ARS at its parallel rate/s],
  ["BOB", { base: "UK", date: "2026-01-18" }, "ok", /paid 12.55 BOB for 1 GBP.*2026-01-18, .*GBP at its official/s],
  ["United States", { base: "gbp" }, "ok", /^1.2500 USD for 1 GBP, officially/],
  ["VES", { date: "2026-01-20" }, "ok", /fixing of 2026-01-20 \(provisional\)/],
  ["venezuela", {}, "stale", /^Stale rate: you paid 501 VES .*3 hours old/s],
  ["BOB", { base: "VES" }, "stale", /^Stale rate: .*3 hours old/s],
  ["اليابان", {}, "poor", /^Poor rate: offers for 1 USD lie between 150 and 170 JPY/],
  ["JPY", { base: "EUR" }, "poor", "Poor rate: offers lie too far apart to give one for JPY against EUR."],
  ["BOB", { base: "JPY" }, "poor", /too far apart to give one for BOB against JPY/],
  [
    "Iran",
    {},
    "missing",
    /^No rate of our own .*1,400,000 IRR for 1 USD on 2026-01-19.*price of cash.*by Rial Exchange Rates Archive/s,
  ],
  ["ARS", { date: "2026-01-19", amount: 2 }, "missing", /Not our figure: 3,020 ARS for 2 USD .*\(blue\)/],
  ["IRR", { date: "2026-01-18" }, "missing", "No rate: there is none for IRR against USD on 2026-01-18."],
  ["BOB", { base: "CHF" }, "missing", /BOB against CHF/],
  ["BOB", { date: "2026-01-19" }, "missing", /on 2026-01-19/],
  [
    "BOB",
    { date: "2026-01-19", nearest: true },
    "ok",
    /^There is no fixing on 2026-01-19. .* is of 2026-01-18.\nYou paid/,
  ],
  ["BOB", { date: "2026-01-18", nearest: true }, "ok", /^You paid/],
  ["USD", { date: "2027-01-01", nearest: true, base: "GBP" }, "ok", /is of 2026-01-20/],
  ["JPY", { date: "2026-01-19", nearest: true }, "poor", /is of 2026-01-18/],
  ["BOB", { date: "2026-01-17", nearest: true }, "missing", /^No rate: .* on 2026-01-17/],
  ["BOB", { date: "2026-01-19", nearest: true, base: "NGN" }, "missing", /^No rate: .* on 2026-01-19/],
])("%s with %j is %s, from the site and from the archive", async (what, question, status, words) => {
  const answer = await client.rate(what, question);
  expect(answer.status).toBe(status);
  expect(answerInWords(answer)).toMatch(words);
  expect([answer.rate, answer.pay, answer.get].map((value) => value !== null)).toEqual(Array(3).fill(status === "ok"));
  expect(await answerRate(archiveOrigin(archive, now), what, question, now)).toEqual(answer);
});

test("an amount is in the base, and the answer keeps every digit", async () => {
  const answer = await client.rate("BOB", { amount: 33 });
  expect(answer).toMatchObject({ rate: 10, pay: 331.32, get: 328.68, grade: "firm", age_seconds: 720 });
});

test("the rates of a site that has stopped are stale", async () => {
  const status = async (age) => (await createClient(site.url, { now: () => NEWEST + age }).rate("BOB")).status;
  expect([await status(3 * HOUR), await status(3 * HOUR + MINUTE)]).toEqual(["ok", "stale"]);
});

test("the archive's leading board is the site's, across midnight too", async () => {
  const time = NEWEST + 8 * HOUR;
  const quotes = [sided(9.96, 10.04, { time: time - HOUR }), sided(10.96, 11.04, { time, venue: "okx" })];
  const answer = await answerRate(archiveOrigin(await archiveOf({ quotes }), time), "BOB", {}, time);
  expect(answer).toMatchObject({ rate: 10, detail: { venue: "binance" } });
});

test("a simulated rate says so", async () => {
  const answer = await answerRate(archiveOrigin(await worldArchive({ origin: "replay" }), now), "BOB", {}, now);
  expect(answerInWords(answer)).toMatch(/^\[Simulated, not a real rate\] You pay/);
});

test("whole lists, on any base and day", async () => {
  expect(await client.rates({ base: "eur" })).toEqual(json(site.dir, "api/v1/base/EUR.json"));
  expect((await client.rates({ base: "BOB", date: "2026-01-18" })).rates).toMatchObject({ ARS: 150, USD: 0.1 });
  expect(await client.rates({ date: "2026-01-19" })).toBeNull();
  expect(await createClient(`${site.url}api/v1`).days()).toEqual(["2026-01-18", "2026-01-20"]);
});

test("a currency's history, in a range", async () => {
  expect(await client.history("Bolivia")).toEqual(json(site.dir, "api/v1/BOB/history.json"));
  expect((await client.history("bob", { from: "2026-01-19", to: "2026-01-20" })).rates).toEqual({ "2026-01-20": 10 });
  expect(await client.history("IRR")).toBeNull();
  await expect(client.history("BOB", { from: "2026-01-20", to: "2026-01-18" })).rejects.toThrow(/after its end/);
  await expect(createClient(`${site.url}elsewhere`).history("BOB")).rejects.toThrow(/not found/);
});

test("the previous fixing is of the same board, unit and kind of value, from the site and from the archive", async () => {
  const eve = { time: NEWEST - DAY };
  const board = (currency, before, after, more = {}) => [
    sided(before * 0.999, before * 1.001, { currency, ...eve, ...more }),
    sided(after * 0.999, after * 1.001, { currency, time: NEWEST }),
  ];
  const quotes = [
    ...board("BOB", 9, 10),
    ...board("ARS", 1500, 1600),
    ...board("VES", 500_000, 500),
    ...board("NGN", 1400, 1500, { venue: "okx" }),
    ...board("JPY", 150, 180),
    sided(50, 70, { currency: "AFN", ...eve }),
    sided(59.9, 60.1, { currency: "AFN", time: NEWEST }),
  ];
  const rates = [
    official({ currency: "JPY", date: "2026-01-19", rate: 150 }),
    official({ currency: "GBP", date: "2026-01-19", rate: 0.75 }),
    official({ currency: "GBP", date: "2026-01-20", rate: 0.8 }),
  ];
  const stored = await archiveOf({ quotes, official: rates });
  const reader = createClient((await servedApi(stored, { now })).url, { now: () => now });
  const previous = async (base) =>
    Object.fromEntries(
      Object.entries((await reader.rates({ base })).details).flatMap(([code, { previous }]) =>
        previous ? [[code, previous.mid]] : [],
      ),
    );
  expect(await previous("USD")).toEqual({ ARS: 1500, BOB: 9, JPY: 150 });
  expect(await previous("GBP")).toEqual({ ARS: 2000, BOB: 12, USD: expect.closeTo(1 / 0.75, 5) });
  expect((await previous("ARS")).BOB).toBe(0.006);
  expect((await reader.history("VES")).unit_breaks).toEqual(["2026-01-20"]);
  for (const what of ["BOB", "VES", "NGN", "JPY"]) {
    for (const base of ["USD", "GBP", "ARS"]) {
      expect(await answerRate(archiveOrigin(stored, now), what, { base }, now)).toEqual(
        await reader.rate(what, { base }),
      );
    }
  }
});

test.each([
  ["peso", {}, /"peso" fits ARS, .* Give the code/],
  ["Atlantis", {}, /No currency or country is called "Atlantis"/],
  ["USD", {}, /USD is the base/],
  ["BOB", { date: "2026-02-30" }, /Expected a day/],
  ["BOB", { amount: "€250" }, /Expected an amount of USD/],
  ["BOB", { nearest: true }, /Give a date/],
  ["BOB", { amount: -1 }, /Expected an amount/],
])("%s with %j is refused", async (what, question, message) => {
  await expect(client.rate(what, question)).rejects.toThrow(message);
});

test("a wrong or broken site is an error, and never a missing rate", async () => {
  const replying = (reply) => createClient(site.url, { fetch: reply }).rate("BOB");
  await expect(createClient(`${site.url}elsewhere`).rate("BOB", { date: "2026-01-18" })).rejects.toThrow(/not found/);
  await expect(replying(async () => new Response("", { status: 503 }))).rejects.toThrow(/rates\.json: HTTP 503/);
  await expect(replying(async () => new Response("<html>"))).rejects.toThrow(/not a file of the parallel-fx API/);
  await expect(replying(() => Promise.reject(new Error("offline")))).rejects.toThrow(/Cannot read .*: offline/);
  expect(() => createClient("example.org")).toThrow(/Expected a site's address/);
});

test("it bundles with no library but those that a past time loads, and reads a site from a page on another origin", async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: [join(ROOT, "core/client/index.ts")],
    bundle: true,
    globalName: "parallelFx",
    metafile: true,
    external: ["fzstd", "@uwdata/flechette"],
    write: false,
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("node_modules"))).toEqual([]);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto((await serveSite(site.dir)).url);
    await page.addScriptTag({ content: outputFiles[0].text });
    const ask = (url) => window.parallelFx.createClient(url).rate("Bolivia", { date: "2026-01-18" });
    expect(await page.evaluate(ask, site.url)).toMatchObject({ status: "ok", rate: 10 });
  } finally {
    await browser.close();
  }
}, 60_000);
