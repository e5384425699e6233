import { gather, indicesWhere } from "../base/arrays.ts";
import { toSpace } from "../geo/ground.ts";
import { PolygonIndex } from "../geo/polygon-index.ts";
import { ChordIndex, toChords } from "../geo/segment-index.ts";
import { type Areas, BORDER_ERROR_KM, type Sites } from "../read/data.ts";

/** With fewer of the outsiders than this at a border, the regions cover only a part of the land, and mean to. */
const LEAST_SHARE_AT_BORDER = 0.9;

function nearestPolygons({ polygons }: Areas, { plane, x, y }: Sites, outsiders: Int32Array): number[] {
  const corners = polygons.flatMap((rings, owner) =>
    rings.flatMap((ring) => ring.map((position, at) => ({ position, owner, step: at + 1 < ring.length ? 1 : -at }))),
  );
  const axis = (index: number): Float64Array => Float64Array.from(corners, ({ position }) => position[index]);
  const chords = toChords({
    points: { plane, x: axis(0), y: axis(1) },
    from: Int32Array.from(corners.keys()),
    to: Int32Array.from(corners, ({ step }, at) => at + step),
  });
  const index = new ChordIndex(chords);
  const space = toSpace({ plane, x: gather(x, outsiders), y: gather(y, outsiders) });
  return Array.from(outsiders, (_, at) => {
    if (index.closeTo(space, 3 * at, BORDER_ERROR_KM) < 0) return -1;
    const { chord, distanceKm } = index.nearest(space, 3 * at);
    return distanceKm <= BORDER_ERROR_KM ? corners[chords.segment[chord]].owner : -1;
  });
}

/** The name of each point's region, empty where it has none, and how many were taken in from just outside. */
export function regionsByArea(areas: Areas, sites: Sites): { ofSite: string[]; takenIn: number } {
  const index = new PolygonIndex(areas.polygons);
  const holder = Int32Array.from(sites.x, (x, site) => index.around(x, sites.y[site], true));
  const outsiders = indicesWhere(holder.length, (site) => holder[site] < 0);
  const isFringe = !sites.plane && outsiders.length > 0 && outsiders.length < holder.length / 2;
  const nearest = isFringe ? nearestPolygons(areas, sites, outsiders) : [];
  const atBorder = nearest.filter((polygon) => polygon >= 0).length;
  const takenIn = atBorder >= LEAST_SHARE_AT_BORDER * outsiders.length ? atBorder : 0;
  if (takenIn > 0) for (const [at, site] of outsiders.entries()) holder[site] = nearest[at];
  return { ofSite: Array.from(holder, (polygon) => areas.names?.[polygon] ?? ""), takenIn };
}
