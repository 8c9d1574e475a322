/** A currency sign, a code in capitals, or one of a few words. Other letters may be a multiplier, as in `5k`. */
const UNIT = String.raw`[A-Z]{0,3}\p{Sc}|[A-Z]{2,10}|Bs(?:\.S)?\.?|S/\.?|Rs\.?|Rp|Ksh|KSh|Br|zł|usd[tc]?|btc|eth`;
const BEFORE = new RegExp(`^([-+−]?)(${UNIT})\\s*([-+−]?[\\d.,].*)$`, "u");
const AFTER = new RegExp(`^(.*?[\\d.])\\s*(${UNIT})$`, "u");
/** Words that are not units: multipliers, and the end of a code that starts with a digit (`31INCH` is 3 of 1INCH). */
const NO_UNIT = /^(MM|MN|BN|TN|MIL|MIO|MLN|MLD|MRD|BLN|CR|CRORES?|LAKHS?|THOUSAND|[MB]ILLIONS?|[KM](USDT?|EUR)|INCH)$/;

/** A cell such as `9.50 BOB`, `3SOL` or `$80000.5` as its number and its unit. Null where it has no unit. */
export function splitUnit(cell: string): [number: string, unit: string] | null {
  if (cell.length > 100) return null;
  const before = BEFORE.exec(cell);
  const after = AFTER.exec(before ? before[1]! + before[3]! : cell);
  // `$9.50 MXN` has a sign and a code, and the code is used.
  if (!(after ?? before) || (after && before && !/\p{Sc}/u.test(before[2]!))) return null;
  const [number, unit] = after ? [after[1]!, after[2]!] : [before![1]! + before![3]!, before![2]!];
  return NO_UNIT.test(unit) ? null : [number, /^[a-z]{3,4}$/.test(unit) ? unit.toUpperCase() : unit];
}

/** Signs that people use and that CLDR does not give. */
const SIGNS: Record<string, RegExp> = {
  VES: /^Bs/,
  KES: /^KSH/i,
  PEN: /^S\//,
  ETB: /^Br$/,
  INR: /^Rs/,
  USDT: /^(US)?\$$|^USD$|₮$/,
};
const known = new Map<string, boolean>();

/** Whether a unit may stand for the currency with this code: `$` may for ARS, and may not for BOB. */
export function denotes(unit: string, code: string): boolean {
  if (unit === code || SIGNS[code]?.test(unit)) return true;
  if (!/^[A-Z]{3}$/.test(code)) return false;
  if (!known.has(unit + code)) {
    const signs = (["symbol", "narrowSymbol"] as const).map((currencyDisplay) => {
      const format = new Intl.NumberFormat("en", { style: "currency", currency: code, currencyDisplay });
      return format.formatToParts(1).find(({ type }) => type === "currency")!.value;
    });
    known.set(unit + code, [...signs, `${code.slice(0, 2)}$`].includes(unit.replace(/\.$/, "")));
  }
  return known.get(unit + code)!;
}
