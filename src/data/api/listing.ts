import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { csvParseRows } from "d3-dsv";
import { sha256 } from "../../../core/archive/layout.js";
import { dataPackage, type Resource } from "../../../core/export/metadata/datapackage.js";
import { licenceOf } from "../../../core/export/metadata/publisher.js";
import { API } from "../../shared/api-paths.js";
import type { ApiCatalogue, Download } from "../../shared/model/catalogue.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { OtherSeries } from "../../shared/model/others.js";
import type { Site } from "../../shared/model/site.js";
import type { Output } from "../cache/output.js";
import type { ApiSources } from "../model/sources.js";
import { labelled } from "./api-tables.js";
import { describeFiles, type WrittenApiFile } from "./files.js";

// Lists the API's written files, for the Data Package and the data page.

export type ListedFile = WrittenApiFile & { bytes: number };

/** The files that are listed with a checksum. Hashing the others in every rebuild would cost more than writing them. */
const HASHED = ["latest.csv", "latest.json", "currencies.json", "datapackage.json"];

const HEAD = { lines: 4, bytes: 4096 };

export function listFiles({ sizes }: Output): ListedFile[] {
  const paths = [...sizes.keys()].flatMap((path) => (path.startsWith(API) ? path.slice(API.length) : []));
  return describeFiles(paths).map((file) => ({ ...file, bytes: sizes.get(API + file.path)! }));
}

function hashOf(output: Output, { path }: ListedFile): string | undefined {
  return HASHED.includes(path) ? sha256(readFileSync(join(output.root, API, path))) : undefined;
}

/** A file of several publishers has no one licence, and each of its rows names its own. */
function termsOf(series: readonly OtherSeries[]): Resource["foreign"] {
  const { license, url } = series[0]!;
  const credits = [...new Set(series.map(({ credit }) => credit))];
  const source = { title: credits.join("; "), path: credits.length === 1 ? (url ?? undefined) : undefined };
  if (series.every((other) => other.license === license))
    return { source, licence: license ? licenceOf(license) : null };
  return { source, licence: { id: "LicenseRef-several", name: "Each row names its licence", url: null } };
}

/** The Data Package lists the tables, other publishers' series, and the JSON files that cover all currencies. */
function isResource({ path, table, parameters }: ListedFile): boolean {
  return (
    table !== undefined ||
    path.includes("series") ||
    ["latest.json", "currencies.json", "rates.json"].includes(path) ||
    "base" in parameters
  );
}

export function apiDataPackage(
  output: Output,
  site: Site,
  countries: readonly CountryRates[],
  files: readonly ListedFile[],
  { publisher, others }: ApiSources,
): object {
  const resources = files.filter(isResource).map((file): Resource => {
    const { path, description, bytes, table, parameters } = file;
    return {
      path,
      description,
      bytes,
      sha256: hashOf(output, file),
      schema: table && path.endsWith(".csv") ? labelled(table, site.simulated) : undefined,
      foreign: path.includes("series") ? termsOf(others.of(parameters.currency!)!.series) : undefined,
    };
  });
  const boards = countries.flatMap((country) => country.boards);
  const sources = new Set(boards.flatMap(({ venue, official }) => (official ? [venue, official.source] : [venue])));
  return dataPackage({ publisher, resources, sources, homepage: site.baseUrl, simulated: site.simulated });
}

function headOf(file: string): string[][] {
  const bytes = Buffer.alloc(HEAD.bytes);
  const descriptor = openSync(file, "r");
  const length = readSync(descriptor, bytes);
  closeSync(descriptor);
  return csvParseRows(bytes.toString("utf8", 0, length)).slice(0, HEAD.lines);
}

export function apiCatalogue(
  output: Output,
  countries: readonly CountryRates[],
  files: readonly ListedFile[],
): ApiCatalogue {
  const download = (file: ListedFile): Download => ({
    name: file.path,
    url: API + file.path,
    bytes: file.bytes,
    sha256: hashOf(output, file) ?? null,
    ...(/^panel-.*\.csv$|\/daily\.csv$/.test(file.path) && { head: headOf(join(output.root, API, file.path)) }),
  });
  const having = (wanted: (file: ListedFile) => boolean): Download[] => files.filter(wanted).map(download);
  const codes = countries.map(({ place }) => place.currency);
  const currency = codes.includes("BOB") ? "BOB" : codes[0];
  return {
    downloads: having(({ parameters }) => !parameters.currency && !parameters.date),
    example: currency ? { currency, downloads: having(({ parameters }) => parameters.currency === currency) } : null,
    seriesFiles: having(({ path }) => path.endsWith("/series.csv")),
  };
}
