import { DAY, formatTime } from "../core/time.js";
import { BENCH_END, generatedArchive } from "./archives.js";
import { type Figure, fastest, measureCli } from "./harness.js";

export default async function (): Promise<Figure[]> {
  const [month, year] = [await generatedArchive("month"), await generatedArchive("year")];
  const study = (data: string) => () =>
    measureCli(["study", "BOB", "--at", formatTime(BENCH_END - DAY), "--data", data]);
  const [small, large] = await fastest(3, study(month), study(year));
  return [
    { name: "study with the default controls, on a month", value: small!.seconds, unit: "s" },
    { name: "study, on a year over a month", value: large!.seconds / small!.seconds, unit: "×", atMost: 1.2 },
  ];
}
