import { knownCurrencies } from "../../core/currencies/currencies.js";

export const CODES = knownCurrencies();

/** Whether a text is a currency's code. With no other clue, `ALL` and `TOP` are more often words than leks and paʻanga. */
export const isCode = (text: string): boolean => CODES.has(text) && text !== "ALL" && text !== "TOP";

/** A name without letter case, Unicode variants, spaces or punctuation, so `Min Amount` matches `min_amount`. */
export function plainName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

const UTC = /[\s_([](utc|gmt)[)\]]?\s*$/i;
const BRACKETS = /[([]([^()[\]]*)[)\]]\s*$/;
/** What flattening a reply puts before a field's name. */
const PATH = /^\s*(?:(?:data|result|items?|ad)\.|adv[._])+/i;

/**
 * Whether a column's name says that its times are in UTC. bitFlyer's `exec_date` does so only in the JSON that bitFlyer
 * sends: people who save it as CSV often turn it into Tokyo time.
 */
export function namesUtc(name: string, inJson: boolean): boolean {
  return UTC.test(name) || (inJson && name === "exec_date");
}

export function withoutUnit(name: string): string {
  return plainName(name.replace(UTC, "").replace(BRACKETS, ""));
}

/** The name without its unit or its path: `adv.price (BOB)` is `price`. */
export function leafName(name: string): string {
  return withoutUnit(name.replace(PATH, ""));
}

/** The code in a name such as `Amount (USDT)`. */
export function codeInName(name: string): string | undefined {
  return /^[A-Z]{3,5}$/.exec(BRACKETS.exec(name)?.[1]?.trim() ?? "")?.[0];
}
