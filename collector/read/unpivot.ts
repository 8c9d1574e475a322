import { PERIOD } from "./cells/times.js";
import { BadValue } from "./faults.js";
import type { FileCells, HeaderMatch, Unpivot } from "./layout.js";
import { counted } from "./tally.js";

/**
 * Reads a wide table as a long one. Each column for which `labelOf` has a label becomes rows, with that label under
 * `key` and the cell under `value`. An empty label drops the column. Later in the table, a new header may bring others.
 */
export function unpivot(
  heading: readonly string[],
  labelOf: (name: string) => string | undefined,
  [key, value]: readonly [string, string],
): Unpivot {
  const labelsOf = (names: readonly string[]): (string | undefined)[] =>
    names.slice(0, names.findLastIndex((name) => name.trim()) + 1).map((name) => labelOf(name.trim()));
  let labels = labelsOf(heading);
  const kept = labels.flatMap((label, i) => (label === undefined ? [i] : []));
  const rowsOf = (cells: FileCells): FileCells[] => {
    const texts = cells.map((cell) => String(cell).trim());
    const again = kept.every((i) => texts[i] === heading[i]!.trim()) ? labelsOf(texts) : [];
    const isHeader = again.some(Boolean) && again.every((label, i) => label !== undefined || kept.includes(i));
    if (isHeader) labels = again;
    if (isHeader || !texts.some((text, i) => !kept.includes(i) && /\d/.test(text))) return [];
    if (texts.length < labels.length || texts.slice(labels.length).some(Boolean)) {
      throw new BadValue(`the row has ${counted(texts.length, "cell")}, and the header has ${labels.length}.`);
    }
    const rest = kept.map((i) => cells[i]!);
    return labels.flatMap((label, i) => (label ? [[...rest, label, cells[i]!]] : []));
  };
  return { heading, kept, names: [...kept.map((i) => heading[i]!), key, value], rowsOf };
}

const DAY_LIKE =
  /^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}([T ]\d\d?:.*)?|(19|20)\d{6}|\d\d?[- ][a-z]{3,9}\.?[-, ]+\d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4})$/i;

/** Whether a text has the form of a day. */
export function looksLikeDay(text: string): boolean {
  return DAY_LIKE.test(text);
}

/** The day, month or year that heads a column. Times start in 1970, so earlier columns are dropped. */
function dateIn(name: string): string | undefined {
  const text = name.replace(/ \[\w+\]$/, "");
  if (!looksLikeDay(text) && !PERIOD.test(text)) return undefined;
  return /\b19[0-6]\d/.test(text) ? "" : text;
}

/** Unpivots a table with a column a date. A title may name two dates, so two count only with a currency column. */
export function datesAcross({ names, fault }: HeaderMatch, keyAndValue: readonly [string, string]): Unpivot | null {
  const dates = names.map((name) => dateIn(name.trim()));
  const count = new Set(dates.filter(Boolean)).size;
  const namesRows = names.some((name) => /^\s*(currenc|countr)/i.test(name));
  const isWide = fault && (namesRows ? count >= 2 : count >= 3 && dates[0] === undefined);
  return isWide ? unpivot(names, dateIn, keyAndValue) : null;
}
