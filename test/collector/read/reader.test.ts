import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readAds } from "../../../collector/import/read-ads.js";
import { NumberReader } from "../../../collector/read/cells/numbers.js";
import { TimeReader } from "../../../collector/read/cells/times.js";
import { CsvSplitter } from "../../../collector/read/formats/csv.js";
import { HeaderMatcher } from "../../../collector/read/header.js";
import { MAX_BYTES, MAX_LINE } from "../../../collector/read/limits.js";
import { readTable } from "../../../collector/read/read-table.js";
import { UsageError } from "../../../core/errors.js";
import { tempDir } from "../../support/cli.js";
import { csv } from "../../support/variants.js";

const path = join(tempDir(), "file.csv");

async function read(contents, columns, options = {}) {
  writeFileSync(path, contents);
  const rows = [];
  const counts = await readTable(path, { what: "rows", columns }, options, (row, { line }) =>
    rows.push({ ...row, line }),
  );
  return Object.assign(rows, { counts });
}

const NUMBERS = { a: { type: "number" }, b: { type: "number" } };
const numbers = async (text, options?) => (await read(text, NUMBERS, options)).flatMap(({ a, b }) => [a, b]);

const times = async (cells, options?) =>
  (await read(`time\n${cells.join("\n")}`, { time: { type: "time" } }, options)).map(({ time }) =>
    new Date(time).toISOString().slice(0, 16),
  );

describe("numbers", () => {
  test.each([
    ["a,b\n1.014,1.002\n", [1.014, 1.002]],
    ["a,b\n1490.905,10\n", [1490.905, 10]],
    ["a;b\n1.014;27000\n", [1.014, 27000]],
    ["a;b\n1.014;2\n3;0,5\n", [1014, 2, 3, 0.5]],
    ['a,b\n1.014,2\n3,"0,5"\n', [1014, 2, 3, 0.5]],
    ["a;b\n1,014;2\n3;0,997\n", [1.014, 2, 3, 0.997]],
    ['a,b\n"1,014",2\n3,0.5\n', [1014, 2, 3, 0.5]],
    ["a;b\n12,34,567;1,234\n", [1234567, 1234]],
    ["a,b\n.5,１２\n", [0.5, 12]],
  ])("%j", async (text, expected) => expect(await numbers(text)).toEqual(expected));

  test("the flag settles 1,234, and nothing else in the file does", async () => {
    const text = 'a,b\n1.014,27000\n"1,234",5\n';
    await expect(numbers(text)).rejects.toThrow(/line 3: "1,234" is ambiguous.*--decimal/);
    expect(await numbers(text, { decimal: "point" })).toEqual([1.014, 27000, 1234, 5]);
    expect(await numbers(text, { decimal: "comma" })).toEqual([1014, 27000, 1.234, 5]);
    await expect(numbers("a,b\n1.5,2\n", { decimal: "comma" })).rejects.toThrow(/line 2: a "1.5" has a decimal point/);
  });

  test("a JSON number is never in doubt", async () => {
    expect(await numbers('[{"a":1.014,"b":"1,5"}]', { decimal: "comma" })).toEqual([1.014, 1.5]);
  });

  test.each(["0x10", "1_000", "Infinity", "NaN", ".", "-", "1e", "1,23,4", "1 2", "1.2.3", "5%", "1e999"])(
    "%s is refused",
    (cell) => expect(numbers(`a;b\n1.5;${cell}\n`)).rejects.toThrow(/line 2: b .*(not a number|too large)/),
  );

  test("a plain decimal is the double that Number gives", () => {
    const reader = new NumberReader("point");
    fc.assert(
      fc.property(fc.stringMatching(/^\d{1,12}(\.\d{1,12})?$/), (text) => reader.read(text, 1) === Number(text)),
    );
  });

  test("rows that wait for the mark keep their order, past the limit on waiting too", async () => {
    const rows = await read(`a,b\n${"1.014,1\n".repeat(100_005)}`, NUMBERS);
    expect(rows).toHaveLength(100_005);
    expect(rows.every((row, i) => row.line === i + 2 && row.a === 1.014)).toBe(true);
  });
});

