import { PUBLISHERS, type PublisherKey } from "../../../core/currencies/publishers.js";
import { dayOf } from "../../../core/time.js";
import type { Probe } from "../http.js";
import { readPublisher } from "./checked.js";

/** For `doctor`: one request to each publisher, which fails wherever a pass would log a failure. */
export function seriesProbes(publishers: readonly PublisherKey[], now: number): Probe[] {
  const today = dayOf(now);
  return publishers.map((key) => ({
    source: key,
    what: `${PUBLISHERS[key].currency} series`,
    async run(client) {
      const { days, failure } = await readPublisher(client, key, today);
      if (failure) throw failure;
      const dates = [...new Set(days.map(({ date }) => date))].filter((date) => date <= today).sort();
      return `${dates.length} days, from ${dates[0]} to ${dates.at(-1)}`;
    },
  }));
}
