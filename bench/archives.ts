import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { simulatedArchive } from "../collector/replay/history.js";
import { sha256 } from "../core/archive/layout.js";
import { CURRENCIES } from "../core/currencies/currencies.js";
import { BENCH_HOME, ROOT, scratchFolder } from "./harness.js";

/** Generated archives stop just before this slot, so their last day is open and half full. */
export const BENCH_END = Date.parse("2026-01-31T12:00:00Z");

/** Binance's 112, as of October 2026. */
export const BENCH_CURRENCIES = CURRENCIES.filter(
  (code) => !"CZK ETB EUR GHS HUF MMK NGN NOK PLN RON RUB".includes(code),
);

/** A change to the generator makes a new archive. */
function generatorVersion(): string {
  const files = ["history", "market", "profiles", "spot"].map((name) =>
    join(ROOT, "collector", "replay", `${name}.ts`),
  );
  return sha256(files.map((file) => readFileSync(file, "utf8")).join()).slice(0, 8);
}

/**
 * A simulated archive at full scale, made once and kept in the temporary folder. Do not write into it.
 * Its rows carry the origin `import`, only so that `release`, which refuses simulated rows, can be timed on it.
 */
export async function generatedArchive(
  span: "month" | "year",
  venues: string[] = ["binance"],
  pricesOnly: boolean = false,
): Promise<string> {
  const root = join(
    BENCH_HOME,
    `simulated-${span}-${venues.join("-")}${pricesOnly ? "-prices" : ""}-${generatorVersion()}`,
  );
  if (existsSync(root)) return root;
  console.error(`Generating a simulated ${span}…`);
  const scratch = scratchFolder();
  const days = span === "year" ? 365.5 : 30.5;
  await simulatedArchive(scratch, {
    days,
    end: BENCH_END,
    currencies: BENCH_CURRENCIES,
    venues,
    origin: "import",
    pricesOnly,
  });
  renameSync(scratch, root);
  return root;
}

/** The same prices without depth, payment methods or advertisers, in a format that the baseline can open. */
export function baselineArchive(span: "month" | "year"): Promise<string> {
  return generatedArchive(span, ["binance"], true);
}

/** A copy that may be written to. Hard links are safe, because an archive never changes a file in place. */
export function copyArchive(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from)) {
    if (statSync(join(from, name)).isDirectory()) copyArchive(join(from, name), join(to, name));
    else linkSync(join(from, name), join(to, name));
  }
}