describe("times", () => {
  test("any instant reads back at any offset", () => {
    const reader = new TimeReader({});
    const instant = fc.integer({ min: 1e11, max: 4e12 });
    const offset = fc.constantFrom(["Z", 0], ["+09:00", 9], ["-03:30", -3.5], ["+0545", 5.75]);
    fc.assert(
      fc.property(instant, offset, (time, [text, hours]) => {
        expect(reader.read(new Date(time + hours * 36e5).toISOString().replace("Z", text), 1)).toBe(time);
      }),
    );
  });

  test("a later date settles the order of an earlier one", async () => {
    const utc = { timezone: "UTC" };
    expect(await times(["03/04/2026", "13/04/2026"], utc)).toEqual(["2026-04-03T00:00", "2026-04-13T00:00"]);
    expect(await times(["03/04/2026", "03/14/2026"], utc)).toEqual(["2026-03-04T00:00", "2026-03-14T00:00"]);
    expect(await times(["03/04/26 12:30 AM"], { ...utc, dateOrder: "mdy" })).toEqual(["2026-03-04T00:30"]);
    await expect(times(["13/04/2026", "04/14/2026"], utc)).rejects.toThrow(/line 3: .*line 2 has the day first/);
  });

  test("a zone follows its clocks, and refuses the hours that they repeat or skip", async () => {
    const zone = { timezone: "America/New_York" };
    const cells = ["2026-03-08 01:59", "2026-03-08 03:00", "2026-03-08 03:00Z"];
    expect(await times(cells, zone)).toEqual(["2026-03-08T06:59", "2026-03-08T07:00", "2026-03-08T03:00"]);
    await expect(times(["2026-03-08 02:30"], zone)).rejects.toThrow(/never happens/);
    await expect(times(["2026-11-01 01:30"], zone)).rejects.toThrow(/happens twice/);
  });

  test("a bare exec_date is UTC only in bitFlyer's own JSON", async () => {
    const columns = { time: { type: "time", aliases: [["exec_date"]] } };
    expect((await read('[{"exec_date":"2026-01-20T12:00:00.5"}]', columns))[0].time).toBe(1768910400500);
    await expect(read("exec_date\n2026-01-20T12:00:00.5", columns)).rejects.toThrow(/--timezone/);
  });

  test("rows without a time are skipped and counted, but empty rows are not", async () => {
    const columns = { a: { type: "number" }, time: { type: "time", skipIfEmpty: true } };
    const rows = await read("a,time\n1x,\n,\n1,NA\n2,1768910400\n", columns);
    expect(rows.counts).toMatchObject({ read: 3, used: 1, leftOut: new Map([["without a time", 2]]) });
  });
});

describe("rows", () => {
  test("cells and lines come back however the text is cut", () => {
    const cell = fc.string({ unit: fc.constantFrom("x", ",", '"', "\n", "é") });
    const rows = fc.array(fc.tuple(cell, cell), { maxLength: 5 });
    fc.assert(
      fc.property(rows, fc.integer({ min: 1, max: 9 }), fc.constantFrom("\n", "\r\n", "\r"), (table, size, end) => {
        const found = [];
        const sink = { header() {}, row: (cells, line) => found.push([cells, line]) };
        const splitter = new CsvSplitter("f", new HeaderMatcher(NUMBERS), sink);
        const text = csv([["a", "b"], ...table]).replaceAll("\n", end);
        for (let at = 0; at < text.length; at += size) splitter.write(text.slice(at, at + size));
        splitter.end();
        expect(found).toEqual(table.map((cells, i) => [cells, csv(table.slice(0, i)).split("\n").length + 1]));
      }),
    );
  });

  test("an error counts the title and the empty lines", async () => {
    await expect(numbers("Title\n\na,b\n1,2\n\n3,x\n")).rejects.toThrow(`${path}: line 6: b "x" is not a number.`);
  });

  test("a spreadsheet's error is no comment", async () => {
    await expect(numbers("a,b\n#VALUE!,2\n")).rejects.toThrow(/line 2/);
  });

  test("a stray comma cannot shift values into an unnamed last column", async () => {
    await expect(numbers("a,b,\n1,2,\n1,234,5\n")).rejects.toThrow(/line 3: the row has/);
  });

  test("a message passes on no control character", async () => {
    await expect(numbers("a,b\n\x1b[2J\u009b,2\n")).rejects.toThrow(String.raw`"\u001b[2J\u009b"`);
  });

  test("JSON objects may leave out an optional key, in any order", async () => {
    const columns = { a: { type: "number" }, b: { type: "number", optional: true } };
    const rows = await read('[{"a":"1.014"},\n{"b":2,"a":1},\n{"a":3}]', columns);
    expect([...rows]).toEqual([
      { a: 1.014, line: 1 },
      { a: 1, b: 2, line: 2 },
      { a: 3, line: 3 },
    ]);
  });

  test("text in an unnamed code page is refused, not guessed", async () => {
    const bytes = iconv.encode("name\nБиржа\n", "windows-1251");
    const columns = { name: { type: "text" } };
    await expect(read(bytes, columns)).rejects.toThrow(/line 2: .*--encoding/);
    expect((await read(bytes, columns, { encoding: "cp1251" }))[0].name).toBe("Биржа");
    await expect(read(bytes, columns, { encoding: "klingon" })).rejects.toThrow(UsageError);
  });

  test("a mapped name wins over our own, and an unknown one is wrong usage", async () => {
    expect(await numbers("a,b,c\n1,2,3\n", { columns: [["a", "c"]] })).toEqual([3, 2]);
    await expect(numbers("a,b\n", { columns: [["x", "y"]] })).rejects.toThrow(UsageError);
  });
});

