import { generatedArchive } from "./archives.js";
import { type Figure, measureCli } from "./harness.js";

export default async function verify(): Promise<Figure[]> {
  const { seconds, peakMB } = await measureCli(["verify", "--data", await generatedArchive("year")]);
  return [
    { name: "verify a year", value: seconds, unit: "s" },
    { name: "peak memory to verify a year", value: peakMB, unit: "MB", atMost: 1000 },
  ];
}
