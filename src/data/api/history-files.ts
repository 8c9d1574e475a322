import { EXPORT_TABLES } from "../../../core/export/export-tables.js";
import { P2P_DAILY, P2P_MONTHLY } from "../../../core/export/p2p-tables.js";
import { dailyPanel, monthlyPanel } from "../../../core/export/panels.js";
import { workbook } from "../../../core/export/workbook.js";
import { DAILY, MONTHLY, PANEL_DAILY, PANEL_MONTHLY } from "../../../core/rates/derived-tables.js";
import { monthlyRows } from "../../../core/rates/monthly.js";
import type { AnyRow, TableSchema } from "../../../core/tables/schema.js";
import { addDays, DAY, dayOf, SLOT } from "../../../core/time.js";
import { API, currencyPath } from "../../shared/api-paths.js";
import type { Site } from "../../shared/model/site.js";
import type { SiteFile } from "../cache/entry.js";
import type { DaySpan } from "../cache/keys.js";
import type { Output } from "../cache/output.js";
import type { ApiSources } from "../model/sources.js";
import { apiCsv, apiLines, apiParquet, joinedCsv, labelled, labelledRows, plainArrow } from "./api-tables.js";
import { FIXINGS } from "./files.js";

// The API's tables that cover all time. Closed days and months come from the cache, and only the open ones are computed
// again.

/**
 * While all boards together have at most this many days, the Parquet, Arrow and Excel files are made with every slot.
 */
const FEW_BOARD_DAYS = 1000;

function siteWorkbook(
  schema: TableSchema,
  rows: readonly AnyRow[],
  { baseUrl, simulated }: Site,
  { publisher }: ApiSources,
  through: string | undefined,
): Promise<Uint8Array> {
  const credit = { publisher, through, url: baseUrl && `${baseUrl}data`, simulated };
  return workbook(labelled(schema, simulated), labelledRows(rows, simulated), credit);
}

/** Writes the CSV files that have rows for each day, by joining each period's cached lines. */
export function writeDailyTables(output: Output, { simulated }: Site, { history, kept }: ApiSources): void {
  const tables: [TableSchema, (span: DaySpan) => AnyRow[]][] = [
    [PANEL_DAILY, (span) => dailyPanel(history.fixings("spot", span))],
    [P2P_DAILY, (span) => history.fixings("p2p", span)],
    [EXPORT_TABLES.benchmarks, (span) => history.benchmarkDays(span)],
  ];
  const periods = history.periods.map((period) =>
    kept.value(`lines-${period.name}`, history.keyOf(period), () =>
      tables.map(([schema, rowsOf]) => apiLines(schema, rowsOf(period), simulated)),
    ),
  );
  for (const [i, [schema]] of tables.entries()) {
    const lines = periods.map((period) => period[i]!);
    output.write(`${API}${schema.name}.csv`, joinedCsv(schema, lines, simulated));
  }
}

export async function writeMonthlyTables(output: Output, site: Site, sources: ApiSources): Promise<void> {
  const { history, kept, now } = sources;
  const months = history.months.map((month) =>
    kept.value(`monthly-${month.name}`, history.keyOf(month), () => {
      const spot = monthlyRows(history.fixings("spot", month), now);
      return { spot, panel: monthlyPanel(spot), p2p: monthlyRows(history.fixings("p2p", month), now) };
    }),
  );
  const all = (name: keyof (typeof months)[number]): AnyRow[] => months.flatMap<AnyRow>((month) => month[name]);
  for (const [schema, rows] of [
    [MONTHLY, all("spot")],
    [PANEL_MONTHLY, all("panel")],
  ] as const) {
    output.write(`${API}${schema.name}.csv`, apiCsv(schema, rows, site.simulated));
    output.write(`${API}${schema.name}.parquet`, apiParquet(schema, [rows], site.simulated));
  }
  output.write(`${API}${P2P_MONTHLY.name}.csv`, apiCsv(P2P_MONTHLY, all("p2p"), site.simulated));
  const through = site.latest === null ? undefined : dayOf(site.latest);
  output.write(
    `${API}${PANEL_MONTHLY.name}.xlsx`,
    await siteWorkbook(PANEL_MONTHLY, all("panel"), site, sources, through),
  );
}

/**
 * The days that those files cover. A long history stops at the last complete day, so that its files change only once a
 * day.
 */
function wholeDays({ latest }: Site, { history, now }: ApiSources): DaySpan {
  const { spans } = history.summary;
  const boardDays = spans.reduce((sum, { first, last }) => sum + (last - first) / DAY, 0);
  const to = boardDays > FEW_BOARD_DAYS ? addDays(dayOf(latest! + SLOT), -1) : dayOf(latest ?? now);
  return { from: history.span?.from ?? to, to };
}

/** Writes the daily Parquet, Arrow and Excel files, which cannot be made by joining cached parts. */
export function writeDailyBinaries(
  output: Output,
  site: Site,
  currencies: readonly string[],
  sources: ApiSources,
): Promise<void> {
  const { history, kept, publisher } = sources;
  const span = wholeDays(site, sources);
  function* panel(): Generator<AnyRow[]> {
    for (const month of history.months) {
      yield dailyPanel(history.fixings("spot", month).filter(({ date }) => date <= span.to));
    }
  }
  const inputs = JSON.stringify([history.keyOf(span), currencies, publisher, site.baseUrl]);
  return kept.filesAsync(output, "daily-binaries", inputs, async function* (): AsyncGenerator<SiteFile> {
    yield [`${API}${PANEL_DAILY.name}.parquet`, apiParquet(PANEL_DAILY, panel(), site.simulated)];
    for (const currency of currencies) {
      const rows = history.dailyRows(currency, "spot", span);
      const fixings = rows.filter((row) => row.size_usd === null);
      yield [currencyPath(currency, "daily.arrow"), plainArrow(DAILY, rows, site.simulated)];
      yield [currencyPath(currency, "fixings.xlsx"), await siteWorkbook(FIXINGS, fixings, site, sources, span.to)];
    }
  });
}
