import type { Archive } from "../../../core/archive/archive.js";
import { sha256 } from "../../../core/archive/layout.js";
import { LOOKBACK_DAYS, OFFICIAL_LOOKAHEAD_DAYS, OFFICIAL_LOOKBACK_DAYS } from "../../../core/rates/derive.js";
import { addDays, DAY, dayStart, daysBetween, slotOf } from "../../../core/time.js";

/** The first and the last UTC day, both included. */
export interface DaySpan {
  from: string;
  to: string;
}

/** How many days before a day can affect its rates. */
const REACH_DAYS = Math.max(LOOKBACK_DAYS, OFFICIAL_LOOKBACK_DAYS);

/** Tells, from file names alone, whether what is derived for some days may have changed. */
export class DayKeys {
  /** Each day's fingerprint, by its start. An empty day is left out, so that a longer archive changes no earlier key. */
  private readonly all = new Map<number, string>();
  private readonly official = new Map<number, string>();

  constructor(
    archive: Archive,
    private readonly now: number,
  ) {
    const stored = archive.days();
    if (stored.length === 0) return;
    const nothing = archive.fingerprint([]);
    // An imported official rate can lie on a day that has no folder.
    for (const day of daysBetween(addDays(stored[0]!, -REACH_DAYS), addDays(stored.at(-1)!, OFFICIAL_LOOKAHEAD_DAYS))) {
      const fingerprint = archive.fingerprint([day]);
      if (fingerprint === nothing) continue;
      this.all.set(dayStart(day), fingerprint);
      this.official.set(dayStart(day), archive.officialFingerprint(day));
    }
  }

  /**
   * The cache key of a span of days. It covers their files and those of the days that they depend on. It also includes
   * the current slot until the span has ended, because `provisional` depends on the clock.
   */
  of({ from, to }: DaySpan): string {
    const last = dayStart(to);
    const inputs = [from, to, Math.min(slotOf(this.now), last + DAY)];
    for (let day = dayStart(from) - REACH_DAYS * DAY; day <= last; day += DAY) inputs.push(this.all.get(day) ?? "");
    // A later official rate can confirm an earlier jump.
    for (let days = 1; days <= OFFICIAL_LOOKAHEAD_DAYS; days++) inputs.push(this.official.get(last + days * DAY) ?? "");
    return sha256(inputs.join());
  }
}
