import { SLOT } from "../../../core/time.js";
import type { RateHistory } from "../chart-data/load.js";
import { rangeSpan } from "../chart-data/ranges.js";
import { pointOfSize } from "../chart-data/unpack.js";
import type { CountryRates } from "../model/country.js";
import { openingSize } from "../text/describe.js";

/** The leading board's last week, as its page opens. */
export function headlineWeek({ boards, week, referenceWeek }: CountryRates): {
  size: number | null;
  history: RateHistory;
} {
  const board = boards[0]!;
  const size = openingSize(board);
  const span = rangeSpan("week", board.first, board.time);
  const points = size === null ? referenceWeek : week.filter((row) => row.size_usd === size).map(pointOfSize);
  return { size, history: { points: points.filter(({ time }) => time >= span[0]), implied: [], step: SLOT, span } };
}
