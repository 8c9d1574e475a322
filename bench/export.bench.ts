import { readFileSync } from "node:fs";
import { join } from "node:path";
import { baselineArchive, generatedArchive } from "./archives.js";
import { againstBaseline, measureBaseline } from "./baseline.js";
import { type Benchmark, fastest, type Measured, measure, measureCli, ROOT } from "./harness.js";

const CURRENCY = "BOB";

/** DuckDB in a process of its own, so that both sides pay for starting. */
function duckdb(query: string): Promise<Measured> {
  const script = `import { DuckDBInstance } from "@duckdb/node-api";
    await (await (await DuckDBInstance.create()).connect()).run(process.argv[1]);`;
  return measure(process.execPath, ["--input-type=module", "--eval", script, query], { cwd: ROOT });
}

function copyToCsv(parquet: string, csv: string): Promise<Measured> {
  return duckdb(`SET TimeZone = 'UTC';
    COPY (SELECT * REPLACE (time::TIMESTAMP AS time, observed_at::TIMESTAMP AS observed_at)
      FROM '${parquet}' WHERE currency = '${CURRENCY}') TO '${csv}' (TIMESTAMPFORMAT '%Y-%m-%dT%H:%M:%SZ')`);
}

/** DuckDB writes 5 as 5.0, and small numbers with an exponent. */
function assertSameRows(ours: string, theirs: string): void {
  const read = (path: string): string =>
    readFileSync(path, "utf8").replace(/-?[\d.]+e[+-]\d+|\d+\.0\b|-?0\.0000\d+/g, (text) => String(Number(text)));
  if (read(ours) !== read(theirs)) throw new Error("DuckDB and export wrote different rows.");
}

const benchmark: Benchmark = async (scratch) => {
  const [data, old] = [await generatedArchive("year"), await baselineArchive("year")];
  const file = (name: string): string => join(scratch, name);
  const exportTo = (name: string, ...filter: string[]): Promise<Measured> =>
    measureCli(["export", "--data", data, "--out", file(name), ...filter]);
  const whole = await exportTo("all.parquet");
  await exportTo("one.parquet", "--currencies", CURRENCY);
  const [ours, before, fromWhole, fromOne] = (await fastest(
    3,
    () => exportTo("ours.csv", "--currencies", CURRENCY),
    () => measureBaseline(["export", "--data", old, "--out", file("before.csv"), "--currencies", CURRENCY]),
    () => copyToCsv(file("all.parquet"), file("theirs.csv")),
    () => copyToCsv(file("one.parquet"), file("theirs-one.csv")),
  )) as [Measured, Measured, Measured, Measured];
  assertSameRows(file("ours.csv"), file("theirs.csv"));
  return [
    { name: "export of a whole year to Parquet", value: whole.seconds, unit: "s" },
    { name: "export memory, a whole year", value: whole.peakMB, unit: "MB", atMost: 1000 },
    { name: "export of one currency's year to CSV", value: ours.seconds, unit: "s" },
    againstBaseline("export of one currency's year to CSV", ours, before),
    { name: "DuckDB, from a Parquet copy of every currency", value: fromWhole.seconds, unit: "s" },
    { name: "export against that", value: ours.seconds / fromWhole.seconds, unit: "×" },
    { name: "DuckDB, from a Parquet copy of that currency alone", value: fromOne.seconds, unit: "s" },
    { name: "export against that copy", value: ours.seconds / fromOne.seconds, unit: "×" },
  ];
};

export default benchmark;
