import { isFresh } from "../../../core/answers/fitness.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import { BOARD_NAMES } from "../../../core/currencies/venues.js";
import { groupBy } from "../../../core/group-by.js";
import type { Unpriced } from "../../shared/model/country.js";
import type { BoardSpan } from "../cache/summary.js";
import { placeOf } from "./places.js";

const NEVER = Number.NEGATIVE_INFINITY;

/** By board, the last slot in which it answered that it had no ad, or that it does not list the currency. */
function lastBlanks(spans: readonly BoardSpan[], passes: readonly Row<"passes">[]): Map<string, number> {
  const blanks = new Map(spans.filter((span) => span.last !== span.lastQuoted).map((span) => [span.venue, span.last]));
  for (const { source, outcome, time } of passes) {
    if (outcome === "empty" || outcome === "unlisted") blanks.set(source, Math.max(time, blanks.get(source) ?? NEVER));
  }
  return blanks;
}

/**
 * The currencies for which the boards answer that they have no ad. A failed request says nothing about a market, so
 * every board that is still asked must have given that answer since its last ad. `passes` are the last week's, oldest
 * first.
 */
export function unpricedOf(
  spans: readonly BoardSpan[],
  passes: readonly Row<"passes">[],
  hasPage: (currency: string) => boolean,
): Unpriced[] {
  const ofBoards = passes.filter(({ source }) => (BOARD_NAMES as readonly string[]).includes(source));
  const active = new Set(ofBoards.map(({ source }) => source));
  const [spansOf, passesOf] = [groupBy(spans, (span) => span.currency), groupBy(ofBoards, (pass) => pass.currency)];
  const currencies = [...new Set([...spansOf.keys(), ...passesOf.keys()])].filter((code) => code !== null).sort();
  return currencies.flatMap((currency) => {
    const [own, asked] = [spansOf.get(currency) ?? [], passesOf.get(currency) ?? []];
    const lastAds = new Map(own.map((span) => [span.venue, span.lastQuoted ?? NEVER]));
    const since = Math.max(...lastAds.values());
    const blanks = lastBlanks(own, asked);
    // A currency whose last ad is still fresh keeps its price.
    if (currency === "USD" || blanks.size === 0 || isFresh(since, Math.max(...blanks.values()))) return [];
    const boards = [...active].filter((venue) => lastAds.has(venue) || asked.some(({ source }) => source === venue));
    if (boards.some((venue) => (blanks.get(venue) ?? NEVER) <= (lastAds.get(venue) ?? NEVER))) return [];
    const askedFrom = Math.min(...own.map((span) => span.first), asked[0]?.time ?? Number.POSITIVE_INFINITY);
    return { place: placeOf(currency), since: since === NEVER ? null : since, askedFrom, hasPage: hasPage(currency) };
  });
}
