import { UserError } from "../../../core/errors.js";
import { shown } from "../faults.js";
import { checkReply } from "../limits.js";
import { isRecord, JsonValues } from "./json-values.js";
import type { TextFile } from "./text-file.js";

/** Reads a whole file as JSON replies, and replaces its text by a JSON list of the rows that `toRows` finds in them. */
export async function unwrapReplies(file: TextFile, toRows: (replies: unknown[]) => unknown[]): Promise<void> {
  const { path } = file;
  const replies: unknown[] = [];
  const values = new JsonValues(path, { inList: false, checkLength() {}, onValue: (reply) => replies.push(reply) });
  let length = 0;
  for await (const piece of file.pieces()) {
    length += piece.length;
    checkReply(path, length);
    values.write(piece);
  }
  values.end();
  const failed = replies.find((reply) => isRecord(reply) && !["", "0"].includes(String(reply.error ?? "")));
  if (failed) throw new UserError(`${path} is a venue's error: ${shown(JSON.stringify(failed))}.`);
  const lines = toRows(replies).map((row) => JSON.stringify(row));
  file.head = `[${lines.join(",\n")}]`;
}

/** A reply and what is inside it, from the outside in: venues wrap their data in `result`, `data`, a pair's name… */
export function layersOf(reply: unknown): unknown[] {
  const layers = [reply];
  while (layers.length < 5) {
    const outer = layers.at(-1);
    const inner = isRecord(outer)
      ? Object.entries(outer).flatMap(([key, value]) => (key !== "error" && value instanceof Object ? [value] : []))
      : outer;
    if (!Array.isArray(inner) || inner.length !== 1) break;
    layers.push(inner[0]);
  }
  return layers;
}
