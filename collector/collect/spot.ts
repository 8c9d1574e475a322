import { type Batch, mergeBatches } from "../../core/archive/stored-tables.js";
import { dayOf } from "../../core/time.js";
import { INDICES, type Index, LISTINGS } from "../sources/spot/markets.js";
import { type LogEntry, type PassContext, recentLog } from "./context.js";
import { collectFixings, fixingFeed, missingFixings } from "./spot/fixings.js";
import { collectGraph } from "./spot/graph.js";
import { collectBook, collectQrtr } from "./spot/indices.js";
import { labelOf, SpotRequests } from "./spot/requests.js";

/** Collects what the slot lacks of the spot dollar leg and benchmarks. A venue's failure is logged, never thrown. */
export async function collectSpot(context: PassContext, log: readonly LogEntry[] = recentLog(context)): Promise<Batch> {
  const { archive, slot, clock } = context;
  const stored = archive.read("benchmarks", dayOf(slot), { slot });
  const lacking = (method: string): Index[] =>
    INDICES.filter(({ name }) => !stored.some((row) => row.method === method && `${row.base}/${row.quote}` === name));
  const priced = new Set(["USD", ...stored.filter(({ method }) => method === "vwap").map(({ quote }) => quote)]);
  const fixings = missingFixings(archive, clock());
  const requests = new SpotRequests(context, log, [
    ...LISTINGS.flatMap(({ name }) => (["book", "ticker", "trades"] as const).map((feed) => labelOf(name, feed))),
    ...fixings.map(({ index, at }) => labelOf(index.name, fixingFeed(at))),
  ]);
  // Each venue works through these in order. Books come first, so that those that are merged are of the same moment.
  const parts = await Promise.all([
    ...lacking("brti").map((index) => collectBook(requests, index)),
    collectGraph(requests, priced),
    ...lacking("qrtr").map((index) => collectQrtr(requests, index)),
    ...INDICES.map((index) => collectFixings(requests, index, fixings)),
  ]);
  return mergeBatches([...parts, { passes: requests.log() }]);
}
