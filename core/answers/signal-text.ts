import { SIGNAL_RULES } from "../methods/signal-rules.js";
import type { Signal } from "./signals.js";

/** The fields of a signal that its sentence needs. */
export type SignalFacts = Pick<Signal, "kind" | "detail" | "grade" | "from" | "to" | "change">;

type FormatNumber = (value: number, options: Intl.NumberFormatOptions) => string;

const percent = (digits: number): Intl.NumberFormatOptions => ({
  style: "percent",
  minimumFractionDigits: digits,
  maximumFractionDigits: digits,
});

/** Formats a signal's numbers. `size` is the unsigned change, and `rough` means that the text should say "about". */
export function signalFigures(
  { kind, grade, from, to, change }: SignalFacts,
  format: FormatNumber,
): { from: string; to: string; size: string; rough: boolean } {
  const rough = kind === "move" && grade !== "firm";
  const options: Intl.NumberFormatOptions = {
    move: { minimumSignificantDigits: 3, maximumSignificantDigits: 3 },
    official: { maximumSignificantDigits: 6 },
    spread: percent(1),
    premium: { ...percent(0), signDisplay: "exceptZero" as const },
    depth: { maximumFractionDigits: 0 },
  }[kind];
  const size = format(Math.abs(change), percent(rough ? 0 : 1));
  return { from: format(from, options), to: format(to, options), size, rough };
}

function sentence(signal: Signal): string {
  const { kind, detail, currency } = signal;
  const { from, to, size, rough } = signalFigures(signal, (value, options) => value.toLocaleString("en", options));
  const went = `${detail === "rise" ? "rose" : "fell"} ${rough ? "about " : ""}${size}, from ${from} to ${to} ${currency}`;
  const [few, many] = detail.includes("bids") ? ["buy", "sell"] : ["sell", "buy"];
  const held = `for ${SIGNAL_RULES.premium.held} days: the premium went from ${from} to ${to}`;
  if (kind === "move") return `the dollar ${went}`;
  if (kind === "official") return `the central bank's rate for the dollar ${went}`;
  if (kind === "spread") return `the gap between buying and selling prices widened from ${from} to ${to}`;
  if (kind === "premium")
    return `there has been ${detail === "opened" ? "a" : "no"} clear gap from the official rate ${held}`;
  if (detail.endsWith("lost")) return `ads to ${few} USDT fell from ${from} to ${to}`;
  return `the board became lopsided, with many ads to ${many} USDT and ${to} to ${few}`;
}

const names = new Intl.DisplayNames("en", { type: "currency" });

/** A signal in English, for a terminal, a feed or an alert. */
export function signalText(signal: Signal): string {
  const { origin, currency, venue } = signal;
  const text = `${names.of(currency)}${venue ? ` on ${venue}` : ""}: ${sentence(signal)}.`;
  return origin === "replay" ? `[Simulated, not a real market] ${text}` : text;
}
