import { cached } from "../../../core/cached.js";
import { BadValue, shown, someOf } from "../faults.js";
import { CODES } from "../names.js";
import { looksLikeDay } from "../unpivot.js";
import { isRecord } from "./json-values.js";

type Fields = Record<string, unknown>;
type Entry = [string, unknown];

/** Limits on how many outer values a row inherits, and on the length of a dotted key. */
const MAX_INHERITED = 100;
const MAX_PATH = 100;

const isDay = (value: unknown): boolean => typeof value === "string" && looksLikeDay(value);
const pathOf = (above: string, key: string | number): string => (above ? `${above}.${key}` : `${key}`).slice(-MAX_PATH);

/** The rows that a value holds, where it is a list of objects or of lists, or an object with a key for each day. */
function itemsOf(value: unknown): Fields[] | undefined {
  if (isRecord(value)) {
    const days = Object.entries(value);
    if (days.length === 0 || !days.every(([key]) => isDay(key))) return undefined;
    return days.map(([date, item]) => ({ date, ...(isRecord(item) ? item : { value: item }) }));
  }
  if (!Array.isArray(value) || !(value[0] instanceof Object)) return undefined;
  return value.map((item) => (Array.isArray(item) ? Object.fromEntries(item.map((cell, i) => [i + 1, cell])) : item));
}

/** An object's plain values, with those of inner objects under names such as `rate.date`, and its lists of rows. */
function flatten(object: Fields, path = "", found = { fields: [] as Entry[], lists: new Map<string, Fields[]>() }) {
  const items = itemsOf(object);
  if (items) found.lists.set(path, items);
  for (const [key, value] of items ? [] : Object.entries(object ?? {})) {
    if (isRecord(value) || itemsOf(value)) flatten(value as Fields, pathOf(path, key), found);
    else found.fields.push([pathOf(path, key), value]);
  }
  return found;
}

/**
 * The rows in a JSON object: the object itself or, at any depth, the one list that has our columns or is `wanted`. A
 * row inherits the values of the objects around its list, such as the date of a table of currencies.
 */
export function nestedRows(object: Fields, fits: (names: string[]) => boolean, wanted?: string): Fields[] {
  const tables = new Map<string, Fields[]>();
  const visit = (item: Fields, path: string, place: number, around: readonly Entry[]): void => {
    const { fields, lists } = flatten(item);
    // A row that has its own date must not inherit the reply's.
    const hasDay = fields.some(([, value]) => isDay(value));
    const inherited = fields[0]?.[0] === "1" ? [] : around.filter(([, value]) => !(hasDay && isDay(value)));
    const row = Object.fromEntries([...inherited, ...fields]);
    if (lists.size === 0 || (wanted === undefined && fits(Object.keys(row)))) {
      cached(tables, path, () => []).push(row);
      return;
    }
    // The lists of several days or currencies are one table. Those of other items are each a series of their own.
    const isPart = !path || hasDay || fields.some(([, value]) => CODES.has(value as string));
    for (const [key, items] of lists) {
      const inner = pathOf(isPart ? path : pathOf(path, place + 1), key || "days");
      const beside = fields.filter(([name]) => key.startsWith(name.slice(0, name.lastIndexOf(".") + 1)));
      const outer = [...inherited, ...beside].slice(-MAX_INHERITED);
      for (const [i, one] of items.entries()) visit(one, inner, i, outer);
    }
  };
  visit(object, "", 0, []);
  const paths = [...tables.keys()];
  // The first row's keys become the header, so it gets the keys that only later rows have.
  for (const rows of tables.values()) {
    for (const key of new Set(rows.slice(1, 100).flatMap(Object.keys))) rows[0]![key] ??= null;
  }
  if (wanted !== undefined && !tables.has("")) {
    if (!tables.has(wanted)) throw new BadValue(`there is no list ${shown(wanted)} among ${someOf(paths, 20)}.`);
    return tables.get(wanted)!;
  }
  const fitting = paths.filter((path) => fits(Object.keys(tables.get(path)![0]!)));
  if (fitting.length > 1) throw new BadValue(`the lists ${someOf(fitting, 20)} all fit. Pick one with --sheet.`);
  // Where none fits, the longest shows which columns are missing.
  return tables.get(fitting[0] ?? paths.sort((a, b) => tables.get(b)!.length - tables.get(a)!.length)[0]!) ?? [];
}
