import type { PublisherKey } from "../../core/currencies/publishers.js";
import { BOARD_NAMES } from "../../core/currencies/venues.js";
import { bestPrices, quoteOf } from "../../core/methods/quote.js";
import { addDays, dayOf } from "../../core/time.js";
import { asSourceError, FAILURES, type FailureKind, SourceError } from "../sources/failure.js";
import { type Client, Http, type HttpOptions, type Probe } from "../sources/http.js";
import { bancaDItaliaRates } from "../sources/official/banca-d-italia.js";
import { frankfurterRates } from "../sources/official/frankfurter.js";
import { issuerDrift } from "../sources/official/issuers.js";
import { BOARDS } from "../sources/p2p/boards.js";
import { checkFilter } from "../sources/p2p/filter-check.js";
import { seriesProbes } from "../sources/series/probes.js";
import { spotProbes } from "../sources/spot/probes.js";

export interface Finding extends Required<Omit<Probe, "run">> {
  notes: string[];
  /** Absent if the source works. */
  failure?: FailureKind;
  words: string;
}

/** A currency that every board has ads in. */
const BUSY_FIAT = "ARS";

function counted(items: readonly unknown[], noun: string): string {
  if (items.length === 0) throw new SourceError("absurd", `no ${noun}, where there are always some`);
  return `${items.length} ${noun}`;
}

function boardProbes(): Probe[] {
  return BOARD_NAMES.flatMap((source) => {
    const { page, fiats } = BOARDS[source];
    const ads = async (client: Client): Promise<string> => {
      const { ads } = await page(client, BUSY_FIAT, "ask");
      return `${counted(ads, "ads")}, median ${quoteOf(bestPrices(ads, "ask"))}`;
    };
    const probes: Probe[] = [{ source, what: `${BUSY_FIAT} asks`, run: ads }];
    if (fiats)
      probes.push({ source, what: "currencies", run: async (client) => counted(await fiats(client), "listed") });
    return probes;
  });
}

/** Checks that a board's amount filter agrees with ours. With `requestEachSize`, a pass does not rely on that. */
function filterProbes(optional: boolean): Probe[] {
  return BOARD_NAMES.filter((source) => BOARDS[source].search).map((source) => ({
    source,
    what: "amount filter",
    optional,
    run: (client) => checkFilter(BOARDS[source], client, BUSY_FIAT),
  }));
}

function officialProbes(now: number): Probe[] {
  // The Wednesday of last week, which is past and seldom a holiday.
  const day = addDays(dayOf(now), -new Date(now).getUTCDay() - 4);
  const what = "official rates";
  return [
    { source: "frankfurter", what, run: async (client) => counted(await frankfurterRates(client), "rates") },
    { source: "banca-d-italia", what, run: async (client) => counted(await bancaDItaliaRates(client, day), "rates") },
  ];
}

const issuersProbe: Probe = {
  source: "frankfurter",
  what: "issuing banks",
  optional: true,
  async run(client, notes) {
    notes.push(...(await issuerDrift(client)));
    return notes.length > 0 ? "its providers have drifted from core/currencies/records.ts" : "no drift";
  },
};

/** Tries each source, with no retry, and says how each answered. */
export async function diagnose(
  options: HttpOptions,
  now: number,
  only?: readonly string[],
  publishers: readonly PublisherKey[] = [],
  requestEachSize: boolean = false,
): Promise<Finding[]> {
  const http = new Http({ ...options, retries: 0 });
  const series = seriesProbes(publishers, now).map((probe) => ({ ...probe, optional: true }));
  const probes: Probe[] = [
    ...boardProbes(),
    ...filterProbes(requestEachSize),
    ...officialProbes(now),
    issuersProbe,
    ...spotProbes(now),
    ...series,
  ];
  const findings = probes
    .filter(({ source }) => !only || only.includes(source))
    .map(async ({ source, what, optional = false, run }): Promise<Finding> => {
      const finding = { source, what, optional, notes: [] };
      try {
        return { ...finding, words: `works: ${await run(http.client(), finding.notes)}` };
      } catch (error) {
        const { kind, message } = asSourceError(error);
        return { ...finding, failure: kind, words: `${FAILURES[kind]} (${message})` };
      }
    });
  return Promise.all(findings).finally(() => http.close());
}
