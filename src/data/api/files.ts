import type { z } from "zod";
import { CURRENCY_HISTORY, DAY_INDEX, DAY_LIST, NAME_INDEX, RATE_LIST } from "../../../core/answers/schemas.js";
import { SIGNAL_LIST } from "../../../core/answers/signal-list.js";
import { EXPORT_TABLES } from "../../../core/export/export-tables.js";
import { P2P_DAILY, P2P_MONTHLY } from "../../../core/export/p2p-tables.js";
import { FIXING_COLUMNS } from "../../../core/rates/derived-tables.js";
import type { TableSchema } from "../../../core/tables/schema.js";
import { MONTH_RATES } from "../cache/month-table.js";
import { CURRENCY_LIST, DATA_PACKAGE, LATEST_OF_ALL, LATEST_OF_ONE, OPENAPI_DOCUMENT } from "./json-schemas.js";

/** One kind of file. */
export interface ApiFile {
  /** Under `api/v1/`, with parameters in braces. */
  path: string;
  /** The name of its method in a generated client. */
  operation: string;
  description: string;
  json?: z.ZodType;
  table?: TableSchema;
}

const { rates, reference, daily, monthly, benchmarks, series, depth, methods } = EXPORT_TABLES;
const { "panel-daily": panelDaily, "panel-monthly": panelMonthly } = EXPORT_TABLES;
/** The table in a currency's workbook. */
export const FIXINGS = {
  name: "fixings",
  description: "The rows of daily for the reference mid: one for each day and board.",
  columns: FIXING_COLUMNS,
  key: ["date", "currency", "venue"],
} as const satisfies TableSchema;

const WHOLE_DAYS = "It may end with the last whole UTC day.";

function file(path: string, operation: string, holds: z.ZodType | TableSchema | null, description: string): ApiFile {
  return { path, operation, description, ...(holds && ("columns" in holds ? { table: holds } : { json: holds })) };
}

