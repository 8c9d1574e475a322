import { UsageError, UserError } from "../../../core/errors.js";
import { type ByteStream, withHead } from "./bytes.js";

const NOT_TEXT: readonly (readonly [start: string, kind: string])[] = [
  ["PK\x03\x04", "a ZIP archive or a workbook inside another"],
  ["\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password"],
  ["%PDF-", "a PDF"],
  ["SQLite f", "an SQLite database"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd"],
  ["\xfd7zXZ", "compressed with xz"],
  ["BZh9", "compressed with bzip2"],
];

const MARKS: readonly (readonly [start: string, encoding: string])[] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

function encodingOf(head: string): string | undefined {
  const marked = MARKS.find(([start]) => head.startsWith(start))?.[1];
  if (marked) return marked;
  if (/^[^\0]\0[^\0]\0/.test(head)) return "utf-16le";
  return /^\0[^\0]\0[^\0]/.test(head) ? "utf-16be" : undefined;
}

type Decode = (bytes: Buffer) => string;

async function decoderFor(encoding: string): Promise<Decode> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) {
    throw new UsageError(
      `--encoding: "${encoding}" is not known. Examples: windows-1252, windows-1251, shift_jis, gbk.`,
    );
  }
  const decoder = iconv.getDecoder(encoding);
  return (bytes) => decoder.write(bytes);
}

/** A file's text in pieces. `head`, its first 4 KB or more, is read ahead to detect the format. */
export class TextFile {
  head = "";
  /** The file is not UTF-8 and names no encoding. Its ASCII can be trusted; its other letters cannot. */
  guessed = false;
  private readonly rest: AsyncGenerator<string>;

  private constructor(
    readonly path: string,
    { start, chunks }: ByteStream,
    encoding?: string,
  ) {
    this.rest = this.decoded(chunks, encodingOf(start) ?? encoding);
  }

  static async open(path: string, bytes: ByteStream, encoding?: string): Promise<TextFile> {
    const kind = NOT_TEXT.find(([start]) => bytes.start.startsWith(start))?.[1];
    if (kind) throw new UserError(`${path} is ${kind}. Save it as CSV, plain or gzipped.`);
    const file = new TextFile(path, bytes, encoding);
    while (file.head.length < 4096) {
      const { value, done } = await file.rest.next();
      if (done) break;
      file.head += value;
    }
    return file;
  }

  pieces(): AsyncGenerator<string> {
    return withHead(this.head, this.rest);
  }

  private async *decoded(chunks: AsyncIterable<Buffer>, encoding?: string): AsyncGenerator<string> {
    let decode = encoding && encoding !== "utf-8" ? await decoderFor(encoding) : undefined;
    const utf8 = new TextDecoder("utf-8", { fatal: true });
    for await (const bytes of chunks) {
      let text: string;
      try {
        text = decode?.(bytes) ?? utf8.decode(bytes, { stream: true });
      } catch {
        // Digits, separators and the no-break space are the same in the Windows code pages, so any one of them will do.
        this.guessed = true;
        decode = await decoderFor("windows-1252");
        text = decode(bytes).replace(/^ï»¿/, "");
      }
      yield text;
    }
  }
}
