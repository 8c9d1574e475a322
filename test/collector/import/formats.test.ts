import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as arrow from "apache-arrow";
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { compress } from "lz4js";
import { describe, expect, test } from "vitest";
import { zstdSize } from "../../../collector/read/formats/zstd-size.js";
import { MAX_BYTES } from "../../../collector/read/limits.js";
import { Archive } from "../../../core/archive/archive.js";
import * as zstd from "../../../core/tables/zstd.js";
import { tempDir } from "../../support/cli.js";
import { fileOf, lastQrtr, run } from "./support.js";

const TIME = Date.UTC(2026, 2, 2, 10);
const LAST = "2026-03-02T10:00:00Z,125\n";

const zip = (members) =>
  zipSync(
    Object.fromEntries(
      Object.entries(members).map(([name, data]) => [name, typeof data === "string" ? strToU8(data) : data]),
    ),
  );

/** A workbook as Excel writes one: shared texts, and dates as styled numbers. Sheets are the XML of their rows. */
function workbook(sheets, properties = "") {
  const names = Object.keys(sheets);
  return zip({
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="s${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="s${i}" Target="worksheets/${i}.xml"/>`).join("")}</Relationships>`,
    "xl/sharedStrings.xml":
      "<sst><si><t>time</t></si><si><r><t>pri</t></r><r><t>ce</t></r><rPh><t>x</t></rPh></si><si><t>size</t></si></sst>",
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.00&quot; days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}

const HEADER = '<row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="E3" t="s"><v>2</v></c></row>';
const trade = (day, price, size) =>
  `<row><c r="B4" s="1"><v>${day + 10 / 24}</v></c><c s="2"><f>1+1</f><v>${price}</v></c><c r="E4"><v>${size}</v></c></row>`;
const trades = (day = 46083) => HEADER + trade(day, 100, 3) + trade(day, 200, 1);
const NOTES = '<row><c t="inlineStr"><is><t>Notes</t></is></c></row>';

describe("workbooks", () => {
  test.each([
    ["the sheet that fits", workbook({ Notes: NOTES, Trades: trades() }), []],
    ["dates from 1904", workbook({ Trades: trades(46083 - 1462) }, 'date1904="1"'), []],
    [
      "the sheet that is named",
      workbook({ Old: trades(46000), "New &amp; more": trades() }),
      ["--sheet", "new & more"],
    ],
  ])("%s", async (_, bytes, flags) => {
    expect((await lastQrtr(fileOf(bytes), "--timezone", "UTC", ...flags)).stdout).toContain(LAST);
  });

  test.each([
    [workbook({ A: trades(), B: trades() }), /"A", "B" all fit.*--sheet/],
    [workbook({ A: trades() }), /\[A\]: line 4: time .*--timezone/],
    [workbook({ A: "<row><c></row>" }), /workbook is damaged/],
  ])("refusal %#", async (bytes, message) => expect((await lastQrtr(fileOf(bytes))).error).toMatch(message));
});

describe("ZIP archives", () => {
  const csv = (...rows) =>
    `id,time,price,size\n${rows.map(([id, price, size]) => `${id},${TIME},${price},${size}\n`).join("")}`;

  test("every table is read, and a trade that two hold counts once", async () => {
    const members = {
      "a.csv": csv([1, 100, 3]),
      "b/c.csv.gz": gzipSync(csv([1, 100, 3], [2, 200, 1])),
      "README.txt": "Hello",
      "__MACOSX/._a.csv": "\0",
    };
    expect(await lastQrtr(fileOf(zip(members)))).toMatchObject({ value: 125, trades: 2 });
  });

  test("a bad row is named by its member", async () => {
    expect((await lastQrtr(fileOf(zip({ "a.csv": csv([1, 1, 1]), "b.csv": csv([2, "x", 1]) })))).error).toMatch(
      /\[b.csv\]: line 2/,
    );
  });

  test.each([
    [MAX_BYTES + 1, /limit of 2 GB/],
    [20, /damaged.*too many bytes/],
  ])("a member that claims %i bytes is refused", async (size, message) => {
    const bytes = Buffer.from(zip({ "a.csv": csv([1, 100, 3]) }));
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    expect((await lastQrtr(fileOf(bytes))).error).toMatch(message);
  });
});

describe("Arrow and Parquet", () => {
  const table = (zone) =>
    new arrow.Table({
      time: arrow.vectorFromArray([TIME, TIME], new arrow.TimestampMicrosecond(zone)),
      price: arrow.vectorFromArray([100.1, 199.7], new arrow.Float32()),
      size: arrow.vectorFromArray([3n, 1n]),
    });

  test("typed cells read as they print, and a time with no zone needs one", async () => {
    expect((await lastQrtr(fileOf(arrow.tableToIPC(table("UTC"), "stream")))).stdout).toContain(`100.1\n${LAST}`);
    expect((await lastQrtr(fileOf(arrow.tableToIPC(table(null), "file")))).error).toMatch(/--timezone/);
  });

  test("LZ4, which pandas writes", async () => {
    arrow.compressionRegistry.set(arrow.CompressionType.LZ4_FRAME, { encode: compress });
    const long = arrow.tableFromArrays({
      time: new Float64Array(500).fill(TIME),
      price: new Float64Array(500).fill(125),
      size: new Float64Array(500).fill(1),
    });
    const bytes = arrow.tableToIPC(long, "stream", arrow.CompressionType.LZ4_FRAME);
    expect(bytes.length).toBeLessThan(4000);
    expect(await lastQrtr(fileOf(bytes))).toMatchObject({ value: 125, trades: 500 });
  });

  test("an Arrow file that states too many values is refused unread", async () => {
    const empty = new arrow.Table({ time: arrow.makeVector(arrow.makeData({ type: new arrow.Null(), length: 3e8 })) });
    expect((await lastQrtr(fileOf(arrow.tableToIPC(empty, "file")))).error).toMatch(/limit of 2 GB/);
  });

  test("Parquet, whole and cut short", async () => {
    const columnData = [
      { name: "time", data: [new Date(TIME), new Date(TIME)] },
      { name: "price", data: [100.1, 199.7], type: "FLOAT" },
      { name: "size", data: [3n, 1n] },
    ];
    const bytes = new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 1 }));
    expect((await lastQrtr(fileOf(bytes))).stdout).toContain(`100.1\n${LAST}`);
    expect((await lastQrtr(fileOf(bytes.subarray(0, -9)))).error).toMatch(/Parquet file is damaged/);
  });

  test.each([0, 255, 256, 70_000])("a zstd frame states its %i bytes", (size) => {
    expect(zstdSize(zstd.compress(new Uint8Array(size), 1))).toBe(size);
  });
});

