import { z } from "zod";
import { LISTED_BASES } from "../../../core/answers/rate-list.js";
import {
  CURRENCY_HISTORY,
  DAY_INDEX,
  DAY_LIST,
  NAME_INDEX,
  RATE_DETAIL,
  RATE_LIST,
} from "../../../core/answers/schemas.js";
import { SIGNAL_LIST } from "../../../core/answers/signal-list.js";
import { ABSTRACT, licenceStatement, SIMULATED_WARNING } from "../../../core/export/metadata/about.js";
import { flagsSection } from "../../../core/export/metadata/codebook.js";
import { mediaTypeOf } from "../../../core/export/metadata/datapackage.js";
import type { Licence } from "../../../core/export/metadata/publisher.js";
import { METHOD_VERSION } from "../../../core/methods/rate.js";
import type { TableSchema } from "../../../core/tables/schema.js";
import { API } from "../../shared/api-paths.js";
import type { Site } from "../../shared/model/site.js";
import { labelled } from "./api-tables.js";
import { API_FILES, type ApiFile, PARAMETER, PATH_PARAMETERS } from "./files.js";
import * as schemas from "./json-schemas.js";

/** The names of the types in a generated client. */
const COMPONENTS: Record<string, z.ZodType> = {
  RateList: RATE_LIST,
  RateDetail: RATE_DETAIL,
  DayList: DAY_LIST,
  DayIndex: DAY_INDEX,
  CurrencyHistory: CURRENCY_HISTORY,
  NameIndex: NAME_INDEX,
  SignalList: SIGNAL_LIST,
  Latest: schemas.LATEST_OF_ALL,
  CurrencyLatest: schemas.LATEST_OF_ONE,
  LatestEntry: schemas.LATEST_ENTRY,
  LatestVenue: schemas.LATEST_VENUE,
  LatestLeg: schemas.LATEST_LEG,
  Rate: schemas.RATE_ROW,
  CurrencyList: schemas.CURRENCY_LIST,
  DataPackage: schemas.DATA_PACKAGE,
  OpenApiDocument: schemas.OPENAPI_DOCUMENT,
};

const OTHER_TYPES: Record<string, string> = { svg: "image/svg+xml", png: "image/png", xml: "application/xml" };

const pointer = (name: string): string => `#/components/schemas/${name}`;

/** `panel-daily` gives `PanelDailyRow`. */
const rowName = ({ name }: TableSchema): string =>
  `${name.replace(/(?:^|[-_])(\w)/g, (_, first: string) => first.toUpperCase())}Row`;

function componentSchemas(simulated: boolean): Record<string, object> {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(COMPONENTS)) registry.add(schema, { id });
  for (const table of new Set(API_FILES.flatMap(({ table }) => table ?? []))) {
    const { notice } = labelled(table, simulated).columns;
    const row = schemas
      .rowSchema(table)
      .extend(notice ? { notice: z.string().optional().describe(notice.description) } : {});
    registry.add(row.describe(table.description), { id: rowName(table) });
  }
  // With `io: "input"`, zod lets an object have unknown members, so a later version can add some.
  const converted = z.toJSONSchema(registry, {
    io: "input",
    uri: pointer,
    override: ({ jsonSchema }) => {
      if (jsonSchema.format) delete jsonSchema.pattern;
    },
  });
  return Object.fromEntries(Object.entries(converted.schemas).map(([id, { $id, $schema, ...schema }]) => [id, schema]));
}

function contentOf({ path, json, table }: ApiFile): object {
  const type = OTHER_TYPES[path.split(".").at(-1)!] ?? mediaTypeOf(path);
  if (json)
    return { [type]: { schema: { $ref: pointer(Object.keys(COMPONENTS).find((id) => COMPONENTS[id] === json)!) } } };
  const schema = {
    type: "string",
    format: /^text|xml$/.test(type) ? undefined : "binary",
    contentMediaType: table && type,
    contentSchema: table && { type: "array", items: { $ref: pointer(rowName(table)) } },
  };
  return { [type]: { schema } };
}

function parameterOf(name: string): object {
  const { pattern, example } = PATH_PARAMETERS[name]!;
  const schema = { type: "string", ...(name === "base" ? { enum: LISTED_BASES } : { pattern: `^${pattern}$` }) };
  return { name, in: "path", required: true, schema, example };
}

function operationOf(file: ApiFile): object {
  const parameters = Array.from(file.path.matchAll(PARAMETER), ([, name]) => parameterOf(name!));
  const absent = parameters.length > 0 ? { 404: { description: "There is no such file." } } : {};
  return {
    operationId: file.operation,
    description: file.description,
    parameters,
    responses: { 200: { description: "The file.", content: contentOf(file) }, ...absent },
  };
}

/** The API in OpenAPI 3.1, ready for `JSON.stringify`. */
export function openApiDocument({ baseUrl, simulated }: Site, licence: Licence): object {
  const about = [simulated && SIMULATED_WARNING, ABSTRACT, "Plain files, with no key.", licenceStatement(licence)];
  return {
    openapi: "3.1.0",
    info: {
      title: `parallel-fx${simulated ? " (simulated)" : ""}`,
      version: `1.${METHOD_VERSION}`,
      description: [...about, flagsSection()].filter(Boolean).join("\n\n"),
      license: { name: licence.name, identifier: licence.id },
    },
    // A relative address starts at this document's folder.
    servers: [{ url: baseUrl ? baseUrl + API.slice(0, -1) : "." }],
    security: [],
    paths: Object.fromEntries(API_FILES.map((file) => [`/${file.path}`, { get: operationOf(file) }])),
    components: { schemas: componentSchemas(simulated) },
  };
}
