import { BadValue, shown } from "../faults.js";
import type { FileOptions } from "../options.js";
import { Convention } from "./convention.js";

type Mark = NonNullable<FileOptions["decimal"]>;

/** Groups of three, or the Indian 12,34,567. Spaces and apostrophes group under either mark. */
const grammar = (mark: string, group: string): RegExp =>
  new RegExp(
    `^[+-]?(?=[${mark}]?\\d)(\\d*|[1-9]\\d{0,2}([${group} '’])(\\d{3}\\2)*\\d{3}|[1-9]\\d?[${group}](\\d\\d[${group}])+\\d{3})` +
      `([${mark}]\\d*)?(e[+-]?\\d+)?$`,
    "i",
  );
const GRAMMARS: Record<Mark, RegExp> = { point: grammar(".", ","), comma: grammar(",", ".") };

function readAs(text: string, mark: Mark): number | null {
  if (!GRAMMARS[mark].test(text)) return null;
  if (/e/i.test(text) && text.includes(mark === "point" ? "," : ".")) return null;
  return Number(mark === "point" ? text.replace(/[, '’]/g, "") : text.replace(/[. '’]/g, "").replace(",", "."));
}

/** Reads a file's numbers, and infers its decimal mark from them. A number that is still ambiguous reads as NaN. */
export class NumberReader {
  readonly mark: Convention<Mark>;
  private sawDoubtfulComma = false;
  private sawUngrouped = false;

  constructor(mark?: Mark) {
    this.mark = new Convention<Mark>("--decimal", (choice) => `a decimal ${choice}`, mark);
  }

  read(text: string, line: number): number {
    if (this.mark.choice === "point" && /^\d+\.\d+$/.test(text)) return Number(text);
    if (!/^\d*$/.test(text)) return this.readAnyForm(text, line);
    this.sawUngrouped ||= text.length <= 15 && Number(text) >= 1000;
    return Number(text);
  }

  /**
   * Assumes a decimal point where no cell has settled `1.014`, as programs write it: in JSON, in comma-separated files,
   * and in others that write thousands with no separator. Nothing is assumed for `1,014`.
   */
  assumePoint(separator: string | undefined): void {
    const usual = separator === undefined || separator === "," || this.sawUngrouped;
    if (this.mark.doubt && usual && !this.sawDoubtfulComma) this.mark.prove("point", this.mark.doubt.line);
  }

  private readAnyForm(cell: string, line: number): number {
    if (cell.length > 400) throw new BadValue("is not a number.");
    const text = cell.normalize("NFKC").replace("−", "-");
    const point = readAs(text, "point");
    const comma = readAs(text, "comma");
    if (point === null && comma === null) throw new BadValue("is not a number.");
    if (point === null || comma === null) this.mark.prove(point === null ? "comma" : "point", line);
    if (point === comma || this.mark.choice) return (this.mark.choice === "comma" ? comma : point)!;
    const doubt = {
      line,
      message:
        `${shown(cell)} is ambiguous: it is ${point} if the decimal mark is a point, and ${comma} if it is a comma. ` +
        "Pass --decimal point or --decimal comma.",
    };
    if (!this.mark.doubt || (text.includes(",") && !this.sawDoubtfulComma)) this.mark.doubt = doubt;
    this.sawDoubtfulComma ||= text.includes(",");
    return Number.NaN;
  }
}
