import type { Archive } from "../archive/archive.js";
import { anchorOfSlot } from "../archive/rebases.js";
import type { Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import { isUnitMismatch } from "../methods/rate.js";
import { mayBeInOtherUnits, partedInUnits, type RatePair } from "../methods/unit.js";
import { addDays, daysBetween } from "../time.js";
import type { OfficialRates } from "./official.js";
import { boardKey, slotsOf } from "./slots.js";

/**
 * A change of unit is looked for this many days back. With an official rate's greatest age, that makes
 * OFFICIAL_LOOKBACK_DAYS.
 */
const STEP_DAYS = 14;

type Board = Pick<Row<"quotes">, "currency" | "venue">;

/** Detects, for one day, that a board or its official rate has changed its unit and the other has not. */
export class UnitSteps {
  private readonly earliest = new Map<string, { mid: number; official?: number } | null>();

  constructor(
    private readonly archive: Archive,
    private readonly officials: OfficialRates,
    private readonly day: string,
  ) {}

  /**
   * Whether the two are now in different units. The archive is read only for the few boards far from their official
   * rate.
   */
  parted(board: Board, now: RatePair): boolean {
    if (!mayBeInOtherUnits(now) || isUnitMismatch(now.mid, now.official)) return false;
    const first = cached(this.earliest, boardKey(board), () => this.firstPair(board));
    return !!first && partedInUnits({ mid: first.mid, official: first.official ?? now.official }, now);
  }

  /** The board's first USDT mid in the days that are remembered, and the official rate then. */
  private firstPair({ currency, venue }: Board): { mid: number; official?: number } | null {
    const currencies = new Set([currency]);
    for (const day of daysBetween(addDays(this.day, -STEP_DAYS), this.day)) {
      for (const slot of slotsOf(this.archive.read("quotes", day, { currencies }))) {
        const mid = slot[0]!.venue === venue ? anchorOfSlot(slot) : null;
        if (mid) return { mid, official: this.officials.on(day).get(currency)?.rate };
      }
    }
    return null;
  }
}
