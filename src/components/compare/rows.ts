import { DAY, dayOf, formatTime } from "../../../core/time.js";
import type { View } from "../common/browser/view.js";
import type { Comparison } from "./lines.js";
import { stepOf } from "./measures.js";

const COLUMNS = `date country currency venue fixing mean_spread official premium change flags range_low range_high grade
  premium_clear change_clear change_from publisher license`.split(/\s+/);
/** A half-hourly chart has a row for each slot, which repeats its day's `fixing` and `mean_spread`. */
const SLOT_COLUMNS = [...COLUMNS, "time", "mid", "spread"];

/** The columns that stay empty for another publisher's series, which has no range or grade. */
const UNGRADED = {
  spread: null,
  range_low: null,
  range_high: null,
  grade: null,
  premium_clear: null,
  change_clear: null,
};

/** The rates behind a comparison, for its CSV file. */
export function comparedRows({ lines, step, start }: Comparison): Pick<View, "columns" | "rows"> {
  const rows = lines.flatMap(({ currency, name, venue, other, rates, fixings, moves }) =>
    rates.map((rate) => {
      const move = moves.get(rate.time);
      const change = move && {
        change: move.change,
        change_clear: move.clear,
        change_from: (step === DAY ? dayOf : formatTime)(start!),
      };
      const row = {
        ...rate,
        ...change,
        ...(other && { ...UNGRADED, publisher: other.publisher, license: other.license }),
      };
      const day = fixings ? fixings.find(({ time }) => time === stepOf(row.time, DAY)) : row;
      return {
        ...row,
        date: dayOf(row.time),
        fixing: day?.mid,
        mean_spread: day?.spread,
        country: name,
        currency,
        venue,
      };
    }),
  );
  return { columns: step === DAY ? COLUMNS : SLOT_COLUMNS, rows };
}
