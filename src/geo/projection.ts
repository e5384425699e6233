import { quoted } from "../base/text.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import type { Coordinates } from "./coordinates.ts";
import type { Crs } from "./crs/crs.ts";
import { resolveCrs } from "./crs/resolve.ts";
import { describePosition, groundKm, longitudeNear } from "./ground.ts";

const UTM_REACH_DEGREES = 6;
const UTM_LATITUDES = [-80, 84];

function automaticProjection([west, south, east, north]: Bounds): string {
  const lon = (west + east) / 2;
  const lat = (south + north) / 2;
  const zoneIndex = Math.floor((lon + 180) / 6);
  const meridian = 6 * zoneIndex - 177;
  const fitsZone = Math.max(meridian - west, east - meridian) <= UTM_REACH_DEGREES;
  if (fitsZone && south >= UTM_LATITUDES[0] && north <= UTM_LATITUDES[1]) {
    return `EPSG:${(lat < 0 ? 32701 : 32601) + (zoneIndex % 60)}`;
  }
  // A rounded centre keeps the cells in place when the data changes a little.
  const [lon0, lat0] = [longitudeNear(lon, 0), lat].map((degrees) => Math.round(10 * degrees) / 10);
  return `+proj=laea +lat_0=${lat0} +lon_0=${lon0} +datum=WGS84 +units=m`;
}

function warnOfStretch(projection: Crs, [west, south, east, north]: Bounds, diagnostics: Diagnostics): void {
  const lon = longitudeNear((west + east) / 2, 0);
  const lat = Math.min((south + north) / 2, 89);
  const [a, b] = [projection.fromLonLat(lon, lat), projection.fromLonLat(lon, lat + 0.01)];
  const trueKm = groundKm([lon, lat], [lon, lat + 0.01]);
  const error = Math.abs((Math.hypot(a[0] - b[0], a[1] - b[1]) * projection.metresPerUnit) / 1000 / trueKm - 1);
  if (error > 0.02) {
    diagnostics.warn(message("coordinates.offScale", { error }), "coordinates");
  }
}

export async function chooseProjection(
  points: Coordinates,
  override: string | null,
  diagnostics: Diagnostics,
): Promise<Crs> {
  const bounds = boundsOf(points);
  const projection = await resolveCrs(override ?? automaticProjection(bounds), "--projection");
  if (projection.geographic) {
    throw new InputError(message("coordinates.projectionInDegrees", { projection: quoted(override) }), "coordinates");
  }
  if (override !== null && override !== automaticProjection(bounds)) warnOfStretch(projection, bounds, diagnostics);
  return projection;
}

/** To a quarter of a millimetre, as the last bits of a projection differ from engine to engine. */
function roundMetres(metres: Float64Array): void {
  for (let i = 0; i < metres.length; i++) metres[i] = Math.round(metres[i] * 4096) / 4096;
}

/** Eastings and northings in metres. */
export function project(
  points: Coordinates,
  projection: Crs,
  isRounded: boolean,
): { east: Float64Array; north: Float64Array } {
  const east = new Float64Array(points.x.length);
  const north = new Float64Array(points.x.length);
  for (let i = 0; i < east.length; i++) {
    const projected = projection.fromLonLat(points.x[i], points.y[i]);
    east[i] = projected[0] * projection.metresPerUnit;
    north[i] = projected[1] * projection.metresPerUnit;
    if (!Number.isFinite(east[i] + north[i])) {
      throw new InputError(
        message("coordinates.outsideProjection", {
          position: describePosition(points, i),
          name: quoted(projection.name),
        }),
        "coordinates",
      );
    }
  }
  if (isRounded) for (const axis of [east, north]) roundMetres(axis);
  return { east, north };
}

/** Which cell a coordinate is in. A point on a border, give or take rounding, belongs to the west or south. */
export function cellIndex(metres: number, cellMetres: number): number {
  return Math.floor((metres - 1e-6) / cellMetres);
}
