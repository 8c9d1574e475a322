import { existsSync, readFileSync } from "node:fs";
import { z } from "zod";
import { CURRENCIES, knownCurrencies } from "./currencies/currencies.js";
import { PUBLISHER_KEYS } from "./currencies/publishers.js";
import { BOARD_NAMES } from "./currencies/venues.js";
import { messageOf, UsageError } from "./errors.js";
import { SIZES } from "./methods/amount.js";
import { SIGNAL_KINDS } from "./methods/signal-rules.js";
import { didYouMean } from "./suggest.js";

const SETTINGS_FILE = "parallel-fx.config.json";

const unknownValue = (kind: string, value: unknown, choices: Iterable<string>): string =>
  `unknown ${kind} "${value}".${didYouMean(String(value), choices)}`;

/** A Zod object that refuses an unknown key, and suggests the nearest known one. */
function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys" ? unknownValue("setting", issue.keys[0], Object.keys(shape)) : undefined,
  });
}

const currency = z.string().refine((code) => knownCurrencies().has(code), {
  error: (issue) => unknownValue("currency", issue.input, CURRENCIES),
});
const venue = z.enum(BOARD_NAMES, { error: (issue) => unknownValue("venue", issue.input, BOARD_NAMES) });
const share = z.number().min(0).max(1);
const webUrl = z.url({ protocol: /^https?$/ });

const webhook = section({
  format: z.enum(["json", "ntfy", "slack", "discord"]),
  /** The environment variable that holds the webhook's URL, which is a secret. */
  env: z
    .string()
    .regex(/^[A-Z][A-Z0-9_]*$/, "expected the name of an environment variable, and not the address itself")
    .default("PARALLEL_FX_WEBHOOK"),
  /** Unset: all currencies. The same goes for `kinds`. */
  currencies: z.array(currency).min(1).optional(),
  kinds: z.array(z.enum(SIGNAL_KINDS)).min(1).optional(),
  /** The site's address, for a link in each message. */
  site: webUrl.optional(),
});

export type Webhook = z.infer<typeof webhook>;

const schema = section({
  /** Unset: the project's list, joined with each board's own. */
  currencies: z.array(currency).min(1).optional(),
  sizes: z
    .array(z.int().positive().max(1e7))
    .min(1)
    .default([...SIZES]),
  venues: z.array(venue).min(1).default(["binance", "okx"]),
  /** Requests a second to each P2P board. Unset: the pace that its adapter declares. */
  rate: z.number().positive().optional(),
  /** Sends Binance one filtered request for each size, instead of filtering its pages of ads ourselves. */
  requestEachSize: z.boolean().default(false),
  /** False switches off a publisher of other series. */
  series: section(Object.fromEntries(PUBLISHER_KEYS.map((key) => [key, z.boolean().default(true)]))).prefault({}),
  health: section({
    maxAgeHours: z.number().positive().default(6),
    /** The least share of slots that must be collected. Unset: the last 24 hours are compared with the week before. */
    minSlotShare: share.optional(),
    minCurrencyShare: share.default(0.8),
  }).prefault({}),
  alerts: z
    .array(webhook)
    .refine((all) => new Set(all.map(({ env }) => env)).size === all.length, "each webhook needs its own env")
    .default([]),
  /** The site's size limit, without pages and link previews. The default leaves room for those within 900 MB. */
  maxSiteMegabytes: z.number().positive().default(830),
  publisher: section({
    name: z.string().min(1).optional(),
    url: webUrl.optional(),
    doi: z
      .string()
      .regex(/^10\.\d{4,9}\/\S+$/, "a DOI starts with 10. and has a slash")
      .optional(),
    /** `owner/name` on GitHub. */
    repository: z
      .string()
      .regex(/^[\w.-]+\/[\w.-]+$/, "expected owner/name")
      .optional(),
  }).prefault({}),
  /** The data's licence, as an SPDX identifier. */
  license: z
    .string()
    .regex(/^[\w.+-]+$/, "expected an SPDX identifier such as CC-BY-4.0")
    .default("CC-BY-4.0"),
});

export type Settings = z.infer<typeof schema>;

export function parseSettings(input: unknown, place: string = SETTINGS_FILE): Settings {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const lines = result.error.issues.map(({ path, message }) => [place, path.join("."), message].filter(Boolean));
  throw new UsageError(lines.map((parts) => parts.join(": ")).join("\n"));
}

/** Reads the settings file of the working folder. Without one, every setting has its default. */
export function loadSettings(path: string = SETTINGS_FILE): Settings {
  if (!existsSync(path)) return parseSettings({});
  let input: unknown;
  try {
    input = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new UsageError(`${path}: ${messageOf(error)}`);
  }
  return parseSettings(input, path);
}
