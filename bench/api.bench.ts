import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { simulatedArchive } from "../collector/replay/history.js";
import type { RateList } from "../core/answers/schemas.js";
import { CURRENCIES } from "../core/currencies/currencies.js";
import { BENCH_END, generatedArchive } from "./archives.js";
import { type Figure, fastest, type Measured, measureCli } from "./harness.js";

export async function sizeFigures(scratch: string): Promise<Figure[]> {
  await simulatedArchive(join(scratch, "data"), {
    // Far enough back for the previous day's fixings.
    days: 0.9,
    end: BENCH_END,
    currencies: [...CURRENCIES],
    venues: ["binance"],
  });
  await measureCli(["build"], { cwd: scratch });
  const file = readFileSync(join(scratch, "dist/api/v1/rates.json"));
  const count = Object.keys((JSON.parse(String(file)) as RateList).details).length;
  if (count < 117) throw new Error(`rates.json has only ${count} currencies.`);
  return [
    {
      name: `rates.json for ${count} currencies, gzipped`,
      value: gzipSync(file).length / 1000,
      unit: "kB",
      atMost: 10,
    },
  ];
}

export async function commandFigures(month: string, year: string): Promise<Figure[]> {
  // The generated archives ended long ago, so their rates are stale, which is exit code 4.
  const rate = (data: string): Promise<Measured> => measureCli(["rate", "bolivia", "--data", data], { exit: 4 });
  const [small, large] = await fastest(
    5,
    () => rate(month),
    () => rate(year),
  );
  return [
    { name: "rate, on a month", value: small!.seconds, unit: "s" },
    { name: "rate, on a year over a month", value: large!.seconds / small!.seconds, unit: "×", atMost: 1.2 },
  ];
}

export default async function (scratch: string): Promise<Figure[]> {
  const [month, year] = [await generatedArchive("month"), await generatedArchive("year")];
  return [...(await sizeFigures(scratch)), ...(await commandFigures(month, year))];
}
