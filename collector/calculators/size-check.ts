import { UserError } from "../../core/errors.js";
import { denotes } from "../read/cells/units.js";
import { BadValue, shown } from "../read/faults.js";
import type { HeaderMatch, RowSource } from "../read/layout.js";
import { CODES, codeInName, plainName } from "../read/names.js";
import type { MarketOptions } from "./spot-files.js";

/** How many rows are sampled to test whether the size column is a total. */
const SAMPLE = 200;

/** The numbers that a cell of an unused column may hold: one for each decimal mark. */
function roughly(cell: string | number | undefined): number[] {
  if (typeof cell !== "string") return [Math.abs(cell ?? Number.NaN)];
  const text = cell.replace(/^[^\d.,]+|[^\d]+$|[\s']/g, "");
  return [text.replaceAll(",", ""), text.replaceAll(".", "").replace(",", ".")].map(Number);
}

/** Refuses trades whose size is really the total in the quote asset, or whose units contradict their pair. */
export class SizeCheck {
  /** The pair and its quote asset, from `--pair` or from the file's columns. */
  readonly market: { pair?: string; quote?: string };
  private names: readonly string[] = [];
  private size = { name: "", code: undefined as string | undefined };
  private priceCode?: string;
  /** The positions of unused columns whose value times the price has equalled the size in every row so far. */
  private factors: number[] = [];
  private sampled = 0;
  private path = "";
  private checkedUnits = "";
  private readonly isChosen: boolean;

  constructor({ pair, columns = [] }: MarketOptions) {
    this.market = { pair };
    this.isChosen = columns.flat().some((name) => plainName(name) === "size");
  }

  noteHeader({ names, positions }: HeaderMatch): void {
    this.finish();
    const used = new Set(positions.values());
    const name = names[positions.get("size")!]!;
    this.names = names;
    this.size = { name, code: codeInName(name) };
    this.priceCode = codeInName(names[positions.get("price")!]!);
    this.factors = names.flatMap((other, i) =>
      !this.isChosen && !used.has(i) && !/fee|commission/i.test(other) ? [i] : [],
    );
    this.sampled = 0;
  }

  noteRow(price: number, size: number, { path, cells, units }: RowSource): void {
    if (units) this.checkUnits(units.price ?? this.priceCode, units.size ?? this.size.code);
    else if (this.size.code && !this.isChosen) this.checkUnits(this.priceCode, this.size.code);
    // At a price near 1, the total and the size are alike.
    if (this.factors.length === 0 || this.sampled >= SAMPLE || size === 0 || Math.abs(price - 1) < 0.03) return;
    const isFactor = (value: number): boolean => Math.abs((value * price) / size - 1) < 0.01;
    this.factors = this.factors.filter((i) => roughly(cells[i]).some(isFactor));
    this.sampled++;
    this.path = path;
  }

  finish(): void {
    if (this.sampled === 0 || this.factors.length === 0) return;
    const other = this.names[this.factors[0]!]!;
    throw new UserError(
      `${this.path}: ${shown(this.size.name)} is the price times ${shown(other)}, so it is a total and not the size. ` +
        `Say which is the size, as in --columns ${shown(`size=${other}`)}.`,
    );
  }

  private checkUnits(price: string | undefined, size: string | undefined): void {
    if (this.checkedUnits === `${price} ${size}`) return;
    this.checkedUnits = `${price} ${size}`;
    const plain = (text: string = ""): string => plainName(text).replace("xbt", "btc");
    const pair = plain(this.market.pair);
    const isQuote = (unit: string): boolean => pair.endsWith(plain(unit)) && !pair.startsWith(plain(unit));
    const isCode = (unit?: string): unit is string => Boolean(pair && unit && /^[A-Z]+$/.test(unit));
    const quote = (this.market.quote ?? pair.slice(-3)).toUpperCase();
    // A dollar sign may as well stand for the USDT that is sold.
    const isSignOf = (code: string = ""): boolean => !/\$/.test(size!) && denotes(size!, code);
    if (
      size &&
      (size === price || size === quote || (isCode(size) && isQuote(size)) || [price, quote].some(isSignOf))
    ) {
      throw new BadValue(
        `${shown(this.size.name)} is in ${size}, as the price is, so it is a total. Name the size with --columns size=NAME.`,
      );
    }
    // Some venues put the quote asset first, so a price's sign may be that of either end of the pair.
    const ends = [pair.slice(0, 3).toUpperCase(), /usd[tc]$/.test(pair) ? "USD" : quote];
    const monies = ends.filter((code) => CODES.has(code));
    const isStraySign = price && !isCode(price) && monies.length > 0 && !monies.some((code) => denotes(price, code));
    const stray =
      pair && isStraySign ? price : [price, size].find((unit) => isCode(unit) && !pair.includes(plain(unit)));
    if (stray) throw new BadValue(`the unit ${stray} contradicts the pair ${shown(this.market.pair!)}.`);
  }
}