describe("limits", () => {
  test.each([
    ["a line", `a,b\n${"1".repeat(MAX_LINE * 2)}`],
    ["a quoted cell", `a,b\n"${"1234567\n".repeat(MAX_LINE / 4)}`],
    ["a JSON object", `[\n{"a":"${"1".repeat(MAX_LINE * 2)}`],
  ])("%s that is too long", (_, text) => expect(numbers(text)).rejects.toThrow(/line 2: .*limit of 1,000,000/));

  test("a file that is too large is refused unread", async () => {
    writeFileSync(path, "a,b\n");
    truncateSync(path, MAX_BYTES + 1);
    await expect(readTable(path, { columns: NUMBERS }, {}, () => {})).rejects.toThrow(/limit of 2 GB/);
  });

  test("so is a gzip file that says it is", async () => {
    const bytes = gzipSync(`a,b\n${"1,2\n".repeat(600_000)}`, { level: 0 });
    bytes.writeUInt32LE(MAX_BYTES + 1, bytes.length - 4);
    await expect(numbers(bytes)).rejects.toThrow(/limit of 2 GB/);
  });

  test("endless empty lines", () =>
    expect(numbers(gzipSync(`a,b\n${"\n".repeat(3e6)}`))).rejects.toThrow(/empty lines/));

  test.each([`# ${"x".repeat(100_000)}\n`, `# ${"x".repeat(100_000)},1\n`])("endless comments, %#", (comment) =>
    expect(numbers(`a,b\n1,2\n${comment.repeat(1001)}`)).rejects.toThrow(/line 1002: .*comments, or 100 MB/),
  );
});

describe("ads", () => {
  async function sides(options) {
    const row = (side) => `2026-01-20T12:00:00Z,BOB,${side},9.5,10,100\n`;
    writeFileSync(path, `time,currency,side,price,min_amount,max_amount\n${row("BUY")}${row("Sell")}${row("ASK")}`);
    const found = [];
    await readAds(path, options, (ad) => found.push(ad.side));
    return found;
  }

  test("BUY needs its meaning", async () => {
    await expect(sides({})).rejects.toThrow(/line 2: side "BUY" is ambiguous.*--buy-means/);
    expect(await sides({ buyMeans: "ask" })).toEqual(["ask", "bid", "ask"]);
    expect(await sides({ buyMeans: "bid" })).toEqual(["bid", "ask", "ask"]);
  });
});

test("a cell that repeats one which waited for the decimal mark is read again", async () => {
  const rows = await read(`a;b\n1,500;1\n2,5;1\n1,500;1\n`, NUMBERS);
  expect(rows.slice(-3).map(({ a }) => a)).toEqual([1.5, 2.5, 1.5]);
});
