import type { Row } from "../../core/archive/stored-tables.js";
import { groupBy } from "../../core/group-by.js";
import { HOUR } from "../../core/time.js";

export const UNTRIED_HOURS = 6;

/** The log's lines about one currency on one board, oldest first. */
type BoardLog = readonly Row<"passes">[];

/** By board: the currencies that its newest pass skipped, and that it has not tried for six hours. */
export function starvedCurrencies(log: BoardLog, now: number): Record<string, string[]> {
  const starved = [...groupBy(log, (entry) => entry.source)].map(([board, entries]): [string, string[]] => {
    const newest = entries.at(-1)!.time;
    const isStarved = (lines: BoardLog): boolean => {
      const tried = lines.findLast((line) => line.outcome !== "skipped");
      const since = (tried ?? lines[0]!).time;
      const skipped = lines.at(-1)!.time === newest && tried?.time !== newest;
      return skipped && tried?.outcome !== "unlisted" && now - since >= UNTRIED_HOURS * HOUR;
    };
    const waiting = [...groupBy(entries, (entry) => entry.currency!)].filter(([, lines]) => isStarved(lines));
    return [board, waiting.map(([currency]) => currency).sort()];
  });
  return Object.fromEntries(starved.filter(([, currencies]) => currencies.length > 0));
}

/** The configured currencies that no pass of the last six hours had on its list, for any board. */
export function unaskedCurrencies(log: BoardLog, now: number, listed: readonly string[]): string[] {
  const isRecent = ({ time }: Row<"passes">): boolean => now - time < UNTRIED_HOURS * HOUR;
  if (log.every(isRecent) || !log.some(isRecent)) return [];
  // A currency that a board does not list is asked for only once a day.
  const asked = new Set(
    log.filter((line) => isRecent(line) || line.outcome === "unlisted").map((line) => line.currency),
  );
  return listed.filter((currency) => !asked.has(currency));
}
