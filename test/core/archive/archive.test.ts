import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { Type } from "@uwdata/flechette";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { Archive } from "../../../core/archive/archive.js";
import { dayPath, slotFileName } from "../../../core/archive/layout.js";
import { needsSealing, seal } from "../../../core/archive/seal.js";
import { decodeSealed, encodeSealed } from "../../../core/archive/sealed-file.js";
import { parseSlotFile } from "../../../core/archive/slot-file.js";
import { TABLES } from "../../../core/archive/stored-tables.js";
import { verify } from "../../../core/archive/verify.js";
import { CURRENCIES } from "../../../core/currencies/currencies.js";
import { toCsv } from "../../../core/tables/csv.js";
import { DAY, SLOT } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { readWithFlechette } from "../../support/flechette.js";
import { archiveOf, official, quote } from "../../support/rows.js";
import { NOON } from "../../support/upstream.js";

const TODAY = "2026-01-20";
const LATER = NOON + DAY;
const quotesOf = (archive) => archive.read("quotes", TODAY);
const pathOf = (archive, table = "quotes") => dayPath(archive.root, TODAY, archive.files(TODAY, table)[0].name);
const faultsOf = (archive, now = LATER) => verify(archive, now).faults.map(({ path, reason }) => `${path}: ${reason}`);

async function sealedOf(batch = { quotes: [quote()] }) {
  const archive = await archiveOf(batch);
  await seal(archive, LATER);
  return archive;
}

/** Puts a file with a true checksum into the archive, past the writer's checks. */
function plant(archive, text, slot = NOON) {
  const path = dayPath(archive.root, TODAY, slotFileName("quotes", slot, text));
  writeFileSync(path, text);
  return path;
}

describe("writing", () => {
  test("any quotes read back the same from CSV and from Arrow", () => {
    const prices = fc.array(fc.double({ min: 1e-9, max: 1e15, noNaN: true }), { maxLength: 8 });
    const fields = fc.record({
      bid_prices: prices,
      ask_prices: prices,
      rebased: fc.boolean(),
      reference: fc.option(fc.integer({ min: 1 })),
    });
    fc.assert(
      fc.property(fc.array(fields, { minLength: 1 }), (list) => {
        const rows = list.map((row, i) => quote({ ...row, size_usd: i + 1 }));
        expect(parseSlotFile("quotes", toCsv(TABLES.quotes, rows))).toEqual(rows);
        expect(decodeSealed("quotes", encodeSealed("quotes", rows, 1))).toEqual(rows);
      }),
    );
  });

  test("a stored row wins, and is counted", async () => {
    const archive = await archiveOf({ quotes: [quote()] });
    const counts = await append(archive, [{ quotes: [quote({ bid_prices: [1] }), quote({ size_usd: 1000 })] }]);
    expect(counts.quotes).toEqual({ added: 1, existing: 1 });
    expect(quotesOf(archive)).toEqual([quote(), quote({ size_usd: 1000 })]);
  });

  test("two snapshots of one slot's spot book never mix", async () => {
    const level = (price) => ({
      time: NOON,
      side: "bid",
      price,
      size: 1,
      venues: "kraken",
      observed_at: NOON,
      origin: "live",
    });
    const archive = await archiveOf({ levels: [level(1), level(0.9)] });
    await append(archive, [{ levels: [level(1.1)] }]);
    expect(archive.read("levels", TODAY).map((row) => row.price)).toEqual([0.9, 1]);
  });

  test("one unfit row stores nothing", async () => {
    const archive = new Archive(tempDir());
    const batches = [{ quotes: [quote()] }, { quotes: [quote({ size_usd: 7, bid_prices: [Number.NaN] })] }];
    await expect(append(archive, batches)).rejects.toThrow("bid_prices cannot be");
    expect(readdirSync(archive.root)).toEqual([]);
  });

  test("a claim from another machine lapses without help", async () => {
    const archive = await archiveOf();
    const claim = join(archive.root, ".work", "elsewhere-1-1-1");
    mkdirSync(claim, { recursive: true });
    utimesSync(claim, 0, 0);
    await append(archive, [{ quotes: [quote()] }]);
    expect(existsSync(join(archive.root, ".work"))).toBe(false);
  });

  test("a newer format is refused", () => {
    const root = tempDir();
    writeFileSync(join(root, "format.json"), '{"format": 4}');
    expect(() => new Archive(root)).toThrow(/format 4, which is newer.*Upgrade/);
  });
});

