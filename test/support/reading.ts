import { zipSync } from "fflate";
import { readDemand } from "../../src/index.ts";
import { load } from "./files.ts";

export async function readPoints(file, options = {}) {
  const warnings = [];
  const sites = await readDemand(file, { ...options, onWarning: (warning) => warnings.push(warning) });
  const rows = Array.from(sites.x, (x, i) => [sites.names?.[i], x, sites.y[i], sites.demand[i], sites.cost?.[i]]);
  return { ...sites, rows, warnings };
}

export function made(name) {
  const companions = name.endsWith(".shp")
    ? ["dbf", "prj", "cpg", "shx"].map((ending) => made(name.replace(/shp$/, ending)))
    : [];
  return { ...load(`test/fixtures/made/${name}`), companions };
}

export const VILLAGES = [
  ["Thiès", -16.92604, 14.78944, 12500, 0.25],
  ["NA", -16.5123, 15.1042, 830, 0.5],
  ["007", -16.0711, 14.1518, 1204.5, 0.125],
  ["1e3", -15.8833, 14.8512, 47, 0.75],
  ["L’Œil, le haut", -16.2264, 15.6187, 3000, 0.3],
];

export const zipOf = (members) => ({ name: "a.zip", bytes: zipSync(members) });
export const POINT_FILES = [
  ...["geojson", "geojsonl", "csv.gz", "xlsx", "xls", "ods", "shp", "kml", "kmz", "fgb", "parquet"].map(
    (ending) => `villages.${ending}`,
  ),
  "villages-utm.geojson",
  "villages-wkt.csv",
  "both.gpkg",
];
