import { type BoardDay, type BoardReading, boardDays, readingsOf } from "../../../core/answers/board-days.js";
import type { Archive } from "../../../core/archive/archive.js";
import { type DerivedDay, deriveDays } from "../../../core/rates/derive.js";
import { FirstOfficials } from "../../../core/rates/first-officials.js";
import { addDays } from "../../../core/time.js";

type KeepReadings = (day: string, make: () => BoardReading[]) => BoardReading[];

/**
 * Returns a function that summarises each board's day for the signal rules. Call it with days in order. A summary needs
 * the readings of the day before, which are derived if that day was skipped. `keep` may cache a day's readings, so that
 * a rebuild after one slot need not derive yesterday again.
 */
export function boardDayMaker(archive: Archive, keep: KeepReadings): (day: DerivedDay<"spot">) => BoardDay[] {
  const officials = new FirstOfficials(archive);
  let last: { day: string; readings: BoardReading[] } | undefined;
  const derive = (day: string): BoardReading[] =>
    [...deriveDays(archive, { from: day, to: day }, ["spot"])].flatMap(({ rates, depth }) =>
      readingsOf(rates.spot, depth),
    );
  return ({ day, rates, depth }) => {
    const eve = addDays(day, -1);
    const before = last?.day === eve ? last.readings : keep(eve, () => derive(eve));
    last = { day, readings: keep(day, () => readingsOf(rates.spot, depth)) };
    return boardDays(last.readings, before, (currency, start) => officials.atClose(currency, start));
  };
}
