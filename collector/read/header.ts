import { UsageError, UserError } from "../../core/errors.js";
import { didYouMean } from "../../core/suggest.js";
import { lineError, shown, someOf } from "./faults.js";
import type { ColumnSpec, HeaderMatch, TableLayout } from "./layout.js";
import { MAX_PREAMBLE } from "./limits.js";
import { leafName, plainName, withoutUnit } from "./names.js";
import type { NamePairs } from "./options.js";

const isPosition = (text: string): boolean => /^[1-9]\d{0,2}$/.test(text);
const isValue = (cell: string): boolean => /^\s*[-+]?\d[\d\s.,:/TZ+-]*$/i.test(cell);
/** pandas calls unnamed columns 0, 1, 2. */
const isCount = (cells: readonly string[]): boolean =>
  [0, 1].some((from) => cells.every((c, i) => c === `${from + i}`));

/** Finds our columns among a file's names. */
export class HeaderMatcher {
  private readonly mapped = new Map<string, string>();

  constructor(
    private readonly columns: Readonly<Record<string, ColumnSpec>>,
    pairs: NamePairs = [],
    private readonly unpivot?: TableLayout["unpivot"],
  ) {
    const ours = Object.keys(columns);
    const find = (name: string): string | undefined => ours.find((known) => plainName(known) === plainName(name));
    for (const [left, right] of pairs) {
      const name = find(left) ?? find(right);
      if (!name) {
        const hint = didYouMean(left, ours);
        throw new UsageError(`--columns: ${shown(left)} is not one of the columns ${ours.join(", ")}.${hint}`);
      }
      this.mapped.set(name, find(left) ? right : left);
    }
  }

  match(cells: readonly string[]): HeaderMatch {
    const match = this.asItStands(cells);
    const wide = !match.headerless && this.unpivot?.(match);
    if (!wide) return match;
    const pairs = [...this.mapped].flatMap(([name, theirs]): [string, string][] => {
      const place = wide.kept.indexOf(match.positions.get(name) ?? -1) + 1;
      return match.positions.has(name) && !place ? [] : [[name, place ? String(place) : theirs]];
    });
    return { ...new HeaderMatcher(this.columns, pairs).byName(wide.names), wide };
  }

  /** Takes a line's cells as the header or, where `--columns` gives positions and they hold values, as the first row. */
  private asItStands(cells: readonly string[]): HeaderMatch {
    if (isCount(cells)) return this.byName(cells);
    const headerless = [...this.mapped].some(
      ([name, place]) => isPosition(place) && this.columns[name]!.type !== "text" && /\d/.test(cells[+place - 1] ?? ""),
    );
    const match = this.byName(headerless ? cells.map((_, i) => String(i + 1)) : cells);
    if (headerless && !match.fault) return { ...match, headerless };
    const isRow = cells.filter(isValue).length >= 2;
    // Taking a row of values for the header would silently lose the file's first row.
    if (!isRow || (!match.fault && ![...match.positions.values()].some((i) => isValue(cells[i]!)))) return match;
    const needed = Object.keys(this.columns).filter((name) => this.isNeeded(name, []));
    const fault =
      `there is no header: the table starts with the row ${someOf(cells, 10)}. ` +
      `Give each column's position, counting from 1, as in --columns ${needed.map((name, i) => `${name}=${i + 1}`)}.`;
    return { ...match, fault };
  }

  private isNeeded(name: string, unused: readonly string[], found: ReadonlyMap<string, number> = new Map()): boolean {
    const { type, optional, given, mayBeAbsent } = this.columns[name]!;
    return (
      this.mapped.has(name) || !(mayBeAbsent?.(found, unused) ?? (optional || type === "label" || given !== undefined))
    );
  }

