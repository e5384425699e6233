// What a file is for, told from what it holds. Its name decides only between uses that look alike.

import type { Geometry } from "geojson";
import { foldText } from "../base/text.ts";
import { KM_A_DEGREE } from "../geo/ground.ts";
import type { InputFiles } from "./data.ts";
import { REGION_NAMES } from "./land.ts";
import { areaOf } from "./places/footprints.ts";
import { looksLikePopulation } from "./places/population.ts";
import type { Raster } from "./raster/raster.ts";
import { columnsCalled, foldName, USUAL_NAMES } from "./table/columns.ts";
import type { Table } from "./table/table.ts";

export type Role = keyof InputFiles | "regions";

export interface Recognised {
  /** For each kind of layer in the file, its use, or the uses that a person must choose among. */
  uses: Role[][];
  /** It brings production costs, as the paper's models take them, and no people. */
  isAbstract: boolean;
  /** Beside another file of places, it would give those their names. */
  isGazetteer?: boolean;
  /** Beside existing lines, its sources would be what feeds those. */
  areSubstations?: boolean;
}

const SOURCE_COLUMNS = /^(primary)?fuel|^capacity?(mw|kw|mva)$|^(voltage|power|substation|plant)/;
const SOURCE_NAMES = /substation|sous.?station|poste|plant|centrale|source/;
const SUBSTATION_COLUMNS = /^(substation|[mk]va$|setpoint|hvkv$)/;
const SUBSTATION_NAMES = /substation|sous.?station|poste/;
const ROAD_COLUMNS = /^(highway|fclass|surface|road.*|route.*|rtt.*)$/;
const POWER_COLUMNS = /^(power|voltage.*|tension.*|kv|circuits?|cables)$/;
const AVOIDED = /wdpa|iucn|protect|avoid|eviter|lakes?\b|\blacs?\b|water|parks?\b|parcs?\b|reserve|forest|foret/;
const OUTLINE = /adm0|outline|contour|within|country|pays\b/;
/** More polygons than this, with no names of regions, are settlements or buildings. */
const MOST_AREAS = 500;
const LARGEST_ROOF_M2 = 1000;
const PIXELS_SAMPLED = 200_000;

/** Heights differ little from one pixel to the next, and people a great deal. */
async function usesOfRaster(raster: Raster, name: string): Promise<Role[]> {
  let [pairs, steps, level] = [0, 0, 0];
  for await (const { values } of raster.strips()) {
    for (let at = 1; at < values.length; at++) {
      if (!(values[at] > 0 && values[at - 1] > 0)) continue;
      pairs++;
      steps += Math.abs(values[at] - values[at - 1]);
      level += values[at];
    }
    if (pairs > PIXELS_SAMPLED) break;
  }
  const isSmooth = steps < 0.1 * level;
  if (/pop|ppp|people|habitant|hrsl/.test(name)) return ["demand"];
  if (/cost|cout|friction/.test(name)) return ["costSurface"];
  if (/elev|\bdem\b|srtm|height|alti|terrain|\bmnt\b/.test(name) || (steps < 0.02 * level && level > 50 * pairs))
    return ["terrain"];
  return isSmooth ? ["demand", "terrain", "costSurface"] : ["demand"];
}

/** Its coordinate system is not known yet, but degrees and metres are far enough apart. */
function isRoofSized(geometry: Geometry | null): boolean {
  const corner =
    geometry?.type === "Polygon"
      ? geometry.coordinates[0]?.[0]
      : geometry?.type === "MultiPolygon"
        ? geometry.coordinates[0]?.[0]?.[0]
        : undefined;
  const metresPerUnit = corner && Math.abs(corner[0]) <= 360 && Math.abs(corner[1]) <= 90 ? 1000 * KM_A_DEGREE : 1;
  return areaOf(geometry, false) * metresPerUnit ** 2 <= LARGEST_ROOF_M2;
}

function usesOfAreas(table: Table, name: string, columns: string[]): Role[] {
  let count = 0;
  let roofs = 0;
  table.scan((_, __, geometry) => {
    count++;
    roofs += Number(isRoofSized(geometry));
  });
  if (roofs > 0.8 * count && count > 1) return ["demand"];
  const namesRegions = table.columns.some((column) => REGION_NAMES.slice(0, -4).includes(column.toLowerCase()));
  if (AVOIDED.test(name) || columns.some((column) => /^(wdpa|iucn)/.test(column))) return ["avoid"];
  if (OUTLINE.test(name) || (namesRegions && count === 1)) return ["within"];
  if (namesRegions) return ["regions"];
  if (countsPeople(table) || columnsCalled(table.columns, USUAL_NAMES.demand).length > 0 || count > MOST_AREAS)
    return ["demand"];
  return /region|district|admin|commune|province/.test(name) ? ["regions"] : ["avoid", "regions", "within", "demand"];
}

function countsPeople({ columns }: Table): boolean {
  return columns.some(looksLikePopulation);
}

async function usesOf(table: Table): Promise<Role[]> {
  const name = foldText(`${table.file} ${table.layer ?? ""}`).replace(/[_\d]+(?<!adm0)/g, " ");
  const columns = table.columns.map(foldName);
  const has = (pattern: RegExp): boolean => columns.some((column) => pattern.test(column));
  if (table.purposes) return [table.purposes[0] as Role];
  if (table.raster) return usesOfRaster(table.raster, name);
  if (table.shapes && has(/^edit$/) && columns.length <= 4) return ["edits"];
  if (table.shapes?.has("line") && !countsPeople(table)) {
    if (has(POWER_COLUMNS)) return ["existing"];
    return has(ROAD_COLUMNS) || /road|\broutes?\b|highway/.test(name)
      ? ["roads"]
      : /candidate/.test(name)
        ? ["candidates"]
        : ["existing"];
  }
  if (table.shapes === null && has(/^from$/) && has(/^to$/)) return ["candidates"];
  const hasNoDemand = !countsPeople(table) && !has(/^demande?$/);
  if (hasNoDemand && has(/^[pq]?[km](w|var)$/) && (has(/^q?[km]var$/) || /load|charge/.test(name)))
    return ["existingLoads"];
  if (hasNoDemand && (has(SOURCE_COLUMNS) || has(SUBSTATION_COLUMNS) || SOURCE_NAMES.test(name))) return ["sources"];
  return table.shapes?.has("area") && !table.shapes.has("point") ? usesOfAreas(table, name, columns) : ["demand"];
}

export async function recognise(tables: Table[]): Promise<Recognised> {
  const uses = new Map<string, Role[]>();
  for (const table of tables.filter(({ shapes }) => shapes?.size !== 0)) {
    const own = await usesOf(table);
    uses.set(own.join(), own);
  }
  const isAbstract = tables.some(
    (table) => !countsPeople(table) && columnsCalled(table.columns, USUAL_NAMES.cost).length > 0,
  );
  return {
    uses: uses.size > 0 ? [...uses.values()] : [["demand"]],
    isAbstract,
    isGazetteer: tables.some(({ format }) => format === "GeoNames" || format === "OSM PBF"),
    areSubstations: tables.some(
      ({ file, layer, columns }) =>
        SUBSTATION_NAMES.test(foldText(`${file} ${layer}`)) ||
        columns.some((column) => SUBSTATION_COLUMNS.test(foldName(column))),
    ),
  };
}
