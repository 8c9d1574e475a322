import { SCHEMAS } from "../../../core/archive/stored-tables.js";
import { SIMULATED_WARNING } from "../../../core/export/metadata/about.js";
import { seriesNotice } from "../../../core/export/metadata/series-notice.js";
import { groupBy } from "../../../core/group-by.js";
import { currencyPath } from "../../shared/api-paths.js";
import type { Site } from "../../shared/model/site.js";
import type { SiteFile } from "../cache/entry.js";
import type { Output } from "../cache/output.js";
import type { ApiSources } from "../model/sources.js";
import { apiCsv } from "./api-tables.js";

/** Other publishers' series for each currency that has any, with the notices that their licences ask for. */
export function writeOtherSeries(output: Output, { simulated }: Site, { others, kept }: ApiSources): void {
  kept.files(output, "series-tables", others.key, function* (): Generator<SiteFile> {
    for (const currency of others.currencies) {
      const rows = others.rows(currency);
      const publishers = groupBy(rows, (row) => `${row.publisher}\0${row.license}`).values();
      const notices = Array.from(publishers, (own) => seriesNotice("series.csv holds", own).text);
      if (simulated) notices.unshift(`${SIMULATED_WARNING}\n`);
      yield [currencyPath(currency, "series.csv"), apiCsv(SCHEMAS.series, rows, simulated)];
      yield [currencyPath(currency, "series-notice.txt"), notices.join("\n")];
    }
  });
}
