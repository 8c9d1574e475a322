import { z } from "zod";
import { SourceError } from "./failure.js";

/** A number of zero or more, which upstreams often send as a string. An empty string is not zero. */
export const amount: z.ZodType<number> = z
  .union([z.number(), z.string().regex(/^\d+(\.\d+)?([eE][+-]?\d+)?$/)])
  .transform(Number)
  .pipe(z.number().nonnegative());

export const price: z.ZodType<number> = amount.pipe(z.number().positive());

/** Checks part of a reply against its schema, and names the field at fault. */
export function checkShape<Value>(value: unknown, schema: z.ZodType<Value>): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw new SourceError("shape", `${path.join(".") || "the reply"}: ${message}`);
}

export function parseReply<Value>(text: string, schema: z.ZodType<Value>): Value {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new SourceError("shape", text.trimStart().startsWith("<") ? "an HTML page, not JSON" : "not JSON");
  }
  return checkShape(value, schema);
}
