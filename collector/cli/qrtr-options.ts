import type { Command } from "commander";
import { zoneOf } from "../import/reader-zone.js";
import { QRTR_LAMBDA } from "../methods/qrtr.js";
import { instant, positiveNumber } from "./options.js";

// What the commands on users' spot files share.

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

export function addQrtrOptions(command: Command): Command {
  const decay = (text: string): number => (/^0(\.0*)?$/.test(text) ? 0 : positiveNumber(text));
  return command
    .option("--lambda <x>", "the decay, per second", decay, QRTR_LAMBDA)
    .option("--window <seconds>", "use only the trades of the last so many seconds (default: all)", positiveNumber);
}

/** A time from the command line, to be given the zone of `--timezone`, which counts where it names none itself. */
export type ZonedTime = (timezone?: string) => number;

export function zonedTime(text: string): ZonedTime {
  const time = instant(text);
  const isBare = !/:.*(Z|[+-]\d\d:?\d\d)$/i.test(text);
  return (timezone) => (timezone && isBare ? zoneOf(timezone)(time) : time);
}
