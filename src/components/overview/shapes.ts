import { createRequire } from "node:module";
import { geoEqualEarth, geoPath } from "d3";
import { feature } from "topojson-client";

const WIDTH = 1400;
const HEIGHT = 620;

/** Leaves out the empty Pacific on the left, which a phone has no room for. */
export const MAP_BOX = `150 0 ${WIDTH - 150} ${HEIGHT}`;

/** A country smaller than this, in square units of the map, also gets a dot that is large enough to click. */
const SMALL = 42;

export interface Shape {
  /** Empty for a state too small for the outline map. */
  path: string;
  dot: [number, number] | null;
}

type Topology = Parameters<typeof feature>[0];
type Land = GeoJSON.Feature<GeoJSON.Geometry>;

const require = createRequire(import.meta.url);

function lands(resolution: string): Land[] {
  const topology: Topology = require(`world-atlas/countries-${resolution}.json`);
  const { features } = feature(topology, topology.objects.countries!) as GeoJSON.FeatureCollection;
  return features.filter(({ id }) => id !== "010");
}

/** Rewrites an SVG path with relative coordinates, which take a third of the bytes of d3's absolute ones. */
function compact(path: string): string {
  return path.replace(/M[^Z]+Z/g, (ring) => {
    const points = ring.slice(1, -1).split("L");
    const xy = points.map((point) => point.split(",").map(Number) as [number, number]);
    const steps = xy.slice(1).map(([x, y], i) => `${x - xy[i]![0]} ${y - xy[i]![1]}`);
    const moves = steps.filter((step) => step !== "0 0").join(" ");
    return moves ? `M${points[0]}l${moves.replaceAll(" -", "-")}z` : "";
  });
}

/** Every country's shape, by ISO alpha-2 code. Lands without a code are under the empty string. */
export function worldShapes(): Map<string, Shape> {
  const mappings: Record<string, { _numeric?: string }> = require("cldr-core/supplemental/codeMappings.json")
    .supplemental.codeMappings;
  const outline = lands("110m");
  const projection = geoEqualEarth()
    .rotate([-11, 0])
    .fitSize([WIDTH, HEIGHT], { type: "FeatureCollection", features: outline });
  const path = geoPath(projection).digits(0);
  const pathOf = (id: string | undefined): string =>
    compact(outline.flatMap((land) => (land.id === id ? path(land) : [])).join(""));
  const detailed = lands("50m");
  const shapes = new Map<string, Shape>([["", { path: pathOf(undefined), dot: null }]]);
  for (const [code, { _numeric: id }] of Object.entries(mappings)) {
    const land = id && (outline.find((each) => each.id === id) ?? detailed.find((each) => each.id === id));
    if (!land || code.length !== 2) continue;
    const dot = path.area(land) < SMALL ? (path.centroid(land).map(Math.round) as [number, number]) : null;
    shapes.set(code, { path: pathOf(id), dot });
  }
  return shapes;
}
