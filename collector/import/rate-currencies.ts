import { cached } from "../../core/cached.js";
import { CURRENCY_CODE } from "../../core/currencies/currencies.js";
import { UserError } from "../../core/errors.js";
import { lineError, shown, someOf } from "../read/faults.js";
import type { FileCells } from "../read/layout.js";
import { CODES, isCode, plainName } from "../read/names.js";
import { ASIDE } from "../read/screening.js";
import { currenciesNamed } from "./currency-names.js";
import { mappedCurrencies, type SeriesOptions } from "./rate-columns.js";

/** A rate's place in its file, with the cells of its row. */
export interface RatePlace {
  path: string;
  line: number;
  /** The header, with the names of the columns that we read left empty. */
  others: readonly string[];
  cells: FileCells;
}

export function cellUnder({ others, cells }: RatePlace, name: string): string {
  return String(cells[others.indexOf(name)] ?? "").trim();
}

/** Says which currency each row of a file is of, from its column of currencies or from any other that holds codes. */
export class RateCurrencies {
  /** The other columns in which most cells are codes, and the different cells of each. */
  private readonly coded: { name: string; cells: Set<string> }[];
  private readonly varying: RateCurrencies["coded"];
  private readonly mapped: Map<string, string>;
  private readonly named = new Map<string, string[]>();
  /** The currency that every row is quoted against, where a column says so and it is not the dollar. */
  readonly against?: string;
  /** The names that fit no currency. */
  readonly unknown = new Set<string>();

  constructor(
    rows: readonly RatePlace[],
    private readonly options: SeriesOptions,
    /** The heading of the column of currencies. */
    readonly column: string | undefined,
  ) {
    const names = new Set([...new Set(rows.map(({ others }) => others))].flat());
    this.coded = [...names]
      .filter((name) => name && (!ASIDE.test(name) || /^currenc/i.test(name)))
      .filter((name) => rows.slice(0, 100).some((row) => isCode(cellUnder(row, name))))
      .map((name) => ({ name, cells: new Set(rows.map((row) => cellUnder(row, name)).filter(Boolean)) }))
      .filter(({ cells }) => 2 * [...cells].filter(isCode).length >= cells.size);
    this.varying = this.coded.filter(({ cells }) => cells.size > 1);
    this.against = this.coded
      .filter(({ name }) => (column ? /base|quote|counter|denom/i.test(name) : this.varying.length > 0))
      .flatMap(({ cells }) => (cells.size === 1 && !cells.has("USD") ? [...cells] : []))[0];
    this.mapped = mappedCurrencies(options);
  }

  get columns(): string[] {
    return this.varying.map(({ name }) => name);
  }

  /** The values that `--where` keeps in the column of currencies. */
  get picked(): string[] {
    const pairs = this.options.where ?? [];
    return pairs.flatMap(([name, value]) => (this.column && plainName(name) === plainName(this.column) ? [value] : []));
  }

  /** The currencies that a code or a name may stand for. */
  fitting(text: string): string[] {
    return cached(this.named, text, () => {
      const code = this.mapped.get(text) ?? text.toUpperCase();
      const named = isCode(code) ? [] : currenciesNamed(text);
      return CURRENCY_CODE.test(code) && (named.length !== 1 || code === "TOP") ? [code] : named;
    });
  }

  /** A row's currency. Undefined if it is unknown, or a pair with no dollar. `text` is its cell of `column`. */
  of(row: RatePlace, text: string | undefined): string | undefined {
    const { currency: wanted, per, home } = this.options;
    const base = per ?? home;
    const code = text === undefined ? this.byCodes(row, base) : this.byColumn(row, text);
    // Banks' tables hold units of account too, under codes of their own.
    const isChecked = base !== undefined || text === undefined;
    if (!code || !isChecked || code === wanted || CODES.has(code)) return code;
    this.unknown.add(code);
    return undefined;
  }

  private codesOf(row: RatePlace): string[] {
    return (this.varying.length > 0 ? this.varying : this.coded)
      .map(({ name }) => cellUnder(row, name))
      .filter(Boolean);
  }

  private byCodes(row: RatePlace, base: string | undefined): string | undefined {
    const { currency: wanted } = this.options;
    if (!wanted && !base && this.varying.length !== 1) {
      const hint = "Name it with --columns currency=NAME. For a file of one currency, pass --currency.";
      throw new UserError(`${row.path}: no column currency. ${hint}`);
    }
    const codes = this.codesOf(row);
    const others = [...new Set(codes)].filter((code) => code !== "USD" && code !== base);
    if (others.length > 0) return others.length === 1 ? others[0] : undefined;
    if (codes.length === 0 || (this.varying.length === 0 && !base)) return wanted;
    return codes.includes("USD") ? "USD" : base;
  }

  /** Where the column of currencies holds a name and another column holds a code, the code is used. */
  private byColumn(row: RatePlace, text: string): string | undefined {
    const isName = this.varying.length === 1 && !this.mapped.has(text) && !isCode(text.toUpperCase());
    return (isName && this.codesOf(row).find((code) => CODES.has(code))) || this.byName(row, text);
  }

  private byName({ path, line }: RatePlace, text: string): string | undefined {
    const { currency: wanted } = this.options;
    const fits = this.fitting(text);
    if (fits.length === 1) return fits[0];
    if (wanted && this.picked.some((value) => value.toLowerCase() === text.toLowerCase())) return wanted;
    if (!/\p{L}{2}/u.test(text)) throw lineError(path, line, `currency ${shown(text)} is neither a code nor a name.`);
    if (fits.length === 0) this.unknown.add(text);
    if (fits.length === 0 || (wanted && !fits.includes(wanted) && !fits.includes("USD"))) return undefined;
    const hint = `Say which with --columns ${shown(`CODE=${text}`)}.`;
    throw lineError(path, line, `currency ${shown(text)} fits ${someOf(fits, 10)}. ${hint}`);
  }
}
