import { mergeBatches } from "../../core/archive/stored-tables.js";
import { planWithdrawal, withdraw } from "../../core/archive/withdraw.js";
import { EXPORT_TABLES } from "../../core/export/export-tables.js";
import { licenceOf } from "../../core/export/metadata/publisher.js";
import { rangeOf } from "../../core/export/range.js";
import { queryDays } from "../../core/export/rows.js";
import { marketRows } from "../../core/rates/depth-rows.js";
import { encode, encoderFor } from "../../core/tables/formats.js";
import { archiveOf, at, official, quote } from "./rows.js";

export const NOW = at("2026-03-01T00:00:00Z");

export const NOBODY = { name: null, url: null, doi: null, repository: null, licence: licenceOf("CC-BY-4.0") };
export const SOMEBODY = {
  ...NOBODY,
  name: "Example & Co_{1}",
  url: "https://example.org/",
  doi: "10.5555/example",
  repository: "example/rates",
};

/** Made-up rows of every exported table for one day: 15:30 without a spot book, and 16:00 with one. */
export function dayRows(date, origin = "import") {
  const slots = [at(`${date}T15:30:00Z`), at(`${date}T16:00:00Z`)];
  const time = slots[1];
  const common = { time, observed_at: time + 250, origin };
  const benchmark = { ...common, depth: null, count: null };
  const pass = { ...common, requests: 2, retry_at: null };
  const ad = { price: 9.5, min: 10, max: 950, available: 40, advertiser: "a", methods: ['Banco "Unión", S.A.'] };
  return {
    ...marketRows({ time, currency: "BOB", venue: "binance", origin }, { bid: [ad], ask: [] }, { bid: 1, ask: null }),
    quotes: slots.flatMap((time) => [
      quote({ time, origin }),
      quote({ time, origin, size_usd: 20000, bid_prices: [] }),
      quote({ time, origin, venue: "okx", currency: "ARS", bid_prices: [1490.905], ask_prices: [1500, 1501] }),
      quote({ time, origin, currency: "USD", reference: 1, bid_prices: [1.25], ask_prices: [1.25] }),
    ]),
    levels: [
      { ...common, side: "bid", price: 0.8, size: 1e6, venues: "kraken" },
      { ...common, side: "ask", price: 0.8, size: 1e6, venues: "kraken" },
    ],
    official: [official({ date, origin })],
    benchmarks: [
      { ...benchmark, method: "brti", base: "BTC", quote: "USD", value: 9e4, venues: "gemini kraken", path: null },
      { ...benchmark, method: "vwap", base: "IDR", quote: "BTC", value: 7e-10, venues: "indodax", path: "IDR BTC" },
    ],
    passes: [
      { ...pass, source: "binance", currency: "BOB", outcome: "ok", cause: null },
      { ...pass, source: "okx", currency: null, outcome: "failed", cause: 'blocked: "no", señor' },
    ],
  };
}

/** Three days across a new year. */
export const sampleRows = () => mergeBatches(["2025-12-31", "2026-01-01", "2026-01-02"].map((day) => dayRows(day)));

/** The bytes of an export, made in this process. */
export async function exported(archive, { format = "csv", table = "rates", from, to, ...filter } = {}) {
  const query = { table, dollarLeg: "spot", now: NOW, ...rangeOf(from, to), ...filter };
  const chunks = encode(await encoderFor(format, EXPORT_TABLES[table]), queryDays(archive, query));
  return Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)));
}

const types = { t: "time", d: "date", n: "number", b: "boolean", s: "text" };

/** A table of what spreadsheets like to change. */
export const AWKWARD = {
  schema: {
    name: "awkward",
    description: "Made up.",
    columns: Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type, description: type }])),
  },
  rows: [
    { t: at("2026-01-01T12:00:00Z"), d: "2026-01-01", n: 7e-10, b: true, s: "=1+1" },
    { t: at("2026-01-01T23:30:00Z"), d: "2011-01-03", n: null, b: false, s: "2025-12" },
    { s: " <a> & ñ 😀" },
    { s: "\u0001_x0041_" },
  ],
};

/** A made-up day of another publisher's series. */
export function seriesRow(fields = {}) {
  const common = { date: "2025-12-31", currency: "ARS", series: "blue", kind: "cash", bid: 1460, ask: 1480, mid: 1470 };
  const source = {
    publisher: "ArgentinaDatos",
    license: "MIT",
    fetched_at: at("2026-01-01T03:00:00Z"),
    origin: "live",
  };
  return { ...common, ...source, ...fields };
}

/** Withdraws some quotes of one day, and returns the correction. */
export function withdrawDay(archive, day, filter, reason) {
  const plan = planWithdrawal(archive, { table: "quotes", ...rangeOf(day, day), ...filter }, NOW);
  return withdraw(archive, plan, reason, NOW);
}

/** The sample with rows for every exported table: a series, a board that was withdrawn, and a devaluation. */
export async function fullArchive() {
  const egp = { currency: "EGP", provider: "CBE", origin: "import" };
  const devalued = [
    official({ ...egp, date: "2026-01-01", rate: 50 }),
    official({ ...egp, date: "2026-01-02", rate: 55 }),
  ];
  const junk = quote({ time: at("2026-01-01T16:00:00Z"), venue: "junk" });
  const archive = await archiveOf(
    mergeBatches([sampleRows(), { series: [seriesRow()], quotes: [junk], official: devalued }]),
  );
  await withdrawDay(archive, "2026-01-01", { venues: ["junk"] }, "Not a board.");
  return archive;
}
