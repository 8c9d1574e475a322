import type { Archive, ReadFilter } from "../archive/archive.js";
import { slotLabel } from "../archive/layout.js";
import { anchorOfSlot } from "../archive/rebases.js";
import type { Row } from "../archive/stored-tables.js";
import { groupBy } from "../group-by.js";
import { ANCHOR_MAX_AGE } from "../methods/amount.js";
import { addDays, DAY, dayOf, dayStart, SLOT } from "../time.js";

/** Tracks the latest anchor of each currency on one venue. Give it slots in order. */
export class Anchors {
  private readonly latest = new Map<string, { time: number; value: number }>();

  /** Notes the anchor of one currency's rows of one slot. An older slot never replaces a newer. */
  note(rows: readonly Row<"quotes">[]): void {
    const value = anchorOfSlot(rows);
    if (value === null) return;
    const { currency, time } = rows[0]!;
    if (time >= (this.latest.get(currency)?.time ?? time)) this.latest.set(currency, { time, value });
  }

  /** The anchor for a slot later than those noted, if there is one at most 24 hours old. */
  before(currency: string, slot: number): number | null {
    const latest = this.latest.get(currency);
    return latest && slot - latest.time <= ANCHOR_MAX_AGE ? latest.value : null;
  }

  /** Reads back from `slot` until every currency has an anchor or 24 hours are used up. */
  static stored(archive: Archive, venue: string, currencies: Iterable<string>, slot: number): Anchors {
    const anchors = new Anchors();
    const wanted = new Set(currencies);
    wanted.delete("USD");
    // A whole day is never in memory: an open one is read a slot at a time, and a sealed one a few currencies at a time.
    const take = (day: string, filter: ReadFilter): void => {
      const earlier = archive.read("quotes", day, filter).filter((row) => row.venue === venue && row.time < slot);
      for (const group of groupBy(earlier, (row) => row.currency + row.time).values()) anchors.note(group);
      for (const currency of wanted) if (anchors.before(currency, slot) !== null) wanted.delete(currency);
    };
    for (const day of [dayOf(slot), addDays(dayOf(slot), -1)]) {
      const labels = new Set(archive.files(day, "quotes").map((file) => file.slot));
      if (labels.has(undefined)) {
        const left = [...wanted].sort();
        while (left.length > 0) take(day, { currencies: new Set(left.splice(0, 12)) });
        continue;
      }
      for (let time = dayStart(day) + DAY - SLOT; time >= dayStart(day) && wanted.size > 0; time -= SLOT) {
        const inReach = time < slot && slot - time <= ANCHOR_MAX_AGE;
        if (inReach && labels.has(slotLabel(time))) take(day, { currencies: wanted, slot: time });
      }
    }
    return anchors;
  }
}
