import { append } from "./append.js";
import { Archive } from "./archive.js";
import { checkFormat } from "./format.js";
import { LEDGER_TABLES } from "./ledger.js";
import { type Batch, TABLE_NAMES } from "./stored-tables.js";
import { write } from "./writer.js";

function* storedDays(archive: Archive): Generator<Batch> {
  for (const day of archive.days()) {
    yield Object.fromEntries(TABLE_NAMES.map((table) => [table, archive.stored(table, day)]));
  }
}

/**
 * Adds another archive's rows to this one, such as those that a failed push did not deliver. Days are merged row by
 * row, so each key stays once whatever either side has sealed, and `into` wins a tie. Ledger files never conflict, so
 * they are copied, and the format version is raised to match. Running it again adds nothing.
 */
export async function mergeArchive(into: Archive, fromFolder: string): Promise<void> {
  const from = new Archive(fromFolder).withFuture();
  await write(into, (writer) => {
    writer.needFormat(checkFormat(fromFolder));
    for (const table of LEDGER_TABLES) {
      const held = new Set(into.ledgers.files(table).flatMap(({ name, lost }) => (lost ? [] : name)));
      for (const file of from.ledgers.files(table).filter(({ name, lost }) => !lost && !held.has(name))) {
        writer.addFile({ file, bytes: from.disk.decode(file.folder, file, (bytes) => bytes) });
      }
    }
  });
  await append(into, storedDays(from));
}
