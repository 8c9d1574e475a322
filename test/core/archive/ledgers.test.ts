import { appendFileSync, cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { Archive } from "../../../core/archive/archive.js";
import { importRows } from "../../../core/archive/import-rows.js";
import { seal } from "../../../core/archive/seal.js";
import { verify } from "../../../core/archive/verify.js";
import { undoCorrection } from "../../../core/archive/withdraw.js";
import { OfficialRates } from "../../../core/rates/official.js";
import { DAY, dayStart, daysBetween, HOUR } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { archiveOf, at, official, quote } from "../../support/rows.js";
import { ratesOf } from "../../support/upstream.js";
import { faultsOf, filesOf, formatOf, NOW, seriesRow, TODAY, take } from "./support.js";

const later = (row, days, fields) => ({ ...row, fetched_at: row.fetched_at + days * DAY, ...fields });
const mids = (archive, filter) => archive.series(filter).map(({ mid }) => mid);
const rateOn = (archive, day = TODAY) => new OfficialRates(archive).on(day).get("BOB")?.rate;
const imported = (fields) => official({ source: "import", provider: "import", origin: "import", ...fields });

describe("series", () => {
  test("fifteen years are one file, and a later fetch stores only its new and revised days", async () => {
    const history = daysBetween("2011-01-03", TODAY).map((date) => seriesRow({ date }));
    const archive = await archiveOf({ series: history });
    // With format.json, and its receipt.
    expect(Object.keys(filesOf(archive))).toHaveLength(3);
    const again = history.map((row) => later(row, 1));
    expect((await append(archive, [{ series: again }])).series).toEqual({ added: 0, existing: history.length });
    expect(Object.keys(filesOf(archive))).toHaveLength(3);

    const next = [...again.with(0, { ...again[0], mid: 4 }), later(seriesRow({ date: "2026-01-21" }), 1)];
    expect((await append(archive, [{ series: next }])).series.added).toBe(2);
    expect(archive.series()).toEqual([next[0], ...history.slice(1), next.at(-1)]);
    expect([archive.days(), formatOf(archive), faultsOf(archive)]).toEqual([[], 1, []]);
  });

  test("the newest fetch wins, even where it goes back to an earlier value, and an older one changes nothing", async () => {
    const archive = await archiveOf({ series: [seriesRow()] });
    for (const [days, mid, shown] of [
      [2, 1, 1],
      [1, 2, 1],
      [3, 1470, 1470],
    ]) {
      await append(archive, [{ series: [later(seriesRow(), days, { mid })] }]);
      expect(mids(archive)).toEqual([shown]);
    }
  });

  test("as of a day, later fetches and later dates are left out, sealed or not", async () => {
    const ahead = seriesRow({ date: "2026-01-21", mid: 2 });
    const archive = await archiveOf({ series: [seriesRow(), ahead] });
    await append(archive, [
      { series: [later(seriesRow(), 1, { mid: 1 }), later(seriesRow({ date: "2026-01-01" }), 1)] },
    ]);
    for (const _ of ["open", "sealed"]) {
      expect(archive.asOf(TODAY).series()).toEqual([seriesRow()]);
      expect(archive.asOf("2026-01-19").series()).toEqual([]);
      expect([mids(archive), mids(archive, { from: TODAY, to: TODAY })]).toEqual([[1470, 1, 2], [1]]);
      expect(mids(archive, { currencies: new Set(["IRR"]) })).toEqual([]);
      await seal(archive, at("2026-02-01T00:00:00Z"));
    }
  });

  test("daily fetches end as a file a month, and a seal that was cut short does no harm", async () => {
    const archive = await archiveOf();
    const rows = daysBetween("2026-01-27", "2026-02-02").map((date) => seriesRow({ date, fetched_at: dayStart(date) }));
    for (const row of rows) await append(archive, [{ series: [row] }]);
    const copy = tempDir();
    cpSync(archive.root, copy, { recursive: true });
    const counts = () => ["2026-01", "2026-02"].map((month) => readdirSync(join(archive.root, "series", month)).length);
    await seal(archive, at("2026-02-02T12:00:00Z"));
    expect([counts(), archive.series()]).toEqual([[1, 2], rows]);

    cpSync(copy, archive.root, { recursive: true });
    expect([new Archive(archive.root).series(), faultsOf(new Archive(archive.root))]).toEqual([rows, []]);
    await seal(new Archive(archive.root), at("2026-02-02T12:00:00Z"));
    expect([counts(), archive.series()]).toEqual([[1, 2], rows]);
  });

  test("a fetch changes the series' fingerprint, and no day's", async () => {
    const archive = await archiveOf({ quotes: [quote()] });
    const [day, series] = [archive.fingerprint([TODAY]), archive.seriesFingerprint()];
    await append(archive, [{ series: [seriesRow()] }]);
    expect([archive.fingerprint([TODAY]) === day, archive.seriesFingerprint() === series]).toEqual([true, false]);
  });

  test("a withdrawn day stays out while the publisher repeats it, and shows once the publisher corrects it", async () => {
    const archive = await archiveOf({ series: [seriesRow(), seriesRow({ series: "cripto", mid: 1500 })] });
    const before = archive.seriesFingerprint();
    await take(archive, { table: "series", venues: ["blue"] });
    await append(archive, [{ series: [later(seriesRow(), 10)] }]);
    expect([mids(archive), archive.seriesFingerprint() === before]).toEqual([[1500], false]);
    await append(archive, [{ series: [later(seriesRow(), 11, { mid: 1471 })] }]);
    expect(mids(archive)).toEqual([1471, 1500]);
  });

  test("an import that replaces a fetched day outlasts the same fetch again, until it is undone", async () => {
    const archive = await archiveOf({ series: [seriesRow()] });
    const file = [[seriesRow({ mid: 1, origin: "import" })]];
    expect(await importRows(archive, "series", file, { now: NOW })).toMatchObject({ differing: 1, correction: null });
    const { correction } = await importRows(archive, "series", file, { now: NOW, replace: "Typo" });
    await append(archive, [{ series: [later(seriesRow(), 10)] }]);
    expect(mids(archive)).toEqual([1]);
    await undoCorrection(archive, correction, NOW);
    expect(mids(archive)).toEqual([1470]);
  });

  test("a row with no value is refused, and verify names damage, strays and future times", async () => {
    const archive = await archiveOf({ series: [seriesRow()] });
    const empty = seriesRow({ bid: null, ask: null, mid: null });
    await expect(append(archive, [{ series: [empty] }])).rejects.toThrow("no bid, ask or mid");
    expect(verify(archive, at("2026-01-20T00:00:00Z")).faults[0].reason).toBe("row 1 has a time in the future");
    const [{ folder, name }] = archive.ledgers.files("series");
    appendFileSync(join(archive.root, folder, name), "\n");
    writeFileSync(join(archive.root, folder, "notes.txt"), "");
    expect(faultsOf(archive)).toEqual(["it is not an archive file", "its checksum does not match its name"]);
    expect(() => archive.series()).toThrow(`${name}: its checksum`);
  });
});

describe("official rates", () => {
  test("a revised rate makes the premium, an unchanged one stores nothing, and an old release keeps its own", async () => {
    const pound = official({ currency: "EGP", rate: 52, provider: "blend" });
    const ads = quote({ currency: "EGP", reference: 60, bid_prices: [60, 60, 60], ask_prices: [60.2, 60.2, 60.2] });
    const archive = await archiveOf({ quotes: [ads], official: [pound] });
    const [files, fingerprint] = [filesOf(archive), archive.fingerprint([TODAY])];
    await append(archive, [{ official: [later(pound, 1)] }]);
    expect(filesOf(archive)).toEqual(files);

    for (const days of [1, 2]) await append(archive, [{ official: [later(pound, days, { rate: 50 })] }]);
    expect(archive.read("official", TODAY)).toEqual([later(pound, 1, { rate: 50 })]);
    expect(ratesOf(archive, {}, "par")[0].premium).toBeCloseTo(0.202, 3);
    expect(ratesOf(archive.asOf(TODAY), {}, "par")[0].premium).toBeCloseTo(0.156, 3);
    expect(archive.fingerprint([TODAY])).not.toBe(fingerprint);
    expect(archive.asOf(TODAY).fingerprint([TODAY])).toBe(fingerprint);
    await seal(archive, NOW);
    expect([archive.read("official", TODAY)[0].rate, archive.asOf(TODAY).read("official", TODAY)]).toEqual([
      50,
      [pound],
    ]);
    expect([formatOf(archive), faultsOf(archive)]).toEqual([1, []]);
  });

  test("an issuer's rate outranks a newer fallback for as long as it is valid", async () => {
    const fallback = (date, rate) => official({ date, rate, source: "banca-d-italia", provider: "BDI" });
    const blend = official({ date: "2026-01-22", rate: 8, provider: "blend" });
    const archive = await archiveOf({
      official: [official(), fallback("2026-01-21", 7), fallback("2026-01-22", 7), blend, fallback("2026-01-29", 9)],
    });
    expect(["21", "27", "28", "29"].map((day) => rateOn(archive, `2026-01-${day}`))).toEqual([6.96, 6.96, 8, 9]);
  });

  test("decades of imported rates make no day's folder, and rank below a fetched rate", async () => {
    const archive = await archiveOf({ official: [official({ source: "banca-d-italia", provider: "BDI" })] });
    const file = daysBetween("2016-01-01", TODAY).map((date) => imported({ date, rate: 5 }));
    const empty = archive.fingerprint(["2020-02-02"]);
    expect(await importRows(archive, "official", [file], { now: NOW })).toMatchObject({ added: file.length });
    expect(await importRows(archive, "official", [file], { now: NOW })).toMatchObject({ added: 0, differing: 0 });
    expect([archive.days(), archive.days("official").length]).toEqual([[TODAY], file.length]);
    expect(Object.keys(filesOf(archive))).toHaveLength(2 + 2 * 11);
    expect([rateOn(archive), rateOn(archive.asOf("2020-02-02"), "2020-02-02")]).toEqual([6.96, 5]);
    expect(archive.fingerprint(["2020-02-02"])).not.toBe(empty);
    expect([formatOf(archive), faultsOf(archive)]).toEqual([1, []]);
  });

  test("a withdrawn rate takes its earlier versions along, and gives way to the day before", async () => {
    const archive = await archiveOf({ official: [official({ date: "2026-01-19", rate: 6.9 }), official()] });
    await append(archive, [{ official: [official({ rate: 696, fetched_at: NOW - HOUR })] }]);
    const { id } = await take(archive, { table: "official", venues: ["bcbo"] });
    await append(archive, [{ official: [official({ rate: 696, fetched_at: NOW + HOUR })] }]);
    expect(rateOn(archive)).toBe(6.9);
    await undoCorrection(archive, id, NOW);
    expect(rateOn(archive)).toBe(696);
  });

  test("a corrected file follows a withdrawal, even on a clock that stands still", async () => {
    const archive = await archiveOf();
    const load = (rate) => importRows(archive, "official", [[imported({ rate })]], { now: NOW });
    await load(696);
    await take(archive, { table: "official" });
    expect([(await load(696)).withdrawn, rateOn(archive)]).toEqual([1, undefined]);
    expect([(await load(6.96)).added, rateOn(archive)]).toEqual([1, 6.96]);
    await take(archive, { table: "official" });
    expect([rateOn(archive), faultsOf(archive)]).toEqual([undefined, []]);
  });
});