describe("sealing", () => {
  test("only a day that has ended is sealed, and it reads the same", async () => {
    const archive = await archiveOf({ quotes: [quote(), quote({ time: LATER })], official: [official()] });
    expect((await seal(archive, LATER)).map(({ day }) => day)).toEqual([TODAY]);
    expect(archive.names(TODAY).map((name) => name.replace(/-\w+/, ""))).toEqual([
      "SHA256SUMS",
      "official.arrow",
      "quotes.arrow",
    ]);
    expect([quotesOf(archive), archive.read("official", TODAY)]).toEqual([[quote()], [official()]]);
    expect(await seal(archive, LATER)).toEqual([]);
  });

  test("late rows show at once, and merge at the next seal without touching other tables", async () => {
    const archive = await sealedOf({ quotes: [quote()], official: [official()] });
    const untouched = pathOf(archive, "official");
    await append(archive, [{ quotes: [quote({ time: NOON - SLOT }), quote({ bid_prices: [1] })] }]);
    const expected = [quote({ time: NOON - SLOT }), quote()];
    expect(quotesOf(archive)).toEqual(expected);
    await seal(archive, LATER);
    expect([quotesOf(archive), archive.files(TODAY).length, pathOf(archive, "official")]).toEqual([
      expected,
      2,
      untouched,
    ]);
    expect(faultsOf(archive)).toEqual([]);
  });

  test("a seal cut short before it removed the slot files doubles nothing, and the next finishes it", async () => {
    const open = await archiveOf({ quotes: [quote()] });
    const archive = await sealedOf();
    cpSync(open.root, archive.root, { recursive: true });
    expect([quotesOf(archive), faultsOf(archive), needsSealing(archive, TODAY)]).toEqual([[quote()], [], true]);
    await seal(archive, LATER);
    expect([quotesOf(archive), needsSealing(archive, TODAY)]).toEqual([[quote()], false]);
  });

  test("a filter finds its currencies across record batches", async () => {
    const quotes = CURRENCIES.flatMap((currency) =>
      Array.from({ length: 60 }, (_, i) => quote({ currency, size_usd: i + 1 })),
    );
    const rows = (await sealedOf({ quotes })).read("quotes", TODAY, { currencies: new Set(["AED", "ZWG"]) });
    expect(rows).toEqual(quotes.filter((row) => row.currency === "AED" || row.currency === "ZWG"));
  });

  test("flechette reads the files with the right types", async () => {
    const archive = await sealedOf({ quotes: [quote({ reference: null })], official: [official()] });
    const open = (table) => readWithFlechette(readFileSync(pathOf(archive, table)));
    const types = Object.fromEntries(open("quotes").schema.fields.map(({ name, type }) => [name, type]));
    expect(types).toMatchObject({
      time: { typeId: Type.Timestamp, timezone: "UTC" },
      currency: { dictionary: { typeId: Type.Utf8 } },
      size_usd: { typeId: Type.Int },
      bid_prices: { typeId: Type.FixedSizeList, children: [{ type: { typeId: Type.Float } }] },
      rebased: { typeId: Type.Bool },
    });
    expect(open("quotes").get(0)).toMatchObject({
      time: NOON,
      currency: "BOB",
      reference: null,
      bid_prices: [9.5, 9.49, 9.48, ...Array(5).fill(null)],
    });
    expect(open("official").get(0)).toMatchObject({ date: Date.parse(TODAY), rate: 6.96 });
  });
});

describe("damage", () => {
  test("a changed byte stops reading and sealing, and verify names the file", async () => {
    for (const archive of [await archiveOf({ quotes: [quote()] }), await sealedOf()]) {
      const path = pathOf(archive);
      const bytes = readFileSync(path);
      bytes[bytes.length - 60] ^= 1;
      writeFileSync(path, bytes);
      expect(() => quotesOf(archive)).toThrow(`${path}: its checksum`);
      expect(faultsOf(archive)[0]).toContain(`${path}: its checksum`);
    }
  });

  test("a sealed file that has gone is not taken for a gap", async () => {
    const archive = await sealedOf({ quotes: [quote()], official: [official()] });
    const path = pathOf(archive);
    rmSync(path);
    expect(() => archive.days("quotes").map((day) => archive.read("quotes", day))).toThrow(path);
    expect(faultsOf(archive)).toEqual([`${path}: it is listed in SHA256SUMS but missing`]);
  });

  test.each([
    ["a duplicate key", [quote({ bid_prices: [1] })], /duplicate key 2026-01-20T12:00:00Z BOB binance 500, which/],
    ["a future time", [quote({ size_usd: 1, observed_at: LATER + DAY })], /in the future/],
    ["a row of another slot", [quote({ time: NOON + SLOT })], /belongs in another file/],
    ["a bad value", [quote({ size_usd: 1, origin: "guess" })], /line 2: origin must be/],
  ])("verify finds %s", async (_name, rows, reason) => {
    const archive = await archiveOf({ quotes: [quote()] });
    const path = plant(archive, toCsv(TABLES.quotes, rows));
    expect(faultsOf(archive)).toEqual([expect.stringMatching(reason)]);
    expect(faultsOf(archive)[0]).toContain(path.split("/").at(-1));
  });

  test("verify finds a cut line, a wrong header and a stray file", async () => {
    const archive = await archiveOf({ quotes: [quote()] });
    appendFileSync(pathOf(archive), "2026-01-20T12:00:00Z,BO");
    plant(archive, "time,price\n", NOON + SLOT);
    writeFileSync(dayPath(archive.root, TODAY, "notes.txt"), "");
    expect(faultsOf(archive).join("\n")).toMatch(
      /not an archive file.*checksum.*line 3: expected 10 cells.*line 1: expected the columns/s,
    );
  });
});
