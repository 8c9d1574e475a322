import { DAY, formatTime } from "../core/time.js";
import { BENCH_END, generatedArchive } from "./archives.js";
import { type Figure, fastest, measureCli } from "./harness.js";

export default async function (): Promise<Figure[]> {
  const [month, year] = [await generatedArchive("month"), await generatedArchive("year")];
  const rate = (data: string) => () =>
    measureCli(["rate", "BOB", "--at", formatTime(BENCH_END - 10 * DAY), "--data", data]);
  const [small, large] = await fastest(3, rate(month), rate(year));
  return [
    { name: "rate --at, on a month", value: small!.seconds, unit: "s" },
    { name: "rate --at, on a year over a month", value: large!.seconds / small!.seconds, unit: "×", atMost: 1.2 },
  ];
}
