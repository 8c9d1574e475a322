import type { Archive } from "../archive/archive.js";
import { anchorOfSlot } from "../archive/rebases.js";
import type { Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import { isUnitMismatch } from "../methods/rate.js";
import { mayBeInOtherUnits, partedInUnits, type RatePair } from "../methods/unit.js";
import { addDays, daysBetween } from "../time.js";
import type { OfficialRates } from "./official.js";
import { boardKey, slotsOf } from "./slots.js";

/** How many days a step is remembered. With the age of an official rate, that is OFFICIAL_LOOKBACK_DAYS. */
const STEP_DAYS = 14;

type Board = Pick<Row<"quotes">, "currency" | "venue">;

/** Tells, on one day, where a board or its official rate has changed its unit without the other. */
export class UnitSteps {
  private readonly earliest = new Map<string, { mid: number; official?: number } | null>();

  constructor(
    private readonly archive: Archive,
    private readonly officials: OfficialRates,
    private readonly day: string,
  ) {}

  /** The archive is read only for the few boards that stand far from their official rate. */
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
