import { messageOf } from "../../../core/errors.js";
import { lineError, shown } from "../faults.js";
import { MAX_NESTING } from "../limits.js";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export interface JsonValuesOptions {
  /** The values are the items of a list. Otherwise they follow each other, as in JSON Lines. */
  inList: boolean;
  /** Throws where a value's text has grown too long. */
  checkLength(length: number, line: number): void;
  onValue(value: object, line: number): void;
}

/** Splits streamed JSON into its top-level values, holding one at a time, and refuses deep nesting before parsing. */
export class JsonValues {
  private line = 1;
  private depth = 0;
  private listIsOpen = false;
  private inString = false;
  private escaped = false;
  private value = { text: "", line: 1 };

  constructor(
    private readonly path: string,
    private readonly options: JsonValuesOptions,
  ) {}

  write(text: string): void {
    let start = 0;
    for (let i = 0; i < text.length; i++) {
      const char = text[i]!;
      if (char === "\n") this.line++;
      if (this.inString) {
        this.inString = this.escaped || char !== '"';
        this.escaped = !this.escaped && char === "\\";
      } else if (char === "{" || (char === "[" && (this.depth > 0 || this.listIsOpen || !this.options.inList))) {
        if (++this.depth > MAX_NESTING) {
          throw lineError(this.path, this.line, `the JSON is nested past the limit of ${MAX_NESTING} levels.`);
        }
        if (this.depth > 1) continue;
        this.value = { text: "", line: this.line };
        start = i;
      } else if (this.depth === 0) this.between(char);
      else if (char === '"') this.inString = true;
      else if ((char === "}" || char === "]") && --this.depth === 0)
        this.take(this.value.text + text.slice(start, i + 1));
    }
    if (this.depth > 0) this.value.text += text.slice(start);
    this.options.checkLength(this.value.text.length, this.value.line);
  }

  end(): void {
    if (this.depth > 0 || this.listIsOpen) throw lineError(this.path, this.line, "not valid JSON: it is cut short.");
  }

  private between(char: string): void {
    if (char === (this.listIsOpen ? "]" : "[")) this.listIsOpen = !this.listIsOpen;
    else if (char !== "," && char.trim()) {
      throw lineError(this.path, this.line, `not valid JSON: expected an object or a list, and found ${shown(char)}.`);
    }
  }

  private take(text: string): void {
    const { line } = this.value;
    this.options.checkLength(text.length, line);
    let value: object;
    try {
      value = JSON.parse(text);
    } catch (error) {
      throw lineError(this.path, line, `the value that starts here is not valid JSON: ${shown(messageOf(error))}.`);
    }
    this.options.onValue(value, line);
  }
}
