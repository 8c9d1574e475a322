// A cell of payment methods, as recorders write them: a list in JSON, Python or R, or names with a separator.

const QUOTED = String.raw`(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)')`;
const EACH_QUOTED = new RegExp(QUOTED, "g");

/** The keys under which a board's object for a method names it, the best first. */
const NAME_KEYS = ["tradeMethodName", "name", "identifier"].map(
  (key) => new RegExp(`["']${key}["']\\s*:\\s*${QUOTED}`),
);

/** A comma inside brackets is part of a name. */
const COMMA = /,(?![^(),]*(?:,[^(),]*){0,9}\))/;

function unquoted([, double, single]: RegExpMatchArray): string {
  try {
    return JSON.parse(`"${double ?? single}"`);
  } catch {
    return (double ?? single!).replace(/\\(.)/g, "$1");
  }
}

function nameInObject(object: string): string[] {
  const found = NAME_KEYS.map((key) => key.exec(object)).find(Boolean);
  return found ? [unquoted(found)] : [];
}

export function paymentMethodsOf(cell: string): string[] {
  if (/^\[?\s*\{\s*["']\w+["']\s*:/.test(cell)) return cell.split(/\}\s*,\s*\{/).flatMap(nameInObject);
  const listed = /^(?:\[|\{|c?\()(.*)[\]})]$/s.exec(cell)?.[1]?.trim();
  if (listed && /^["'].*["'],?$/s.test(listed)) return Array.from(listed.matchAll(EACH_QUOTED), unquoted);
  const names = listed ?? cell;
  return names
    .split(/[|;\n]/.test(names) ? /[|;\n]/ : COMMA)
    .map((name) => name.trim().replace(/^"(.*)"$/, "$1"))
    .filter(Boolean);
}
