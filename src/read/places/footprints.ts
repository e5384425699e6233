// How much ground a row covers, and whether rows are settlements or only their parts.

import Flatbush from "flatbush";
import type { Geometry, Position } from "geojson";
import { median, sum } from "../../base/arrays.ts";
import { cosine } from "../../base/portable-math.ts";
import type { Coordinates } from "../../geo/coordinates.ts";
import type { Crs } from "../../geo/crs/crs.ts";
import { longitudeNear } from "../../geo/ground.ts";
import type { Sites } from "../data.ts";
import { known } from "../meaning/measures.ts";
import { partsOf } from "../table/geometry.ts";
import { pixelAreas } from "./pixels.ts";

const KM_A_DEGREE = 111.32;
const SAMPLE = 2000;
/** Villages lie further apart than this, and most houses nearer. */
const BUILDING_SPACING_METRES = 60;
/** Points with no figure of their own are homesteads even this far apart, as no villages could lie so close. */
const HOMESTEAD_SPACING_METRES = 150;
/** No settlement is as small as this, and few roofs are larger. */
const LARGEST_ROOF_KM2 = 0.001;
const LEAST_BUILDINGS = 5;
const CLUSTER_METRES = 150;
/** Pixels any coarser than this are settlements by themselves. */
const COARSEST_PIXEL_METRES = 300;

export const AS_BUILDINGS = { parts: "buildings", clusterMetres: CLUSTER_METRES } as const;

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
  return (1e-6 * KM_A_DEGREE ** 2 * cosine((lat * Math.PI) / 180)) / units;
}

/** Diagonal neighbours belong together too. */
export function clusterMetresForPixels(pixelKm2: number): number {
  const side = 1000 * Math.sqrt(pixelKm2);
  return side > COARSEST_PIXEL_METRES ? CLUSTER_METRES : Math.max(CLUSTER_METRES, Math.round(1.5 * side));
}

function mostHaveNeighbour({ x, y }: Coordinates, metres: number): boolean {
  if (x.length < LEAST_BUILDINGS) return false;
  const east = x.map((lon) => longitudeNear(lon, x[0]) * cosine((y[0] * Math.PI) / 180));
  const index = new Flatbush(x.length);
  for (let at = 0; at < x.length; at++) index.add(east[at], y[at]);
  index.finish();
  const reach = metres / 1000 / KM_A_DEGREE;
  const sample = Array.from({ length: Math.min(SAMPLE, x.length) }, (_, at) =>
    Math.floor((at * x.length) / Math.min(SAMPLE, x.length)),
  );
  const crowded = sample.filter(
    (at) => index.neighbors(east[at], y[at], 1, reach, (other) => x[other] !== x[at] || y[other] !== y[at]).length > 0,
  );
  return crowded.length > sample.length / 2;
}

/**
 * Whether rows are pixels, buildings or whole settlements, and the ground that each covers. `areaKm2` is that of their
 * polygons or of a column. Only rows with a figure and no name can be pixels.
 */
export function partsOfSettlements(
  points: Coordinates,
  areaKm2: Float64Array | undefined,
  { hasFigures, areNamed }: { hasFigures: boolean; areNamed: boolean },
): Pick<Sites, "parts" | "clusterMetres"> & { areaKm2: Float64Array | undefined } {
  if (points.plane) return { areaKm2 };
  const ownKm2 = median(known(areaKm2 ?? new Float64Array()));
  const pixels = hasFigures && !areNamed ? pixelAreas(points) : null;
  if (pixels && !(Math.abs(ownKm2 / median(pixels) - 1) > 0.2))
    return {
      parts: "pixels",
      clusterMetres: clusterMetresForPixels(median(pixels)),
      areaKm2: ownKm2 > 0 ? areaKm2 : pixels,
    };
  const spacing = hasFigures || areNamed ? BUILDING_SPACING_METRES : HOMESTEAD_SPACING_METRES;
  const areBuildings = ownKm2 <= LARGEST_ROOF_KM2 || mostHaveNeighbour(points, spacing);
  return areBuildings ? { ...AS_BUILDINGS, areaKm2 } : { areaKm2 };
}
