/** The middle value, or the mean of the middle two. Null for no values. */
export function median(values: readonly number[]): number | null {
  if (values.length === 0) return null;
  const sorted = values.slice();
  // Most lists here hold 8 or 9 values, where an insertion sort is several times faster than `sort`.
  if (sorted.length > 16) sorted.sort((a, b) => a - b);
  else {
    for (let i = 1; i < sorted.length; i++) {
      const value = sorted[i]!;
      let j = i;
      for (; j > 0 && sorted[j - 1]! > value; j--) sorted[j] = sorted[j - 1]!;
      sorted[j] = value;
    }
  }
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle]! : (sorted[middle - 1]! + sorted[middle]!) / 2;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number | null {
  return values.length === 0 ? null : sum(values) / values.length;
}

// Up to 1e22 a power of ten is exact, so dividing by it gives the number that prints as the short decimal.
const POWERS: readonly number[] = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Rounds to significant digits, which removes float noise. The default keeps every digit of a price. */
export function significant(value: number, digits: number = 12): number {
  if (value === 0) return 0;
  const power = POWERS[digits - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return power === undefined ? Number(value.toPrecision(digits)) : Math.round(value * power) / power;
}

/** How many times larger the larger of two positive numbers is. */
export function factorApart(a: number, b: number): number {
  return a > b ? a / b : b / a;
}
