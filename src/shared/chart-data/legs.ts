/** The dollar legs that a reader can choose. Par is not one: it is only the fallback for a missing spot price. */
export const LEGS = ["spot", "p2p"] as const;
export type ShownLeg = (typeof LEGS)[number];
