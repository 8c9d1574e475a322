import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { csvParse } from "d3-dsv";
import { type PassOptions, runPass } from "../collector/collect/pass.js";
import { boardsHandler } from "../collector/replay/boards.js";
import { simulatedArchive } from "../collector/replay/history.js";
import { SimulatedMarket } from "../collector/replay/market.js";
import { type Handler, startStandIn, type UpstreamRequest } from "../collector/replay/stand-in.js";
import { simulatedUpstreams } from "../collector/replay/upstreams.js";
import { append } from "../core/archive/append.js";
import { Archive } from "../core/archive/archive.js";
import { seal } from "../core/archive/seal.js";
import { TABLE_NAMES } from "../core/archive/stored-tables.js";
import { CURRENCIES } from "../core/currencies/currencies.js";
import { groupBy } from "../core/group-by.js";
import { SIZES } from "../core/methods/amount.js";
import { significant } from "../core/methods/numbers.js";
import { type Ad, bestFirst, type Side } from "../core/methods/quote.js";
import { DAY, dayOf, dayStart, formatTime, MINUTE } from "../core/time.js";
import { SimulatedTime, simulatedNetwork } from "../test/support/simulated-time.js";
import { BENCH_CURRENCIES, BENCH_END } from "./archives.js";
import { BASELINE, measureBaseline } from "./baseline.js";
import { type Figure, folderBytes, recordedPath } from "./harness.js";

/** The recording stops at this many ads a side, and the benchmark takes such a side to have `PADDED`. */
const CUT = 40;
const PADDED = 150;

/** The ads that follow the cut repeat the recorded ones' limits and stocks, at ever worse prices. */
function padded(ads: readonly Ad[], side: Side): readonly Ad[] {
  if (ads.length < CUT) return ads;
  const last = bestFirst(ads, side).at(-1)!.price;
  const worse = (steps: number): number => significant(last * (1 + (side === "ask" ? 1e-4 : -1e-4) * steps), 8);
  return Array.from({ length: PADDED }, (_, i) => ads[i] ?? { ...ads[i % ads.length]!, price: worse(i + 1 - CUT) });
}

/** The fifty recorded boards, and the same boards dealt out in turn to every currency that a pass asks for. */
function recordedBoards(): { fiats: string[]; fifty: Handler; all: Handler } {
  const rows = csvParse(gunzipSync(readFileSync(recordedPath("ads/fifty-currencies-2026-11-10.csv.gz"))).toString());
  const sides = groupBy(rows, (row) => `${row.currency}${row.side}`);
  const fiats = [...new Set(rows.map((row) => row.currency!))];
  const book = (_: string, currency: string, side: Side): readonly Ad[] => {
    const ads = (sides.get(currency + side) ?? []).map((row) => ({
      price: Number(row.price),
      min: Number(row.min_amount),
      max: Number(row.max_amount),
      available: Number(row.available),
    }));
    return padded(ads, side);
  };
  const standsFor = (code: string): string => fiats[BENCH_CURRENCIES.indexOf(code) % fiats.length] ?? code;
  return {
    fiats,
    fifty: boardsHandler({ fiats, book }),
    all: boardsHandler({ fiats: BENCH_CURRENCIES, book: (venue, code, side) => book(venue, standsFor(code), side) }),
  };
}

const toBinance = (requests: readonly UpstreamRequest[]): number =>
  requests.filter(({ url }) => url.host === "p2p.binance.com").length;

/** One pass at its real pace, on a simulated clock. */
async function pass(
  root: string,
  handlers: readonly Handler[],
  options: Partial<PassOptions> = {},
): Promise<{ requests: number; minutes: number }> {
  const time = new SimulatedTime(BENCH_END);
  const requests: UpstreamRequest[] = [];
  const http = simulatedNetwork(time, [(request) => void requests.push(request), ...handlers]);
  await runPass(new Archive(root), { sizes: SIZES, venues: ["binance"], http, clock: time.now, ...options });
  return { requests: toBinance(requests), minutes: (time.now() - BENCH_END) / MINUTE };
}

/** How many quotes are in only one of two archives, or differ between them. */
function differingQuotes(...roots: [string, string]): number {
  const rows = roots.flatMap((root) => new Archive(root).read("quotes", dayOf(BENCH_END)));
  return [...groupBy(rows, (row) => row.currency + row.size_usd).values()].filter((pair) => {
    const [a, b] = pair.map((row) => JSON.stringify([row.reference, row.bid_prices, row.ask_prices]));
    return a !== b;
  }).length;
}

/** The bytes of two simulated days of both default boards, sealed as a deployment seals them. */
async function sealedBytes(folder: string, pricesOnly: boolean): Promise<number> {
  const end = dayStart(dayOf(BENCH_END));
  const source = await simulatedArchive(`${folder}-source`, { days: 2, end, currencies: BENCH_CURRENCIES, pricesOnly });
  const archive = new Archive(folder);
  await append(
    archive,
    source.days().map((day) => Object.fromEntries(TABLE_NAMES.map((table) => [table, source.read(table, day)]))),
  );
  await seal(archive, end + 2 * DAY);
  return folderBytes(folder);
}

export default async function book(scratch: string): Promise<Figure[]> {
  const { fiats: currencies, fifty, all } = recordedBoards();
  const at = (name: string): string => join(scratch, name);
  const standIn = await startStandIn([fifty]);
  const flags = ["--currencies", currencies.join(), "--venues", "binance", "--rate", "1e5"];
  await measureBaseline(["collect", "--data", at("baseline"), ...flags, "--at", formatTime(BENCH_END)], {
    env: { PARALLEL_FX_ORIGIN: standIn.origin },
  }).finally(standIn.close);
  const before = toBinance(standIn.requests);
  const { requests } = await pass(at("book"), [fifty], { currencies });
  await pass(at("each"), [fifty], { currencies, requestEachSize: true });
  const whole = await pass(at("all"), [all]);
  const market = new SimulatedMarket(BENCH_END, BENCH_CURRENCIES);
  const simulated = await pass(
    at("simulated"),
    simulatedUpstreams(market, () => BENCH_END),
  );
  const growth = (await sealedBytes(at("full"), false)) / (await sealedBytes(at("prices"), true));
  const differing = (other: string): number => differingQuotes(at("book"), at(other));
  return [
    { name: "requests to Binance for the fifty", value: requests, unit: "requests" },
    { name: `those, over the ${before} of ${BASELINE}`, value: requests / before, unit: "×", atMost: 0.55 },
    { name: "quotes that differ from a request for each size", value: differing("each"), unit: "quotes", atMost: 0 },
    { name: `quotes that differ from those of ${BASELINE}`, value: differing("baseline"), unit: "quotes", atMost: 0 },
    { name: `a pass over all ${CURRENCIES.length}, with the fifty's books`, value: whole.requests, unit: "requests" },
    { name: "its simulated time", value: whole.minutes, unit: "minutes", atMost: 12 },
    { name: "the same pass over the simulated market", value: simulated.minutes, unit: "minutes", atMost: 12 },
    { name: "sealed simulated days, over the same with prices only", value: growth, unit: "×", atMost: 1.33 },
  ];
}
