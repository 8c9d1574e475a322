import { join } from "node:path";
import type { Archive } from "../../core/archive/archive.js";
import { type Correction, correctionsThrough } from "../../core/archive/corrections.js";
import { sha256 } from "../../core/archive/layout.js";
import { type Row, SCHEMAS } from "../../core/archive/stored-tables.js";
import { PUBLISHER_KEYS, PUBLISHERS } from "../../core/currencies/publishers.js";
import { licenceOf } from "../../core/export/metadata/publisher.js";
import { seriesNotice } from "../../core/export/metadata/series-notice.js";
import type { TableHashes } from "../../core/export/metadata/versions.js";
import { groupBy } from "../../core/group-by.js";
import { toCsv } from "../../core/tables/csv.js";
import { encode } from "../../core/tables/formats.js";
import { parquetEncoder } from "../../core/tables/parquet.js";
import { gzipEnds } from "./gzip.js";
import { refuseSimulated } from "./observations.js";
import type { WrittenFile } from "./release-tables.js";
import { writeDigested } from "./table-file.js";

/** The tables that are not cut by year: other publishers' series, and the corrections. */
export interface LedgerTables {
  series: Row<"series">[];
  /** The corrections in force that affect the release's days. One that was undone is not listed. */
  corrections: Correction[];
}

export function readLedgers(archive: Archive, through: string): LedgerTables {
  const series = archive.series({ to: through });
  refuseSimulated("series", series.find((row) => row.origin === "replay")?.date ?? through, series);
  return {
    series,
    corrections: correctionsThrough(archive.corrections(), through),
  };
}

/** A table with no rows is left out, so that the hash of an archive from before these tables stays as it was. */
export function ledgerHashes(ledgers: LedgerTables): TableHashes {
  const filled = (["corrections", "series"] as const).filter((name) => ledgers[name].length > 0);
  return Object.fromEntries(
    filled.map((name) => [name, { rows: ledgers[name].length, sha256: sha256(toCsv(SCHEMAS[name], ledgers[name])) }]),
  );
}

/** The base name of a series' files. An imported series' publisher may be any text, so its name ends in a hash. */
function stemOf({ publisher, license }: Row<"series">): string {
  const key = PUBLISHER_KEYS.find(
    (each) => PUBLISHERS[each].name === publisher && PUBLISHERS[each].license === license,
  );
  const words =
    publisher
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.slice(0, 4) ?? [];
  return `series-${key ?? [...words.map((word) => word.slice(0, 20)), sha256(`${publisher}\0${license}`).slice(0, 8)].join("-")}`;
}

/** Writes the corrections, and for each publisher and licence its rows and its notice. */
export async function writeLedgers(folder: string, { series, corrections }: LedgerTables): Promise<WrittenFile[]> {
  const files: WrittenFile[] = [];
  const add = async (
    file: Omit<WrittenFile, "bytes" | "sha256">,
    chunks: Iterable<string | Uint8Array>,
  ): Promise<void> => {
    files.push({ ...file, ...(await writeDigested(join(folder, file.path), chunks)) });
  };
  const schema = SCHEMAS.corrections;
  await add({ path: "corrections.csv.gz", schema, rows: corrections.length }, gzipEnds(toCsv(schema, corrections), []));
  for (const rows of groupBy(series, (row) => `${row.publisher}\0${row.license}`).values()) {
    const stem = stemOf(rows[0]!);
    const { text, source } = seriesNotice(`${stem}.csv.gz and ${stem}.parquet hold`, rows);
    const { license } = rows[0]!;
    const foreign = { source, licence: license ? licenceOf(license) : null };
    const table = { schema: SCHEMAS.series, rows: rows.length, foreign };
    await add({ path: `${stem}.csv.gz`, ...table }, gzipEnds(toCsv(table.schema, rows), []));
    await add({ path: `${stem}.parquet`, ...table }, encode(parquetEncoder(table.schema), [rows]));
    await add(
      { path: `${stem}.LICENSE.txt`, description: "The licence, notice and credit of these series.", foreign },
      [text],
    );
  }
  return files;
}
