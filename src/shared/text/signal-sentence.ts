import { type SignalFacts, signalFigures } from "../../../core/answers/signal-text.js";
import { SIGNAL_RULES } from "../../../core/methods/signal-rules.js";
import type { Locale } from "./locale.js";

/** A signal as a sentence. The page must have the messages of `signals.json`. */
export function signalSentence({ message, format }: Locale, signal: SignalFacts & { currency: string }): string {
  const { kind, detail, currency: code } = signal;
  const { from, to, size, rough } = signalFigures(signal, (value, options) => format.number(value, options));
  const values = {
    from,
    to,
    code,
    size: rough ? message("rate.about", { value: size }) : size,
    days: SIGNAL_RULES.premium.held,
  };
  return message(kind === "official" ? `signals.official.${detail as "rise" | "fall"}` : `signals.${detail}`, values);
}
