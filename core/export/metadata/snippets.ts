import { DAILY } from "../../rates/derived-tables.js";

export interface Snippet {
  language: string;
  code: string;
  /** Whether a test runs it. None can run Stata or Google Sheets. */
  tested: boolean;
}

/** The placeholder URL for a site that was built without `--base-url`. */
const UNKNOWN_SITE = "https://YOUR-SITE/";

/** An API file's URL. Characters that could end a snippet's string, or expand inside it, are percent-encoded. */
export function apiUrl(baseUrl: string | null, path: string): string {
  return `${baseUrl ?? UNKNOWN_SITE}api/v1/${path}`.replace(
    /["'`$\\\s]/g,
    (char) => `%${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

function listed(code: Record<string, string[]>): Snippet[] {
  return Object.entries(code).map(([language, lines]) => ({
    language,
    code: lines.join("\n"),
    tested: language !== "Stata" && language !== "Google Sheets",
  }));
}

/** Code that loads the monthly panel of all countries from the static API. `baseUrl` ends in a slash. */
export function panelSnippets(baseUrl: string | null): Snippet[] {
  const url = apiUrl(baseUrl, "panel-monthly.csv");
  const key = "One row for each iso3 and month: merge your own data on those two.";
  return listed({
    Python: [
      "import pandas as pd",
      "",
      `# ${key}`,
      `panel = pd.read_csv("${url}")`,
      'print(panel[["iso3", "month", "mean", "premium"]].tail())',
    ],
    R: [
      `# ${key}`,
      `panel <- read.csv("${url}", na.strings = "", encoding = "UTF-8")`,
      'print(tail(panel[c("iso3", "month", "mean", "premium")]), digits = 10)',
    ],
    Stata: [
      `* ${key}`,
      `import delimited using "${url}", varnames(1) encoding("utf-8") asdouble clear`,
      'generate period = monthly(month, "YM")',
      "format period %tm",
      "encode iso3, generate(id)",
      "xtset id period",
    ],
    DuckDB: [`-- ${key}`, "SELECT iso3, month, mean, premium", `FROM read_csv('${url}')`, "ORDER BY month, iso3;"],
    JavaScript: [
      'import { autoType, csvParse } from "d3-dsv";',
      "",
      `// ${key}`,
      `const response = await fetch("${url}");`,
      "const panel = csvParse(await response.text(), (row) => ({ ...autoType({ ...row }), month: row.month }));",
      'console.table(panel.slice(-5), ["iso3", "month", "mean", "premium"]);',
    ],
    "Google Sheets": [`=IMPORTDATA("${url}", ",", "en_US")`],
  });
}

/** Code that loads one currency's daily reference rate. */
export function snippets(baseUrl: string | null, currency: string): Snippet[] {
  const url = apiUrl(baseUrl, `${currency}/daily.csv`);
  const why = "A row with no size_usd is the reference rate over all sizes.";
  const column = (name: string): string => `Col${Object.keys(DAILY.columns).indexOf(name) + 1}`;
  const shown = ["date", "venue", "fixing", "premium"].map(column).join(", ");
  return listed({
    Python: [
      "import pandas as pd",
      "",
      `daily = pd.read_csv("${url}", parse_dates=["date"])`,
      `# ${why}`,
      'reference = daily[daily["size_usd"].isna()]',
      'print(reference[["date", "venue", "fixing", "premium"]].tail())',
    ],
    R: [
      `daily <- read.csv("${url}", na.strings = "")`,
      "daily$date <- as.Date(daily$date)",
      `# ${why}`,
      "reference <- subset(daily, is.na(size_usd))",
      'print(tail(reference[c("date", "venue", "fixing", "premium")]), digits = 10)',
    ],
    Stata: [
      `import delimited using "${url}", varnames(1) asdouble clear`,
      `* ${why}`,
      "keep if missing(size_usd)",
      'generate day = date(date, "YMD")',
      "format day %td",
      "list day venue fixing premium",
    ],
    DuckDB: [
      `-- ${why}`,
      "SELECT date, venue, fixing, premium",
      `FROM read_csv('${url}')`,
      "WHERE size_usd IS NULL",
      "ORDER BY date, venue;",
    ],
    JavaScript: [
      'import { autoType, csvParse } from "d3-dsv";',
      "",
      `const response = await fetch("${url}");`,
      "const daily = csvParse(await response.text(), autoType);",
      `// ${why}`,
      "const reference = daily.filter((row) => row.size_usd === null);",
      'console.table(reference.slice(-5), ["date", "venue", "fixing", "premium"]);',
    ],
    "Google Sheets": [
      `=QUERY(IMPORTDATA("${url}", ",", "en_US"), "select ${shown} where ${column("size_usd")} is null", 1)`,
    ],
  });
}

/** JavaScript that opens a currency's Arrow files: the two plain ones, and a compressed month such as `2026-01`. */
export function arrowSnippets(baseUrl: string | null, currency: string, month: string): Snippet[] {
  const url = (name: string): string => apiUrl(baseUrl, `${currency}/${name}.arrow`);
  return listed({
    "Apache Arrow": [
      'import { tableFromIPC } from "apache-arrow";',
      "",
      `const recent = await tableFromIPC(fetch("${url("recent")}"));`,
      "console.log(recent.numRows, recent.at(-1).toJSON());",
    ],
    Arquero: [
      'import { loadArrow } from "arquero";',
      "",
      `const daily = await loadArrow("${url("daily")}");`,
      'daily.filter((row) => row.size_usd === null).select("date", "venue", "fixing", "premium").print();',
    ],
    "parallel-fx": [
      'import { readArrowFile } from "parallel-fx";',
      "",
      "// A month's file is compressed with zstd, for which the Arrow libraries for JavaScript ship no codec.",
      `const response = await fetch("${url(month)}");`,
      "const month = readArrowFile(await response.arrayBuffer());",
      "console.log(month.numRows, month.at(-1).toJSON());",
    ],
  });
}
