// How much ground a row covers, and whether rows are settlements or only their parts.

import Flatbush from "flatbush";
import type { Geometry, Position } from "geojson";
import { sum } from "../../base/arrays.ts";
import type { Coordinates } from "../../geo/coordinates.ts";
import type { Crs } from "../../geo/crs/crs.ts";
import { longitudeNear } from "../../geo/ground.ts";
import { partsOf } from "../table/geometry.ts";

const KM_A_DEGREE = 111.32;
const SAMPLE = 2000;
/** Villages lie further apart than this, and most houses nearer. */
const BUILDING_SPACING_METRES = 60;
const LEAST_BUILDINGS = 5;
const CLUSTER_METRES = 150;
/** Pixels any coarser than this are settlements by themselves. */
const COARSEST_PIXEL_METRES = 300;

export function ringArea(ring: Position[], inDegrees: boolean = false): number {
  const [originX, originY] = ring[0] ?? [];
  const across = (at: number): number => (inDegrees ? longitudeNear(ring[at][0], originX) : ring[at][0]) - originX;
  let twice = 0;
  for (let i = 2; i < ring.length; i++)
    twice += across(i - 1) * (ring[i][1] - originY) - across(i) * (ring[i - 1][1] - originY);
  return Math.abs(twice / 2);
}

/** In the square of the file's own unit; NaN without a polygon. */
export function areaOf(geometry: Geometry | null, inDegrees: boolean): number {
  const polygons = partsOf(geometry).flatMap((part) =>
    part.type === "Polygon" ? [part.coordinates] : part.type === "MultiPolygon" ? part.coordinates : [],
  );
  return (
    sum(polygons.flatMap((rings) => rings.map((ring, at) => (at === 0 ? 1 : -1) * ringArea(ring, inDegrees)))) ||
    Number.NaN
  );
}

/** The km² of ground in one square unit of a system, at a place. */
export function km2PerSquareUnit(crs: Crs | null, lon: number, lat: number): number {
  if (crs === null) return 1;
  const step = lon > 0 ? -1e-3 : 1e-3;
  const [here, east, north] = [
    crs.fromLonLat(lon, lat),
    crs.fromLonLat(lon + step, lat),
    crs.fromLonLat(lon, lat - Math.sign(lat || 1) * 1e-3),
  ];
  const units = Math.abs((east[0] - here[0]) * (north[1] - here[1]) - (east[1] - here[1]) * (north[0] - here[0]));
  return (1e-6 * KM_A_DEGREE ** 2 * Math.cos((lat * Math.PI) / 180)) / units;
}

/** Diagonal neighbours belong together too. */
export function clusterMetresForPixels(pixelKm2: number): number {
  const side = 1000 * Math.sqrt(pixelKm2);
  return side > COARSEST_PIXEL_METRES ? CLUSTER_METRES : Math.max(CLUSTER_METRES, Math.round(1.5 * side));
}

/** Undefined unless most points have a neighbour as near as houses do. */
export function clusterMetresForPoints({ plane, x, y }: Coordinates): number | undefined {
  if (plane || x.length < LEAST_BUILDINGS) return undefined;
  const east = x.map((lon) => longitudeNear(lon, x[0]) * Math.cos((y[0] * Math.PI) / 180));
  const index = new Flatbush(x.length);
  for (let at = 0; at < x.length; at++) index.add(east[at], y[at]);
  index.finish();
  const reach = BUILDING_SPACING_METRES / 1000 / KM_A_DEGREE;
  const sample = Array.from({ length: Math.min(SAMPLE, x.length) }, (_, at) =>
    Math.floor((at * x.length) / Math.min(SAMPLE, x.length)),
  );
  const crowded = sample.filter(
    (at) => index.neighbors(east[at], y[at], 1, reach, (other) => x[other] !== x[at] || y[other] !== y[at]).length > 0,
  );
  return crowded.length > sample.length / 2 ? CLUSTER_METRES : undefined;
}
