import { listedSignal, type SignalList } from "../../../core/answers/signal-list.js";
import { SIGNALS, type Signal } from "../../../core/answers/signals.js";
import { DAY, formatTime } from "../../../core/time.js";
import { API } from "../../shared/api-paths.js";
import type { Site, SiteModel } from "../../shared/model/site.js";
import type { Output } from "../cache/output.js";
import { apiCsv } from "./api-tables.js";
import { FEED_DAYS, signalsFeed } from "./feed.js";
import { preamble } from "./json.js";

function signalList(site: Site, signals: readonly Signal[]): SignalList {
  const since = (site.latest ?? 0) - FEED_DAYS * DAY;
  return {
    ...preamble(site),
    time: site.latest === null ? null : formatTime(site.latest),
    since: site.latest === null ? null : formatTime(since),
    signals: signals.filter(({ time }) => time >= since).map(listedSignal),
  };
}

export function writeSignals(output: Output, site: Site, model: Pick<SiteModel, "signals" | "countries">): void {
  output.write(`${API}signals.csv`, apiCsv(SIGNALS, model.signals, site.simulated));
  output.json(`${API}signals.json`, signalList(site, model.signals));
  output.write(`${API}signals.xml`, signalsFeed(site, model));
}
