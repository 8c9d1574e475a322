import type { MessageKey } from "../../messages/keys.js";
import { LocaleFormat } from "./format.js";
import type { Lang } from "./languages.js";
import { formatMessage, type MessageValues, type ParsedMessages } from "./message.js";

/** One language's messages, and its formats for numbers and times. */
export interface Locale {
  lang: Lang;
  message: (key: MessageKey, values?: MessageValues) => string;
  format: LocaleFormat;
}

export function localeOf(lang: Lang, messages: ParsedMessages): Locale {
  const format = new LocaleFormat(lang);
  const message: Locale["message"] = (key, values = {}) => {
    const found = messages[key];
    if (found === undefined) throw new Error(`The ${lang} messages of this page have no ${key}`);
    return typeof found === "string" ? found : formatMessage(found, values, format);
  };
  return { lang, message, format };
}

const BRANDS = new Map(
  ["OKX", "bitFlyer", "BtcTurk", "Banca d’Italia", "Mercado Bitcoin"].map((name) => [plain(name), name]),
);

function plain(name: string): string {
  return name.toLowerCase().replace(/[^a-z]/g, "");
}

/** The name of a board, an exchange or a source, from its key in the archive. */
export function sourceName(key: string): string {
  return BRANDS.get(plain(key)) ?? key.charAt(0).toUpperCase() + key.slice(1);
}
