import { Archive } from "../../core/archive/archive.js";
import { TABLES } from "../../core/archive/stored-tables.js";
import { rangeOf } from "../../core/export/range.js";
import { readSignals } from "../../core/export/read-signals.js";
import { groupBy } from "../../core/group-by.js";
import { compareBy } from "../../core/tables/schema.js";
import { DAY, dayOf, HOUR } from "../../core/time.js";
import { tempDir } from "./cli.js";
import { at, sided } from "./rows.js";

export const START = at("2026-01-01T00:00:00Z");

/** The time of an hour of a day, both counted from 0. */
export const on = (day, hour = 0) => START + day * DAY + hour * HOUR;

/**
 * A made-up board, read every `hours`. `state(time)` gives a mid, or `{ mid, spread, ads: [bids, asks], ...fields }`,
 * or null for a missed slot.
 */
export function board(days, state, { hours = 4, ...common } = {}) {
  const batch = { quotes: [], depth: [] };
  for (let time = START; time < on(days); time += hours * HOUR) {
    const given = state(time);
    if (given === null) continue;
    const { mid = 10, spread = 0.004, ads, ...fields } = typeof given === "number" ? { mid: given } : given;
    const [bid, ask] = [-1, 1].map((sign) => Number((mid * (1 + (sign * spread) / 2)).toPrecision(10)));
    const quote = sided(bid, ask, { time, reference: mid, ...common, ...fields });
    batch.quotes.push(quote);
    const { currency, venue, origin } = quote;
    const top = { top_advertisers: null, top_stock: null, largest_order: null, shared_method: null };
    for (const [i, count] of (ads ?? []).entries()) {
      batch.depth.push({
        time,
        currency,
        venue,
        side: i ? "ask" : "bid",
        ads: count,
        top_ads: Math.min(count, 20),
        ...top,
        origin,
      });
    }
  }
  return batch;
}

export function joined(...batches) {
  return Object.fromEntries(
    ["quotes", "depth", "levels", "official"].map((table) => [table, batches.flatMap((batch) => batch[table] ?? [])]),
  );
}

/** An archive that holds a batch in memory, since writing weeks of slots is slow. */
export class MemoryArchive extends Archive {
  constructor(batch) {
    super(tempDir());
    const byDay = (table, rows) =>
      groupBy(rows.toSorted(compareBy(TABLES[table].key)), (row) => row.date ?? dayOf(row.time));
    this.tables = Object.fromEntries(Object.entries(batch).map(([table, rows]) => [table, byDay(table, rows)]));
  }

  days(table) {
    const tables = table ? [this.tables[table]] : Object.values(this.tables);
    return [...new Set(tables.flatMap((days) => [...days.keys()]))].sort();
  }

  read(table, day, { currencies } = {}) {
    return (this.tables[table]?.get(day) ?? []).filter(({ currency }) => currencies?.has(currency) ?? true);
  }

  asOf() {
    return this;
  }
}

export const signalsIn = (archive, from, to, filter = {}) =>
  readSignals(archive, { ...rangeOf(from, to), now: on(400), dollarLeg: "spot", ...filter });

/** The signals of an archive that holds these batches. */
export const signalsOf = (...batches) => signalsIn(new MemoryArchive(joined(...batches)));
