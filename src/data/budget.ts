import { lastingPath } from "../../core/answers/lasting.js";
import type { Month } from "./cache/history.js";
import type { Output } from "./cache/output.js";

/** GitHub Pages publishes no larger site. */
const PAGES_LIMIT = 1e9;
const WARNING_SHARE = 0.8;

/** Each currency's files that hold the same rows as a CSV file, in the order in which they are left out. */
const REPEATS = ["daily.arrow", "recent.arrow"];

const isMonth = (name: string): boolean => /^\d{4}-\d\d$/.test(name);

/**
 * Adds the half-hourly months, and then leaves files out until the site is within `maxBytes`. Files that can be
 * computed from others go first: the reference months, then `REPEATS`. The months of rates go next, oldest first, but
 * never the newest. The compact reference goes last, and a lean site, whose budget is 0, keeps it. Returns the names of
 * what was left out: `reference-YYYY-MM`, a name in `REPEATS`, `YYYY-MM` for a month's Arrow files, or
 * `lasting-YYYY-MM`.
 */
export function adoptSlotsWithin(output: Output, months: readonly Month[], maxBytes: number): string[] {
  const carried = months.filter(({ slots }) => slots);
  for (const { slots } of carried) output.adopt(slots!);
  const older = carried.slice(0, -1);
  const named = (file: string): string[] => [...output.sizes.keys()].filter((path) => path.endsWith(`/${file}`));
  const lasting = (maxBytes > 0 ? months.slice(0, -1) : []).map(({ name, summary }) => {
    return [`lasting-${name}`, () => summary.spans.map(({ currency }) => lastingPath(currency, name))] as const;
  });
  const order: (readonly [string, () => Iterable<string>])[] = [
    ...older.map(({ name }) => [`reference-${name}`, () => named(`reference-${name}.arrow`)] as const),
    ...REPEATS.map((name) => [name, () => named(name)] as const),
    ...older.map(({ name, slots }) => [name, () => slots!.published().keys()] as const),
    ...lasting,
  ];
  const leftOut: string[] = [];
  for (const [name, paths] of order) {
    if (output.bytes <= maxBytes) break;
    for (const path of paths()) output.remove(path);
    leftOut.push(name);
  }
  return leftOut.filter((name) => !leftOut.some((month) => name === `reference-${month}`));
}

export function leftOutWarning(leftOut: readonly string[]): string | null {
  if (leftOut.length === 0) return null;
  const monthsOf = (kind: string): string[] => leftOut.flatMap((name) => name.split(`${kind}-`)[1] ?? []);
  const groups: [string, string[]][] = [
    ["the half-hourly files of", leftOut.filter(isMonth)],
    ["the half-hourly reference files of", monthsOf("reference")],
    ["each currency's", leftOut.filter((name) => REPEATS.includes(name))],
    ["the compact reference behind the charts and moments of", monthsOf("lasting")],
  ];
  const what = groups.flatMap(([words, names]) => (names.length > 0 ? `${words} ${names.join(", ")}` : []));
  return `As the setting maxSiteMegabytes or the flag --lean asks, the site leaves out ${what.join(", and ")}. All daily rates remain.`;
}

export function sizeWarning(bytes: number): string | null {
  if (bytes < PAGES_LIMIT * WARNING_SHARE) return null;
  const where = bytes > PAGES_LIMIT ? "over" : "close to";
  return (
    `The site takes ${Math.round(bytes / 1e6)} MB, which is ${where} the 1 GB that GitHub Pages publishes. ` +
    "Collect fewer venues, currencies or sizes, or host it elsewhere."
  );
}
