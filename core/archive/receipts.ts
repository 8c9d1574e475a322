import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Disk } from "./disk.js";

// Each file of a ledger has a receipt: an empty file that repeats its name in another folder.
//
//   data/receipts/official-2026-12/2026-12-23_2026-12-20_2026-12-22_fetch-1a2b3c4d5e6f7a8b.csv.receipt
//
// A receipt does for a ledger what SHA256SUMS does for a sealed day: it tells a lost file from one that never was. One
// list of all the files would conflict in git whenever a maintainer and a collector both wrote.

export const RECEIPTS = "receipts";
const ENDING = ".receipt";

interface Place {
  folder: string;
  name: string;
}

export function receiptOf({ folder, name }: Place): Place {
  return { folder: `${RECEIPTS}/${folder.replace("/", "-")}`, name: name + ENDING };
}

/** The location of each of a table's ledger files that has a receipt. */
export function receipted(disk: Disk, table: string): Place[] {
  return disk
    .folders((top) => top === RECEIPTS)
    .filter((folder) => folder.startsWith(`${RECEIPTS}/${table}-`))
    .flatMap((folder) =>
      disk.names(folder).map((name) => ({ folder: `${table}/${folder.slice(-7)}`, name: name.replace(ENDING, "") })),
    );
}

/** Removes a ledger file. The receipt is removed first, so that the file never counts as lost. */
export function removeWithReceipt(disk: Disk, file: Place): void {
  for (const { folder, name } of [receiptOf(file), file]) {
    disk.fetch([folder]);
    rmSync(join(disk.root, folder, name), { force: true });
  }
}
