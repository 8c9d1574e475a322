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
 * Adds to an archive what another folder holds, such as the files that a push did not deliver. Days merge by the row,
 * which keeps each key once whatever either side has sealed; the archive's own row wins a tie. A ledger's files never
 * conflict, so they are copied, and the format follows them. Running it again adds nothing.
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
