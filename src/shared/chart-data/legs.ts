/** The dollar legs that a reader can choose. Par only ever stands in for spot. */
export const LEGS = ["spot", "p2p"] as const;
export type ShownLeg = (typeof LEGS)[number];
