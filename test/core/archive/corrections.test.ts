import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { Archive } from "../../../core/archive/archive.js";
import { importRows } from "../../../core/archive/import-rows.js";
import { seal } from "../../../core/archive/seal.js";
import { planWithdrawal, undoCorrection } from "../../../core/archive/withdraw.js";
import { Anchors } from "../../../core/rates/anchors.js";
import { addDays, DAY, formatTime, SLOT } from "../../../core/time.js";
import { archiveOf, quote } from "../../support/rows.js";
import { NOON, ratesOf } from "../../support/upstream.js";
import { allQuotes, faultsOf, filesOf, formatOf, NOW, TODAY, take } from "./support.js";

/** The quote of the `n`th slot after noon, around a price. */
const slot = (n, price, fields) =>
  quote({ time: NOON + n * SLOT, bid_prices: [price, price, price], ask_prices: [price, price, price], ...fields });
const span = (first, last = first) => ({ from: formatTime(NOON + first * SLOT), to: formatTime(NOON + last * SLOT) });
const prices = (archive) => allQuotes(archive).map((row) => row.bid_prices[0]);
const load = (archive, rows, replace) => importRows(archive, "quotes", [rows], { now: NOW, replace });

describe("a withdrawal", () => {
  test("takes just its rows, changes no stored file, survives sealing and can be undone", async () => {
    const kept = [slot(0, 10), slot(1, 10, { currency: "ARS" }), slot(1, 10, { venue: "okx" }), slot(2, 10)];
    const archive = await archiveOf({ quotes: [...kept, slot(1, 99)] });
    const [files, rows] = [filesOf(archive), allQuotes(archive)];
    const { id } = await take(archive, { ...span(1), currencies: ["BOB"], venues: ["binance"] });
    expect(filesOf(archive)).toMatchObject({ ...files, "format.json": expect.any(String) });
    expect([allQuotes(archive), formatOf(archive)]).toEqual([kept, 2]);
    await seal(archive, NOW);
    expect(allQuotes(archive)).toEqual(kept);
    await undoCorrection(archive, id, NOW);
    expect([allQuotes(archive), faultsOf(archive)]).toEqual([rows, []]);
    expect(archive.corrections()).toMatchObject([
      { id, action: "withdraw", rows: 1, from: NOON + SLOT, to: NOON + SLOT, currencies: "BOB", reason: "Junk" },
      { action: "undo", undoes: id },
    ]);
    await expect(undoCorrection(archive, id, NOW)).rejects.toThrow("already undone");
    await expect(undoCorrection(archive, archive.corrections()[1].id, NOW)).rejects.toThrow("itself the undoing");
    await expect(undoCorrection(archive, "c0", NOW)).rejects.toThrow('no correction "c0"');
  });

  test("leaves the rates, flags and next reference of an archive that never had the junk", async () => {
    const sound = [20, 21, 22].map((n) => slot(n, 10, { reference: 10 }));
    // The junk is the day's last slot, so the false rebase that it causes falls on the next day.
    const junk = slot(23, 1000, { reference: 1000, rebased: true });
    const after = slot(24, 13, { reference: 13 });
    const archive = await archiveOf({ quotes: [...sound, junk, { ...after, rebased: true }] });
    const days = ["2026-01-19", TODAY, "2026-01-21", "2026-01-22"];
    const before = days.map((day) => archive.fingerprint([day]));
    await take(archive, span(23));
    expect(ratesOf(archive, {}, "par")).toEqual(ratesOf(await archiveOf({ quotes: [...sound, after] }), {}, "par"));
    expect(Anchors.stored(archive, "binance", ["BOB"], after.time).before("BOB", after.time)).toBe(10);
    expect(days.map((day, i) => archive.fingerprint([day]) === before[i])).toEqual([true, false, false, true]);
  });

  test("keeps a rebase that the standing rows bear out", async () => {
    const real = slot(2, 1000, { reference: 1000, rebased: true });
    const archive = await archiveOf({ quotes: [slot(0, 10), slot(1, 11), real] });
    await take(archive, span(1));
    expect(allQuotes(archive).at(-1)).toEqual(real);
  });

  test("hands a withdrawn slot's real rebase on to the next, but makes none of a reference that junk set", async () => {
    const after = (currency, price) =>
      [2, 3].map((n) => slot(n, price, { currency, reference: n === 2 ? 1000 : price }));
    const before = (currency) => [
      slot(0, 10, { currency }),
      slot(1, 1000, { currency, reference: 1000, rebased: true }),
    ];
    const archive = await archiveOf({
      quotes: [...before("BOB"), ...after("BOB", 1000), ...before("ARS"), ...after("ARS", 10)],
    });
    await take(archive, span(1));
    expect(allQuotes(archive).filter((row) => row.rebased)).toMatchObject([{ currency: "BOB", time: NOON + 2 * SLOT }]);
  });

  test("says which later amounts its rows set", async () => {
    const archive = await archiveOf({
      quotes: [slot(0, 15), slot(1, 10, { reference: 15 }), slot(2, 10, { reference: 10 })],
    });
    const { affected, following } = planWithdrawal(archive, { table: "quotes", from: NOON, to: NOON }, NOW);
    expect([affected.rows, following.rows, following.to]).toEqual([1, 1, NOON + SLOT]);
  });

  test("covers a collector's rows that arrive late, but no slot that had not begun", async () => {
    const archive = await archiveOf({ quotes: [slot(0, 99)] });
    await take(archive, { now: NOON + SLOT + 1 });
    await append(archive, [{ quotes: [slot(0, 98), slot(1, 99), slot(2, 10)] }]);
    expect(prices(archive)).toEqual([10]);
  });

  test.each(["=HYPERLINK(1)", "'quoted', \"twice\"", "-5% <b>off</b> ¿é?"])("keeps the reason %s", async (reason) => {
    const archive = await archiveOf({ quotes: [quote()] });
    await take(archive, { reason: ` ${reason}\r\n\0` });
    expect([new Archive(archive.root).corrections()[0].reason, faultsOf(archive)]).toEqual([reason, []]);
  });

  test("verify names a format that hides it from older code, and an undoing of nothing", async () => {
    const archive = await archiveOf({ quotes: [quote()] });
    const { id } = await take(archive);
    await undoCorrection(archive, id, NOW);
    const { folder, name } = archive.ledgers.files("corrections").find(({ cause }) => cause === id);
    rmSync(join(archive.root, folder, name));
    writeFileSync(join(archive.root, "format.json"), '{"format": 1}');
    expect(faultsOf(archive)).toEqual([
      expect.stringContaining("must say format 2"),
      `it undoes ${id}, which is missing`,
    ]);
  });
});

