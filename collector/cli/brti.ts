import type { Command } from "commander";
import { UserError } from "../../core/errors.js";
import { BRTI_CAP, type BrtiOptions, brtiOfBook } from "../../core/methods/brti.js";
import { significant } from "../../core/methods/numbers.js";
import { consolidate, type OrderBook } from "../../core/methods/order-book.js";
import { readOrderBook } from "../calculators/read-order-book.js";
import type { MarketOptions } from "../calculators/spot-files.js";
import { addFileOptions } from "./file-options.js";
import { examples, positiveNumber } from "./options.js";
import { addMarketOptions, printWarning } from "./spot-options.js";

export default function brti(command: Command): void {
  command
    .argument("<files...>", "one venue's book each: its JSON reply, or a table of side,price,size")
    .option("--cap <size>", "the most size that one price may carry; use 1000000 for USDT", positiveNumber, BRTI_CAP);
  examples(addFileOptions(addMarketOptions(command)), "kraken.json bitstamp.json", "usdt-book.csv --cap 1000000");
  command.action(async (paths: string[], options: MarketOptions & BrtiOptions) => {
    const books = new Map<string, OrderBook>();
    for (const path of paths) {
      if (books.has(path)) printWarning(`${path} is named twice, and counts once.`);
      else books.set(path, await readOrderBook(path, options, printWarning));
    }
    const { book, venues, leftOut } = consolidate(Object.fromEntries(books));
    const faults = [...leftOut].map(([path, reason]) => `${path}: ${reason}.`);
    if (venues.length === 0) throw new UserError(faults.join("\n"));
    for (const fault of faults) printWarning(`left out ${fault}`);
    const index = brtiOfBook(book, options);
    if (!index)
      throw new UserError("the books cross each other so far that one side is used up. Are they of one market?");
    const numbers = { value: significant(index.value), depth: significant(index.depth) };
    console.log(JSON.stringify({ ...numbers, venues, left_out: Object.fromEntries(leftOut) }, null, 2));
  });
}