  private byName(names: readonly string[]): HeaderMatch {
    const forms = { plain: names.map(plainName), bare: names.map(withoutUnit), leaf: names.map(leafName) };
    const where = (form: readonly string[], fits: (text: string) => boolean): number[] =>
      form.flatMap((text, i) => (text && fits(text) ? [i] : []));
    const mapped = new Map(
      [...this.mapped].map(([name, theirs]) => {
        const found = [
          where(names, (text) => text.trim() === theirs),
          ...[forms.plain, forms.bare].map((form) => where(form, (text) => text === plainName(theirs))),
          isPosition(theirs) && Number(theirs) <= names.length ? [Number(theirs) - 1] : [],
        ];
        return [name, found.find((places) => places.length > 0)];
      }),
    );
    const claimed = new Set([...mapped.values()].flat());
    const known = (name: string): number[] | undefined => {
      const tests = [[name], ...(this.columns[name]!.aliases ?? [])].map((alias) => {
        const pattern = alias instanceof RegExp ? alias : new RegExp(`^(${alias.map(plainName).join("|")})$`);
        return (text: string) => pattern.test(text);
      });
      const found = [forms.bare, forms.leaf].flatMap((form) => tests.map((test) => where(form, test)));
      const preferred = this.columns[name]!.prefers?.(forms.bare);
      return [where(forms.bare, (text) => preferred?.test(text) ?? false), where(forms.plain, tests[0]!), ...found]
        .map((places) => places.filter((i) => !claimed.has(i)))
        .find((places) => places.length > 0);
    };
    const match: HeaderMatch = { names, positions: new Map(), times: [], fault: null };
    for (const [name, { type }] of Object.entries(this.columns)) {
      const found = mapped.has(name) ? mapped.get(name) : known(name);
      if (!found) continue;
      match.positions.set(name, found[0]!);
      for (const i of found) claimed.add(i);
      const isTime = type === "time" || type === "date";
      if (isTime) match.times = found;
      // Several time columns with different names are allowed here. `TimeColumns` checks that their cells agree.
      if (found.length === 1 || type === "label" || (isTime && new Set(found.map((i) => names[i])).size > 1)) continue;
      match.fault ??= rivalsFault(name, names, found);
    }
    const unused = names.filter((_, i) => !claimed.has(i));
    const sole = Object.keys(this.columns).find((name) => this.columns[name]!.sole && !mapped.has(name));
    if (sole && names.length === 2 && match.positions.size === 1 && unused[0]?.trim() && match.times.length === 1) {
      match.positions.set(sole, names.indexOf(unused[0]));
    }
    const lacks = (name: string): boolean => !match.positions.has(name) && this.isNeeded(name, unused, match.positions);
    for (const [name, { guess, type }] of Object.entries(this.columns)) {
      const found = where(forms.bare, (text) => text.length < 30 && Boolean(guess?.test(text))).filter(
        (i) => !claimed.has(i),
      );
      if (found.length !== 1 || mapped.has(name) || !lacks(name)) continue;
      match.positions.set(name, found[0]!);
      if (type === "date") match.times = found;
    }
    const missing = Object.keys(this.columns).filter(lacks);
    if (missing.length === 0) return match;
    const mayShow = unused.length > 0 && missing.every((name) => this.columns[name]!.knows && !mapped.has(name));
    return { ...match, [mayShow ? "unlessFound" : "fault"]: this.lacks(missing, names) };
  }

  private lacks(missing: readonly string[], names: readonly string[]): string {
    const wanted = missing.map((name) => (this.mapped.has(name) ? shown(this.mapped.get(name)!) : name));
    const pairs = missing.map((name) => `${name}=NAME`).join(",");
    const hints = new Set(missing.map((name) => this.columns[name]!.ifAbsent).filter(Boolean));
    const map = `If the file uses other names, map them with --columns ${pairs}.`;
    return [`no column ${wanted.join(", ")} among ${someOf(names, 20)}.`, map, ...hints].join(" ");
  }
}

export function rivalsFault(ours: string, names: readonly string[], places: readonly number[]): string {
  const rivals = places.map((i) => shown(names[i]!)).join(" and ");
  return `the columns ${rivals} could each be ${ours}. Rename one, or choose with --columns ${ours}=NAME.`;
}

/**
 * pandas writes each level of a multi-level header on its own line, and then a line with only the index's name. For
 * such a line, returns the headers that the two lines above could make, with names such as `Close (USDTRY=X)`.
 */
function stackedNames(cells: readonly string[], above: readonly (readonly string[] | undefined)[]): string[][] {
  const levels = above.flatMap((line) => (line?.length === cells.length ? [line] : []));
  if (cells.length < 2 || cells.slice(1).some((cell) => cell.trim())) return [];
  return levels.map((level, i) => {
    const other = levels[1 - i];
    return level.map((name, column) => (column === 0 ? cells[0]! : other ? `${name} (${other[column]})` : name));
  });
}

/** Looks down a table for the first line that has our columns, which skips any title. */
export class HeaderSearch {
  private nearest: { match: HeaderMatch; line: number; score: number } | null = null;
  private line = 0;
  private above: (readonly (readonly string[])[])[] = [];

  constructor(
    private readonly path: string,
    private readonly matcher: HeaderMatcher,
  ) {}

  /** Tries a line as the header. `ways` holds its cells under each separator, and the result says which one fits. */
  find(ways: readonly (readonly string[])[], line: number): { way: number; match: HeaderMatch } | null {
    this.line = line;
    const matches = ways.map((cells, way) => {
      const stacked = stackedNames(
        cells,
        this.above.map((line) => line[way]),
      ).map((names) => this.matcher.match(names));
      const all = [this.matcher.match(cells), ...stacked];
      return all.find(({ fault }) => !fault) ?? all.sort((a, b) => b.positions.size - a.positions.size)[0]!;
    });
    if (ways.length > 0) this.above = [...this.above.slice(-1), ways];
    const fitting = matches.filter(({ fault }) => fault === null);
    // For a row of values the last separator that fits wins, since its commas may be decimal marks.
    const found = fitting.findLast(({ headerless }) => headerless) ?? fitting[0];
    if (found) return { way: matches.indexOf(found), match: found };
    for (const match of matches) {
      // A line that repeats one cell is more likely a note than the header.
      const { positions, names } = match;
      const named = names.filter((name) => name.trim());
      const variety = 2 * new Set(named).size < named.length ? 0 : 1;
      const score = variety * positions.size + Math.min(names.length, 4) / 5;
      if (!this.nearest || score > this.nearest.score) this.nearest = { match, line, score };
    }
    if (line >= MAX_PREAMBLE) throw this.failure();
    return null;
  }

  failure(): UserError {
    if (this.nearest) return lineError(this.path, this.nearest.line, this.nearest.match.fault!);
    const part = this.line < MAX_PREAMBLE ? "" : ` in its first ${MAX_PREAMBLE} lines`;
    return new UserError(`${this.path} is empty${part}.`);
  }
}
