import { z } from "zod";
import type { Row } from "../../../core/archive/stored-tables.js";
import { isDay } from "../../../core/time.js";
import { checkShape } from "../reply.js";

/** Local currency per US dollar, as one source gives it. */
export type OfficialRate = Pick<Row<"official">, "date" | "currency" | "rate" | "provider">;

export const day: z.ZodType<string> = z.string().refine(isDay, "expected a date");

/** Called with the name of each entry that is left out of a reply. */
export type OnDrop = (name: string) => void;

/** The entries that fit their schema. Where none does, the reply's shape has changed, and that is a failure. */
export function soundEntries<Entry>(
  entries: readonly unknown[],
  schema: z.ZodType<Entry>,
  nameField: string,
  onDrop?: OnDrop,
): Entry[] {
  const parsed = entries.map((entry) => schema.safeParse(entry));
  if (!parsed.some(({ success }) => success)) return checkShape(entries, z.array(schema));
  return parsed.flatMap((result, i) => {
    if (result.success) return [result.data];
    const name: unknown = Object(entries[i])[nameField];
    onDrop?.(typeof name === "string" ? `${name} (${result.error.issues[0]!.path.join(".")})` : `entry ${i}`);
    return [];
  });
}
