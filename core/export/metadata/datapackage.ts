import { METHOD_VERSION } from "../../methods/rate.js";
import type { Column, TableSchema } from "../../tables/schema.js";
import {
  ABSTRACT,
  KEYWORDS,
  METHOD_CREDIT,
  OFFICIAL_TERMS,
  SIMULATED_WARNING,
  sourcesOf,
  TITLE,
  UPSTREAM_TERMS,
  type Upstream,
} from "./about.js";
import { FIELD_TYPES, flagsSection } from "./codebook.js";
import type { Licence, Publisher } from "./publisher.js";

/** A file, by its path from the folder of `datapackage.json`. */
export interface Resource {
  path: string;
  /** The table that it holds, if it is one. */
  schema?: TableSchema;
  description?: string;
  bytes?: number;
  sha256?: string;
  rows?: number;
  /** For someone else's rows: whose they are, and their licence, or null where none is stated. */
  foreign?: { source: Upstream; licence: Licence | null };
}

export interface PackageOptions {
  publisher: Publisher;
  resources: readonly Resource[];
  /** Venues and official sources, by the names that rows give them. */
  sources: Iterable<string>;
  version?: string;
  homepage?: string | null;
  simulated?: boolean;
  /** More members of the descriptor. */
  extra?: Record<string, unknown>;
}

const MEDIA_TYPES: Record<string, string> = {
  csv: "text/csv",
  json: "application/json",
  arrow: "application/vnd.apache.arrow.file",
  parquet: "application/vnd.apache.parquet",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  md: "text/markdown",
};

/** The format of a file's contents, under any gzip. */
const formatOf = (path: string): string => /\.(\w+?)(\.gz)?$/.exec(path)?.[1] ?? "";

export function mediaTypeOf(path: string): string {
  return MEDIA_TYPES[formatOf(path)] ?? "text/plain";
}

function field([name, { type, description, unit, nullable, values }]: [string, Column]): object {
  const constraints = { required: !nullable && type !== "prices", enum: values };
  return { name, type: FIELD_TYPES[type], description, unit, constraints };
}

function tableSchema({ columns, key }: TableSchema): object {
  // A primary key may hold no missing value.
  const usable = key.every((name) => columns[name] && !columns[name].nullable);
  return { fields: Object.entries(columns).map(field), missingValues: [""], primaryKey: usable ? key : undefined };
}

/** Marks another publisher's file that states no licence. Without an entry, it would inherit the package's licence. */
const UNSTATED: Licence = { id: "LicenseRef-unstated", name: "No licence is stated; ask the publisher", url: null };

function licenses({ id, name, url }: Licence): object[] {
  return [{ name: id.replaceAll("+", "-or-later"), title: name, path: url ?? undefined }];
}

function describe({ path, schema, description, bytes, sha256, rows, foreign }: Resource): object {
  return {
    name: path.toLowerCase().replace(/[^a-z0-9._-]/g, "-"),
    type: schema && "table",
    path,
    description: description ?? schema?.description,
    format: formatOf(path),
    mediatype: mediaTypeOf(path),
    compression: path.endsWith(".gz") ? "gz" : undefined,
    bytes,
    hash: sha256 && `sha256:${sha256}`,
    rows,
    licenses: foreign && licenses(foreign.licence ?? UNSTATED),
    sources: foreign && [foreign.source],
    schema: schema && tableSchema(schema),
  };
}

/** A Data Package v2 descriptor, ready for `JSON.stringify`. It reads no clock. */
export function dataPackage(options: PackageOptions): object {
  const { publisher, resources, sources, version, homepage, simulated, extra } = options;
  const { name, url, doi, licence } = publisher;
  const warning = simulated ? `${SIMULATED_WARNING} ` : "";
  return {
    $schema: "https://datapackage.org/profiles/2.0/datapackage.json",
    name: "parallel-fx",
    id: doi ? `https://doi.org/${doi}` : undefined,
    title: TITLE,
    description: `${warning}${ABSTRACT}\n\n${METHOD_CREDIT}\n\n${UPSTREAM_TERMS} ${OFFICIAL_TERMS}\n\n${flagsSection()}`,
    version,
    homepage: homepage ?? url ?? undefined,
    keywords: KEYWORDS,
    licenses: licenses(licence),
    contributors: name ? [{ title: name, path: url ?? undefined, roles: ["publisher"] }] : undefined,
    sources: sourcesOf(sources),
    methodVersion: METHOD_VERSION,
    ...extra,
    resources: resources.map(describe),
  };
}
