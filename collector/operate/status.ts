import { accuracyWarnings } from "../../core/accuracy/watch.js";
import type { Archive } from "../../core/archive/archive.js";
import { CURRENCIES } from "../../core/currencies/currencies.js";
import { chosenPublishers } from "../../core/currencies/publishers.js";
import type { Settings } from "../../core/settings.js";
import { type PublisherHealth, publisherHealth } from "../collect/series-health.js";
import { assessHealth, type Health, percent, type Share } from "./health.js";
import { UNTRIED_HOURS } from "./untried.js";

export interface StatusReport extends Health {
  publishers: PublisherHealth[];
  /** What a maintainer should look into, though the collector does its job. Unlike a problem, it fails no run. */
  warnings: string[];
}

export function statusReport(archive: Archive, now: number, settings: Settings): StatusReport {
  const health = assessHealth(archive, now, settings.health, settings.currencies ?? CURRENCIES);
  const publishers = publisherHealth(archive, now, chosenPublishers(settings.series, settings.currencies));
  const warnings = [...publishers.flatMap(({ warning }) => warning ?? []), ...accuracyWarnings(archive, now)];
  if (health.unasked.length > 0) {
    warnings.push(`No pass of the last ${UNTRIED_HOURS} hours had ${health.unasked.join(", ")} on its list.`);
  }
  return { ...health, publishers, warnings };
}

export function describeStatus(report: StatusReport): string {
  const share = (value: Share): string => `${value.collected} of ${value.expected} (${percent(value)})`;
  const asked = report.publishers.filter(({ asked }) => asked);
  const lines = [
    ["Newest ad", report.newest ? `${report.newest}, ${report.ageHours} hours ago` : "none"],
    ["Official rates", report.official ? `dated ${report.official}` : "none in force"],
    ["Slots in 24 h", share(report.slots)],
    ["  with a spot leg", share(report.spot)],
    ["Currencies", share(report.currencies)],
    ...Object.entries(report.boards).map(([board, value]) => [`  ${board}`, share(value)]),
    ["Other series", asked.length ? "" : "none asked for"],
    ...asked.map(({ source, asked, cause }) => [`  ${source}`, `${cause ? "failed" : "answered"} at ${asked}`]),
    ["Failures", report.failures.length ? "" : "none"],
    ...report.failures.map(({ source, count, example }) => [`  ${source}`, `${count} × ${example}`]),
  ];
  return lines.map(([label, value]) => `${label!.padEnd(19)}${value}`.trimEnd()).join("\n");
}
