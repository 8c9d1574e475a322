import type { Flag, UNCLEAR_PREMIUM } from "../../methods/flags.js";
import type { ColumnType, TableSchema } from "../../tables/schema.js";

export const FIELD_TYPES: Record<ColumnType, string> = {
  time: "datetime",
  date: "date",
  text: "string",
  number: "number",
  integer: "integer",
  boolean: "boolean",
  prices: "string",
};

export const FLAG_MEANINGS: Record<Flag | typeof UNCLEAR_PREMIUM, string> = {
  thin: "A side has only 1 or 2 ads",
  one_sided: "One side is empty, so there is no mid and no spread",
  crossed: "The bid is above the ask, which is normal in some markets",
  wide: "The spread is beyond ±67%",
  jump: "The reference mid is over 20% from the median of its previous 6; it may be a real devaluation",
  rebased:
    "Amounts were set anew after a redenomination or a collapse. Only a step near tenfold, or of 50-fold or more, is a new unit",
  frozen: "The ad prices have not moved in 24 hours",
  unit_mismatch: "The official rate is in another unit, by its level or by a step, so the premium is withheld",
  official_suspect: "The official rate leapt and nothing backs it, so the premium is withheld",
  concentrated: "One advertiser has half of a side's ads, or more",
  outlier: "This size is not deep and lies over 5% from the deep sizes, so it is not usable",
  lopsided: "One side of the board has under 10 ads, and the other ten times as many",
  no_shared_method: "The two sides' ads have no payment method in common",
  depeg: "Par stands in for the spot leg, though USDT was last seen over 1% from a dollar",
  provisional: "The fixing's window, or the month, has not closed",
  unclear_premium: "On most of the month's days the premium was not clear, so it is no evidence of a parallel market",
};

export const CONVENTIONS =
  "Times and dates are in UTC. Spreads and premiums are fractions: 0.25 is 25%. A missing value is an empty cell, or a " +
  "null in Parquet and Arrow. It is never zero, and never carried forward.";

function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A table's columns, in words. */
export function columnRows({ columns }: TableSchema): { name: string; type: string; unit: string; meaning: string }[] {
  return Object.entries(columns).map(([name, { type, nullable, unit = "", description }]) => ({
    name,
    type: FIELD_TYPES[type] + (nullable ? ", may be missing" : ""),
    unit,
    meaning: description,
  }));
}

/** A table's columns, as a Markdown table. */
export function columnsTable(table: TableSchema): string {
  const rows = columnRows(table).map(({ name, type, unit, meaning }) => [`\`${name}\``, type, unit, meaning]);
  return markdownTable(["column", "type", "unit", "meaning"], rows);
}

export function flagsTable(): string {
  const rows = Object.entries(FLAG_MEANINGS).map(([flag, meaning]) => [`\`${flag}\``, meaning]);
  return markdownTable(["flag", "meaning"], rows);
}

/** The flags in Markdown, for the codebook and the descriptors. */
export function flagsSection(): string {
  return `## Flags\n\nA flag describes a row, and never alters or drops it.\n\n${flagsTable()}`;
}

export function codebook(tables: readonly TableSchema[]): string {
  const sections = tables.map((table) => `## ${table.name}\n\n${table.description}\n\n${columnsTable(table)}`);
  return `${["# Codebook", CONVENTIONS, ...sections, flagsSection()].join("\n\n")}\n`;
}
