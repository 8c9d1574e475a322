import { z } from "zod";
import { GRADES } from "../methods/grade.js";
import { SIGNAL_DETAILS, SIGNAL_KINDS } from "../methods/signal-rules.js";
import { pick } from "../pick.js";
import { formatTime } from "../time.js";
import { PREAMBLE } from "./schemas.js";
import { signalText } from "./signal-text.js";
import { SIGNALS, type Signal } from "./signals.js";

const instant = z.iso.datetime();
const cells = {
  time: instant,
  currency: z.string(),
  venue: z.string().nullable(),
  kind: z.enum(SIGNAL_KINDS),
  change: z.number(),
  from: z.number(),
  to: z.number(),
  peak_time: instant,
  peak_change: z.number(),
  ended: instant.nullable(),
  detail: z.enum(SIGNAL_DETAILS),
  grade: z.enum(GRADES).nullable(),
  origin: z.enum(SIGNALS.columns.origin.values),
  id: z.string(),
} satisfies Record<keyof Signal, z.ZodType>;

const described = Object.fromEntries(
  Object.entries(cells).map(([name, cell]) => [name, cell.describe(SIGNALS.columns[name as keyof Signal].description)]),
) as typeof cells;

const LISTED_SIGNAL = z.object({ ...described, text: z.string().describe("The signal as an English sentence") });

export const SIGNAL_LIST = PREAMBLE.extend({
  time: instant.nullable().describe("The newest slot. Nothing is known of any later time"),
  since: instant.nullable().describe("The list has every signal from this time on"),
  signals: z.array(LISTED_SIGNAL).describe("Oldest first"),
});

export type ListedSignal = z.infer<typeof LISTED_SIGNAL>;
export type SignalList = z.infer<typeof SIGNAL_LIST>;

/** A signal as JSON has it. */
export function listedSignal(signal: Signal): ListedSignal {
  const row = pick(signal, Object.keys(cells) as (keyof Signal)[]);
  const [time, peak_time] = [formatTime(signal.time), formatTime(signal.peak_time)];
  return {
    ...row,
    time,
    peak_time,
    ended: signal.ended === null ? null : formatTime(signal.ended),
    text: signalText(signal),
  };
}
