import { groupBy } from "../group-by.js";
import { toArrowFile } from "../tables/arrow.js";
import { ArrowFile } from "../tables/arrow-rows.js";
import type { AnyRow } from "../tables/schema.js";
import { fileSchema } from "./format.js";
import { isBookTable, PLAIN_QUOTES, SCHEMAS, type StoredTable } from "./stored-tables.js";

/** Schema metadata that lists the currencies in each record batch of a book's table, so a reader can skip the rest. */
const BATCH_INDEX = "parallel-fx.currencies";

/** A batch for each currency would cost a quarter more space, so whole currencies are packed up to this many rows. */
const BATCH_ROWS = 2500;
/** A row of depth or methods is about a third as wide as a quote, so a batch of the same size holds more. */
const NARROW_BATCH_ROWS = 3 * BATCH_ROWS;

/** A day's rows, given in key order, as an Arrow file. */
export function encodeSealed(table: StoredTable, rows: readonly AnyRow[], level?: number): Uint8Array {
  if (!isBookTable(table)) return toArrowFile(SCHEMAS[table], [rows], { level });
  const byCurrency = groupBy(rows, (row) => row.currency as string);
  const batches: { currencies: string[]; rows: AnyRow[] }[] = [];
  const full = table === "quotes" ? BATCH_ROWS : NARROW_BATCH_ROWS;
  for (const currency of [...byCurrency.keys()].sort()) {
    if ((batches.at(-1)?.rows.length ?? full) >= full) batches.push({ currencies: [], rows: [] });
    const batch = batches.at(-1)!;
    batch.currencies.push(currency);
    batch.rows = batch.rows.concat(
      ...groupBy(byCurrency.get(currency)!, (row) => `${row.venue} ${row.side} ${row.method}`).values(),
    );
  }
  const metadata = new Map([[BATCH_INDEX, JSON.stringify(batches.map((batch) => batch.currencies))]]);
  const groups = batches.map((batch) => batch.rows);
  return toArrowFile(fileSchema(table, rows), groups, { metadata, level });
}

/** Batches this small are freed by V8's young-generation collector. A whole day's rows would be copied twice first. */
const PART_ROWS = 500;

/** A sealed file's rows, in batches. Quotes come lazily, in batches of whole slots, oldest first. */
export function sealedParts(
  table: StoredTable,
  bytes: Uint8Array,
  currencies?: ReadonlySet<string>,
): Iterable<AnyRow[]> {
  const file = new ArrowFile(SCHEMAS[table], bytes, table === "quotes" ? PLAIN_QUOTES : undefined);
  const index: string[][] = JSON.parse(file.metadata.get(BATCH_INDEX) ?? "[]");
  const batches = Array.from({ length: file.batchCount }, (_, i) => i).filter(
    (i) => !(currencies && index[i]?.every((currency) => !currencies.has(currency))),
  );
  const only = currencies && { column: "currency", values: currencies };
  return table === "quotes" ? file.partsByTime(batches, PART_ROWS, only) : batches.map((i) => file.rows(i, only));
}

export function decodeSealed(table: StoredTable, bytes: Uint8Array, currencies?: ReadonlySet<string>): AnyRow[] {
  return ([] as AnyRow[]).concat(...sealedParts(table, bytes, currencies));
}
