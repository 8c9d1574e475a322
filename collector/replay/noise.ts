/** A number in [0, 1) that depends only on its whole-number inputs, so any moment can be simulated in any order. */
export function noise(seed: number, a: number, b: number = 0): number {
  let h = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 15) ^ a, 0xc2b2ae35);
  h = Math.imul(h ^ (h >>> 13) ^ b, 0x27d4eb2f);
  h = Math.imul(h ^ (h >>> 16), 0x85ebca6b);
  return ((h ^ (h >>> 13)) >>> 0) / 2 ** 32;
}

/** Smooth noise within ±1. Values two or more units of `x` apart are independent. */
export function wave(seed: number, x: number): number {
  const step = Math.floor(x);
  const blend = (1 - Math.cos((x - step) * Math.PI)) / 2;
  return 2 * (noise(seed, step) * (1 - blend) + noise(seed, step + 1) * blend) - 1;
}

export function seedOf(text: string): number {
  let seed = 7;
  for (let i = 0; i < text.length; i++) seed = (Math.imul(seed, 31) + text.charCodeAt(i)) | 0;
  return seed;
}
