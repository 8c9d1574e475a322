import type { Messages } from "../messages/en.js";
import type { Lang } from "../model.js";
import type { Format } from "./format.js";

/** What it takes to write for one reader: the language's messages and its formats. */
export interface Voice {
  lang: Lang;
  t: Messages;
  f: Format;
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
