import { createReadStream, rmSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import type { VersionFile } from "../../core/export/metadata/versions.js";
import { groupBy } from "../../core/group-by.js";
import type { Draft } from "./draft.js";
import { writeDigested } from "./table-file.js";
import { segmentPath } from "./year-files.js";
import type { ReleaseYear } from "./years.js";

/** With more groups, twenty years of bundles would not fit in GitHub's limit of 1,000 files a release. */
const MAX_GROUPS = 16;

interface Bundle {
  file: VersionFile;
  group: number;
  segments: { path: string; bytes: number }[];
}

/**
 * Parks finished years' CSV segments in the draft release until they are joined, to save disk space. The CSV files fall
 * into as many groups as there are years, so one group's segments of all years take about the room of one year's.
 */
export class SpilledSegments {
  private bundles: Bundle[] = [];
  private readonly groups: number;

  constructor(
    private readonly folder: string,
    private readonly draft: Draft,
    years: number,
  ) {
    this.groups = Math.min(years, MAX_GROUPS);
  }

  groupOf(name: string): number {
    return crc32(name) % this.groups;
  }

  async spill(year: string, { csv }: ReleaseYear): Promise<void> {
    for (const [group, names] of groupBy(Object.keys(csv), (name) => this.groupOf(name))) {
      const segments = names.map((name) => ({ path: segmentPath(this.folder, name, year), bytes: csv[name]!.bytes }));
      async function* chunks(): AsyncGenerator<Buffer> {
        for (const { path } of segments) {
          yield* createReadStream(path);
          rmSync(path);
        }
      }
      const name = `unjoined-${year}-${group}.part`;
      const file = { name, ...(await writeDigested(join(this.folder, name), chunks())) };
      await this.draft.spill(file, join(this.folder, name));
      this.bundles.push({ file, group, segments });
    }
  }

  /** Brings back the segments of one CSV file, and with them those of its group. */
  async restore(name: string): Promise<void> {
    const wanted = this.bundles.filter(({ group }) => group === this.groupOf(name));
    this.bundles = this.bundles.filter((bundle) => !wanted.includes(bundle));
    for (const { file, segments } of wanted) {
      const bundle = join(this.folder, file.name);
      await this.draft.restore(file, bundle);
      let start = 0;
      for (const { path, bytes } of segments) {
        await writeDigested(path, createReadStream(bundle, { start, end: start + bytes - 1 }));
        start += bytes;
      }
      rmSync(bundle);
    }
  }
}
