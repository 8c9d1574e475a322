import { z } from "zod";
import { pick } from "../pick.js";
import type { Column } from "../tables/schema.js";
import { formatTime } from "../time.js";
import { cellSchema, instant, PREAMBLE } from "./schemas.js";
import { signalText } from "./signal-text.js";
import { SIGNALS, type Signal } from "./signals.js";

type Times = { time: string; peak_time: string; ended: string | null };
export type ListedSignal = Omit<Signal, keyof Times> & Times & { text: string };

const cells = Object.entries<Column>(SIGNALS.columns).map(([name, column]) => [
  name,
  cellSchema({ ...column, unit: undefined }),
]);
const text = z.string().describe("The signal as an English sentence");
const LISTED_SIGNAL: z.ZodType<ListedSignal> = z.object({ ...Object.fromEntries(cells), text }) as never;

export const SIGNAL_LIST = PREAMBLE.extend({
  time: instant.nullable().describe("The newest slot. Nothing is known of any later time"),
  since: instant.nullable().describe("The list has every signal from this time on"),
  signals: z.array(LISTED_SIGNAL).describe("Oldest first"),
});

export type SignalList = z.infer<typeof SIGNAL_LIST>;

/** A signal as it appears in `signals.json` and in alerts. */
export function listedSignal(signal: Signal): ListedSignal {
  const row = pick(signal, Object.keys(SIGNALS.columns) as (keyof Signal)[]);
  const [time, peak_time] = [formatTime(signal.time), formatTime(signal.peak_time)];
  return {
    ...row,
    time,
    peak_time,
    ended: signal.ended === null ? null : formatTime(signal.ended),
    text: signalText(signal),
  };
}