/** Every file of the API. The OpenAPI document, the Data Package and the lists of downloads are made from this. */
export const API_FILES: readonly ApiFile[] = [
  file("latest.csv", "getLatestCsv", rates, "The latest slot of each currency on each venue."),
  file(
    "latest.json",
    "getLatest",
    LATEST_OF_ALL,
    "Each currency's headline rate, on each venue and on both dollar legs.",
  ),
  file("currencies.json", "getCurrencies", CURRENCY_LIST, "The currencies, their pages and their files."),
  file("rates.json", "getRates", RATE_LIST, "The dollar's latest rate in each currency, unless it is poor or stale."),
  file("base/{base}.json", "getRatesOnBase", RATE_LIST, "The rates of rates.json, for one unit of {base}."),
  file("days/index.json", "getDays", DAY_INDEX, "The days that have a file."),
  file("days/{date}.json", "getDay", DAY_LIST, "The dollar's fixings of {date}. A day with no fixing has no file."),
  file("names.json", "getNames", NAME_INDEX, "The names by which people look for each currency."),
  file("monthly.csv", "getMonthlyCsv", monthly, monthly.description),
  file("monthly.parquet", "getMonthlyParquet", monthly, monthly.description),
  file("panel-monthly.csv", "getPanelMonthlyCsv", panelMonthly, panelMonthly.description),
  file("panel-monthly.parquet", "getPanelMonthlyParquet", panelMonthly, panelMonthly.description),
  file("panel-monthly.xlsx", "getPanelMonthlyWorkbook", panelMonthly, panelMonthly.description),
  file("panel-daily.csv", "getPanelDailyCsv", panelDaily, panelDaily.description),
  file("panel-daily.parquet", "getPanelDailyParquet", panelDaily, `${panelDaily.description} ${WHOLE_DAYS}`),
  file(
    "p2p_daily.csv",
    "getP2pDailyCsv",
    P2P_DAILY,
    `${P2P_DAILY.description} It has the reference rows; releases have every size.`,
  ),
  file("p2p_monthly.csv", "getP2pMonthlyCsv", P2P_MONTHLY, P2P_MONTHLY.description),
  file(
    "benchmarks.csv",
    "getBenchmarksCsv",
    benchmarks,
    "The spot benchmarks by day: each QCRR fixing, and the others' values nearest to 16:00 UTC.",
  ),
  file("signals.json", "getSignals", SIGNAL_LIST, "The signals of the last 30 days, each with a sentence."),
  file("signals.xml", "getSignalsFeed", null, "The same as an Atom feed."),
  file("signals.csv", "getSignalsCsv", EXPORT_TABLES.signals, "Every signal."),
  file("datapackage.json", "getDataPackage", DATA_PACKAGE, "The tables as a Data Package v2, with types and units."),
  file("openapi.json", "getOpenApi", OPENAPI_DOCUMENT, "This API in OpenAPI 3.1."),
  file(
    "{currency}/latest.json",
    "getCurrencyLatest",
    LATEST_OF_ONE,
    "{currency}: its entry of latest.json, with every size.",
  ),
  file(
    "{currency}/history.json",
    "getHistory",
    CURRENCY_HISTORY,
    "{currency}: each day's fixing on its leading board.",
  ),
  file("{currency}/recent.csv", "getRecentCsv", rates, "{currency}: the last 7 days."),
  file("{currency}/daily.csv", "getDailyCsv", daily, "{currency}: every day."),
  file("{currency}/chart.svg", "getChartSvg", null, "{currency}: a chart of the last week."),
  file(
    "{currency}/feed.xml",
    "getFeed",
    null,
    "{currency}: an Atom feed of signals, daily rates and clear, large moves.",
  ),
  file(
    "{currency}/{month}.arrow",
    "getMonthArrow",
    MONTH_RATES,
    "{currency}: every slot of {month}. Compressed with zstd.",
  ),
  file(
    "{currency}/rate.txt",
    "getRateText",
    null,
    "{currency}: its number in rates.json. Absent where it has none, and on a simulated site.",
  ),
  file(
    "{currency}/reference.csv",
    "getReferenceCsv",
    reference,
    "{currency}: the half-hourly reference of the last 7 days.",
  ),
  file(
    "{currency}/reference-{month}.arrow",
    "getReferenceMonthArrow",
    reference,
    "{currency}: the half-hourly reference of {month}. Compressed with zstd.",
  ),
  file("{currency}/depth.csv", "getDepthCsv", depth, "{currency}: how large each side was, in the last 7 days."),
  file("{currency}/methods.csv", "getMethodsCsv", methods, "{currency}: the payment methods of the last 7 days."),
  file("{currency}/recent.arrow", "getRecentArrow", rates, "{currency}: the last 7 days. Not compressed."),
  file("{currency}/daily.arrow", "getDailyArrow", daily, `{currency}: every day. Not compressed. ${WHOLE_DAYS}`),
  file(
    "{currency}/fixings.xlsx",
    "getFixingsWorkbook",
    FIXINGS,
    `{currency}: each day's reference fixing on each board. ${WHOLE_DAYS}`,
  ),
  file(
    "{currency}/series.csv",
    "getSeriesCsv",
    series,
    "{currency}: other publishers' daily series, under their own licences.",
  ),
  file(
    "{currency}/series-notice.txt",
    "getSeriesNotice",
    null,
    "{currency}: the licence, notice and credit of series.csv.",
  ),
  file(
    "{currency}/chart.png",
    "getChartPng",
    null,
    "{currency}: the chart for link previews. Only on a site that knows its address.",
  ),
];

/** The pattern of each parameter in the API's paths. */
export const PATH_PARAMETERS: Record<string, { pattern: string; example: string }> = {
  currency: { pattern: "[A-Z]{3}", example: "BOB" },
  base: { pattern: "[A-Z]{3}", example: "EUR" },
  date: { pattern: "\\d{4}-\\d\\d-\\d\\d", example: "2026-01-20" },
  month: { pattern: "\\d{4}-\\d\\d", example: "2026-01" },
};

export const PARAMETER = /\{(\w+)\}/g;

const MATCHERS = API_FILES.map(({ path }) => {
  const source = path
    .replace(".", "\\.")
    .replace(PARAMETER, (_, name) => `(?<${name}>${PATH_PARAMETERS[name]!.pattern})`);
  return new RegExp(`^${source}$`);
});

/** A file that was written, with its parameters filled in. */
export interface WrittenApiFile extends ApiFile {
  kind: ApiFile;
  parameters: Record<string, string>;
}

/**
 * Matches paths under `api/v1/` against API_FILES, and drops the others. The result has the order of API_FILES, and
 * then of the names.
 */
export function describeFiles(paths: readonly string[]): WrittenApiFile[] {
  const sorted = paths.toSorted();
  return API_FILES.flatMap((kind, i) =>
    sorted
      .filter((path) => MATCHERS[i]!.test(path))
      .map((path) => {
        const parameters = MATCHERS[i]!.exec(path)!.groups ?? {};
        const description = kind.description.replace(PARAMETER, (_, name) => parameters[name]!);
        return { ...kind, kind, path, parameters, description };
      }),
  );
}
