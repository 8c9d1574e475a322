import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "../../../core/archive/layout.js";
import { dayStart, daysBetween, HOUR } from "../../../core/time.js";
import { ChartDataLoader } from "../../../src/shared/chart-data/load.js";
import { quote } from "../../support/rows.js";

export const text = (dir, path) => readFileSync(join(dir, path), "utf8");
export const json = (dir, path) => JSON.parse(text(dir, path));

/** The checksum of every file under a folder, by path. */
export function hashes(dir) {
  const files = readdirSync(dir, { recursive: true }).filter((path) => statSync(join(dir, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, sha256(readFileSync(join(dir, path)))]));
}

/** The files that a build linked from its cache and had to make again, given an earlier build with the same cache. */
export function remade(earlier, { dir }) {
  const linked = Object.keys(hashes(dir)).filter((path) => statSync(join(dir, path)).nlink > 1);
  const inode = (folder, path) => statSync(join(folder, path), { throwIfNoEntry: false })?.ino;
  return linked.filter((path) => inode(dir, path) !== inode(earlier.dir, path));
}

/** A quote whose mid is `mid`, with three ads a side. */
export function quoteAt(time, mid, fields = {}) {
  const ads = (factor) => Array(3).fill(Number((mid * factor).toPrecision(10)));
  return quote({ time, bid_prices: ads(0.99), ask_prices: ads(1.01), ...fields });
}

/** A quote at 16:00 on each day, a little dearer each time. */
export function dailyQuotes(from, to, fields = {}) {
  return daysBetween(from, to).map((day, i) => quoteAt(dayStart(day) + 16 * HOUR, 10 + i / 100, fields));
}

/** Reads the series of a built folder, as a page's script does. */
export const loaderOf = (dir) => new ChartDataLoader(async (path) => new Response(readFileSync(join(dir, path))));

/** A country's leading board, for that loader. */
export const sourceOf = ({ place, boards, months }, leg = "spot") => ({
  ...boards[0],
  currency: place.currency,
  months,
  leg,
});

/** A made-up day of another publisher's series. */
export function seriesDay(date, mid, fields = {}) {
  const about = { currency: "ARS", series: "blue", kind: "cash", publisher: "ArgentinaDatos", license: "MIT" };
  return { date, bid: null, ask: null, mid, ...about, fetched_at: dayStart("2026-01-20"), origin: "live", ...fields };
}

/** A made-up row of the log. */
export function passAt(time, currency, outcome, fields = {}) {
  const cause = outcome === "failed" ? "timeout: no reply" : null;
  const rest = { requests: 1, retry_at: null, observed_at: time, origin: "live" };
  return { time, source: "binance", currency, outcome, cause, ...rest, ...fields };
}