test.each(["csv", "csv.gz", "json", "arrow", "parquet", "xlsx"])("our own %s exports read back", async (extension) => {
  const [from, to] = [tempDir(), tempDir()];
  const ads = ["BOB,bid,9.5", "BOB,ask,9.6", "ARS,bid,1490", "ARS,ask,1500"].map((ad) => `${TIME},${ad},1,1e9\n`);
  await run("import", fileOf(`time,currency,side,price,min,max\n${ads.join("")}`), "--data", from);
  await run(
    "import",
    fileOf("date,currency,rate\n2026-03-01,BOB,6.91\n2026-03-02,ARS,1400.125"),
    "--as",
    "official",
    "--data",
    from,
  );
  const exported = async (table) => {
    const out = join(tempDir(), `${table}.${extension}`);
    await run("export", "--data", from, "--table", table, "--dollar-leg", "par", "--out", out);
    expect(readFileSync(out).length).toBeGreaterThan(0);
    return out;
  };
  await run("import", await exported("official"), "--as", "official", "--data", to);
  const archive = new Archive(to);
  const rates = archive.days("official").flatMap((day) => archive.read("official", day));
  expect(rates).toMatchObject([
    { date: "2026-03-01", rate: 6.91 },
    { date: "2026-03-02", rate: 1400.125 },
  ]);
  const fix = ["qcrr", await exported("rates"), "--at", "2026-03-02T10:00Z", "--values", "mid"];
  expect((await run(...fix)).error).toMatch(/must not be mixed/);
  const { stdout, error } = await run(...fix, "--where", "currency=BOB", "--where", "size_usd=500");
  expect(error ?? JSON.parse(stdout)).toMatchObject({ value: 9.55, count: 1 });
});

test.each([
  ["qrtr", "[".repeat(5e6)],
  ["brti", "[".repeat(5e6)],
  ["qrtr", `{"time":1772445600,"price":1,"size":1,"note":${"[".repeat(4e5)}${"]".repeat(4e5)}}`],
  ["import", `${'{"a":'.repeat(1e5)}1`],
])("%s refuses JSON past the limit on nesting (%#)", async (command, text) => {
  expect((await run(command, fileOf(text))).error).toMatch(/line 1: .*limit of 64 levels/);
});
