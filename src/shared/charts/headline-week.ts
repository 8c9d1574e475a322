import { openingSize } from "../../../core/answers/snapshot.js";
import { SLOT } from "../../../core/time.js";
import type { RateHistory } from "../chart-data/load.js";
import { rangeSpan } from "../chart-data/ranges.js";
import type { CountryRates } from "../model/country.js";

/** The leading board's last week, as its page opens. */
export function headlineWeek({ boards, week }: CountryRates): {
  size: number | null;
  history: RateHistory;
} {
  const board = boards[0]!;
  const size = openingSize(board.latest.spot);
  const span = rangeSpan("week", board.first, board.time);
  return { size, history: { points: week.filter(({ time }) => time >= span[0]), implied: [], step: SLOT, span } };
}