describe("an import", () => {
  test("counts the rows that differ, and replaces them only when given a reason", async () => {
    const archive = await archiveOf({ quotes: [slot(0, 10, { origin: "live" }), slot(1, 99)] });
    const file = [slot(0, 10), slot(1, 11), slot(2, 12)];
    expect(await load(archive, file)).toMatchObject({ added: 1, existing: 2, differing: 1, correction: null });
    expect([prices(archive), formatOf(archive)]).toEqual([[10, 99, 12], 1]);

    const fingerprint = archive.fingerprint([TODAY]);
    const { correction, ...counts } = await load(archive, file, "Wrong unit");
    expect(counts).toEqual({ added: 0, existing: 2, differing: 0, replaced: 1, withdrawn: 0 });
    expect(archive.fingerprint([TODAY])).not.toBe(fingerprint);
    expect(archive.read("quotes", TODAY, { slot: NOON + SLOT })).toEqual([file[1]]);
    expect(archive.read("quotes", TODAY, { slot: NOON, currencies: new Set(["ARS"]) })).toEqual([]);
    expect(await load(archive, file, "Again")).toMatchObject({ replaced: 0, correction: null });
    await seal(archive, NOW);
    expect([prices(archive), formatOf(archive), faultsOf(archive)]).toEqual([[10, 11, 12], 2, []]);
    await undoCorrection(archive, correction, NOW);
    expect(prices(archive)).toEqual([10, 99, 12]);
  });

  test("of the corrected file fills a withdrawal whole, and of the same file does not", async () => {
    const wrong = [slot(0, 10), slot(1, 99), slot(2, 99)];
    const archive = await archiveOf({ quotes: wrong });
    const { id } = await take(archive);
    const files = filesOf(archive);
    expect(await load(archive, wrong)).toMatchObject({ added: 0, withdrawn: 3, correction: null });
    expect(filesOf(archive)).toEqual(files);
    expect(await load(archive, [slot(0, 10), slot(1, 11), slot(3, 13)])).toMatchObject({ added: 3, withdrawn: 0 });
    expect(prices(archive)).toEqual([10, 11, 13]);
    expect(archive.corrections()[1]).toMatchObject({ action: "replace", rows: 3, reason: expect.stringContaining(id) });
    await undoCorrection(archive, id, NOW);
    expect(prices(archive)).toEqual([10, 11, 99, 13]);
  });

  test("that was killed before its correction landed has replaced nothing", async () => {
    const archive = await archiveOf({ quotes: [slot(0, 99)] });
    await load(archive, [slot(0, 10)], "Wrong unit");
    for (const folder of ["corrections", "receipts/corrections-2026-01"])
      rmSync(join(archive.root, folder), { recursive: true });
    const reopened = new Archive(archive.root);
    expect([prices(reopened), faultsOf(reopened)]).toEqual([[99], []]);
  });
});

test("any run of corrections and seals reads as those in force, applied in order", async () => {
  const index = fc.nat(3);
  const step = fc.oneof(
    fc.record({ withdraw: fc.tuple(index, index) }),
    fc.record({ replace: fc.tuple(index, fc.integer({ min: 1, max: 3 })) }),
    fc.record({ undo: fc.nat() }),
    fc.constant({}),
  );
  // Two slots on each side of midnight.
  const [first, stored] = [22, [1, 1, 1, 1]];
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 8 }), async (steps) => {
    const archive = await archiveOf({ quotes: stored.map((price, i) => slot(first + i, price)) });
    const standing = [];
    const seen = new Map();
    for (const { withdraw, replace, undo } of steps) {
      if (withdraw) {
        const [from, to] = withdraw.toSorted();
        const { id } = await take(archive, span(first + from, first + to));
        standing.push({ id, apply: (all) => all.fill(null, from, to + 1) });
      } else if (replace) {
        const { correction: id } = await load(archive, [slot(first + replace[0], replace[1])], "Why");
        if (id) standing.push({ id, apply: (all) => all.with(...replace) });
      } else if (undo !== undefined && standing.length > 0) {
        await undoCorrection(archive, standing.splice(undo % standing.length, 1)[0].id, NOW);
      } else await seal(archive, NOON + 2 * DAY);
      const expected = standing.reduce((all, { apply }) => apply(all), [...stored]).filter(Boolean);
      expect(prices(archive)).toEqual(expected);
      // One fingerprint never stands for two states.
      const fingerprint = archive.fingerprint([TODAY, addDays(TODAY, 1)]);
      expect(seen.get(fingerprint) ?? expected).toEqual(expected);
      seen.set(fingerprint, expected);
    }
    expect(faultsOf(archive)).toEqual([]);
  });
  await fc.assert(property, { seed: 12, numRuns: 15 });
});
