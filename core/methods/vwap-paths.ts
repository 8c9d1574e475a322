import { significant } from "./numbers.js";
import type { Edge } from "./vwap-edges.js";

/** An asset's price in dollars, and how the graph reached it. */
export interface GraphRate {
  asset: string;
  /** Dollars per unit of the asset. */
  usd: number;
  /** The assets passed, from USD to this one. */
  path: string[];
  /** The exchanges behind the edges of the path. */
  venues: string[];
}

interface Route extends GraphRate {
  worstRank: number;
  /** The smallest dollar volume of its edges. */
  narrowest: number;
}

function alphabetical(a: Route, b: Route): number {
  const i = a.path.findIndex((asset, place) => asset !== b.path[place]);
  return i < 0 ? 0 : a.path[i]! < b.path[i]! ? -1 : 1;
}

/**
 * The routes to one asset that could still be part of a best path, best first. The best alone is not enough: a later
 * edge of a poor rank or a small volume can make two routes tie, and the next criterion then decides.
 */
function contenders(routes: Route[]): Route[] {
  routes.sort((a, b) => a.worstRank - b.worstRank || b.narrowest - a.narrowest || alphabetical(a, b));
  const kept: Route[] = [];
  for (const route of routes) {
    if (!kept.some((other) => other.narrowest >= route.narrowest && alphabetical(other, route) < 0)) kept.push(route);
  }
  return kept;
}

/**
 * Searches breadth-first from USD. Among shortest paths it takes the best worst rank, then the largest smallest dollar
 * volume, then the alphabet. An edge's volume is valued at the rate of its end nearer to USD.
 */
export function searchFromDollar(edges: readonly Edge[]): GraphRate[] {
  const touching = new Map<string, Edge[]>();
  for (const edge of edges) {
    for (const asset of [edge.base, edge.quote]) {
      if (!touching.has(asset)) touching.set(asset, []);
      touching.get(asset)!.push(edge);
    }
  }
  const reached = new Map<string, Route>();
  const start = { asset: "USD", usd: 1, path: ["USD"], venues: [], worstRank: -Infinity, narrowest: Infinity };
  for (let layer: Route[][] = [[start]]; layer.length > 0; ) {
    for (const [best] of layer) reached.set(best!.asset, best!);
    const next = new Map<string, Route[]>();
    for (const route of layer.flat()) {
      for (const edge of touching.get(route.asset) ?? []) {
        const fromBase = edge.base === route.asset;
        const asset = fromBase ? edge.quote : edge.base;
        if (reached.has(asset)) continue;
        const dollars = edge.volume * (fromBase ? 1 : edge.rate) * reached.get(route.asset)!.usd;
        if (!next.has(asset)) next.set(asset, []);
        next.get(asset)!.push({
          asset,
          usd: fromBase ? route.usd / edge.rate : route.usd * edge.rate,
          path: [...route.path, asset],
          venues: [...route.venues, ...edge.venues],
          worstRank: Math.max(route.worstRank, edge.rank),
          narrowest: Math.min(route.narrowest, significant(dollars)),
        });
      }
    }
    layer = [...next.values()].map(contenders);
  }
  return [...reached.keys()].sort().map((asset) => {
    const { usd, path, venues } = reached.get(asset)!;
    return { asset, usd, path, venues: [...new Set(venues)].sort() };
  });
}
