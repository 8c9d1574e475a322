import { type Command, InvalidArgumentError } from "commander";
import { QRTR_LAMBDA } from "../../core/methods/qrtr.js";
import { positiveNumber } from "./options.js";

// What `qrtr`, `qcrr`, `brti` and `vwap` share.

export function printWarning(message: string, label: string = "warning"): void {
  console.error(`${label}: ${message}`);
}

function decay(text: string): number {
  if (text.trim() && Number(text) >= 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError("Expected a number of 0 or more.");
}

export function addQrtrOptions(command: Command): Command {
  return command
    .option("--lambda <x>", "the decay, per second", decay, QRTR_LAMBDA)
    .option("--window <seconds>", "use only the trades of the last so many seconds (default: all)", positiveNumber);
}

/** Adds the flags for files of trades and order books, each of which must hold one market. */
export function addMarketOptions(command: Command): Command {
  return command
    .option("--pair <pair>", "the pair to keep, such as BTC/EUR, where the file has several")
    .option("--venue <name>", "the venue to keep, where the file has several")
    .option("--signed-sizes", "a size's sign is its side: negative is a sale or an ask");
}
