import { rmSync } from "node:fs";
import { join } from "node:path";
import { clockFrom } from "../collector/collect/schedule.js";
import { SimulatedMarket } from "../collector/replay/market.js";
import { type Handler, startStandIn } from "../collector/replay/stand-in.js";
import { simulatedUpstreams } from "../collector/replay/upstreams.js";
import { formatTime } from "../core/time.js";
import { BENCH_CURRENCIES, BENCH_END, copyArchive, generatedArchive } from "./archives.js";
import { type Figure, fastest, type Measured, measureCli } from "./harness.js";

/** Ten times the real pace, so that the run takes a minute and not twelve. That makes the ratio harder to meet. */
const PACE = 15;
/** Requests go one at a time, so a reply must be quicker than the pace. */
const LATENCY = 20;

export default async function collect(scratch: string): Promise<Figure[]> {
  const market = new SimulatedMarket(BENCH_END, BENCH_CURRENCIES);
  const [month, year] = [await generatedArchive("month"), await generatedArchive("year")];
  let requests = 0;
  const pass = async (from: string, rate: number, delay: number): Promise<Measured> => {
    const data = join(scratch, "data");
    rmSync(data, { recursive: true, force: true });
    copyArchive(from, data);
    const slow =
      (handler: Handler): Handler =>
      (request) => {
        const reply = handler(request);
        return reply && { ...reply, delay };
      };
    const standIn = await startStandIn(simulatedUpstreams(market, clockFrom(BENCH_END)).map(slow));
    const args = ["--data", data, "--currencies", BENCH_CURRENCIES.join(), "--rate", String(rate)];
    const env = { PARALLEL_FX_ORIGIN: standIn.origin };
    const run = await measureCli(["collect", ...args, "--at", formatTime(BENCH_END)], { env }).finally(standIn.close);
    requests = standIn.requests.filter(({ url }) => url.host === "p2p.binance.com").length;
    return run;
  };
  const paced = await pass(year, PACE, LATENCY);
  const ideal = requests / PACE;
  // With no pace to wait for, any cost that grows with the archive shows.
  const [atMonth, atYear] = await fastest(
    3,
    () => pass(month, 1e5, 0),
    () => pass(year, 1e5, 0),
  );
  return [
    { name: "requests to Binance for 112 currencies", value: requests, unit: "requests" },
    {
      name: `whole command / (requests ÷ pace), at ${PACE} a second`,
      value: paced.seconds / ideal,
      unit: "×",
      atMost: 1.05,
    },
    { name: "peak memory of that pass, on a year's archive", value: paced.peakMB, unit: "MB", atMost: 250 },
    {
      name: "unpaced pass at one year / at one month",
      value: atYear!.seconds / atMonth!.seconds,
      unit: "×",
      atMost: 1.2,
    },
  ];
}
