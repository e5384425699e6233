// What the requests need to know of a country, all of it from the outlines and towns that come with gridspan.

import { area, multiPolygon } from "@turf/turf";
import { extent } from "../../base/arrays.ts";
import type { Bounds } from "../../geo/bounds.ts";
import { groundKm } from "../../geo/ground.ts";
import { PolygonIndex } from "../../geo/polygon-index.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { findCountry } from "../../read/countries.ts";
import { Towns } from "../../read/towns.ts";

export interface Territory {
  name: string;
  code: string;
  shortCode: string;
  /** From −180 to 180 for a country on the antimeridian. */
  bounds: Bounds;
  km2: number;
  spansAntimeridian: boolean;
  weatherSites: number[][];
}

const MOST_WEATHER_SITES = 6;
const WEATHER_SPACING_KM = 200;

/** The largest town, and then each time the one that lies furthest from those before it. */
function spreadOut(towns: number[][]): number[][] {
  const sites = towns.slice(0, 1);
  const kmToSites = (town: number[]): number => Math.min(...sites.map((site) => groundKm(site, town)));
  while (sites.length < MOST_WEATHER_SITES) {
    const furthest = towns.reduce((best, town) => (kmToSites(town) > kmToSites(best) ? town : best));
    if (kmToSites(furthest) < WEATHER_SPACING_KM) break;
    sites.push(furthest);
  }
  return sites;
}

export async function findTerritory(wanted: string): Promise<Territory> {
  const { name, code, shortCode, polygons } = await findCountry(wanted, message("fetch.nameTheCountry"));
  if (code === null || shortCode === null) throw new InputError(message("fetch.noIsoCode", { name }));
  const corners = polygons.flatMap(([outer]) => outer);
  const [[west, east], [south, north]] = [0, 1].map((axis) => extent(corners.map((corner) => corner[axis])));
  const bounds: Bounds = [west, south, east, north];
  const index = new PolygonIndex(polygons);
  const towns = await Towns.near(bounds, (lon, lat) => index.around(lon, lat, true) >= 0);
  return {
    name,
    code,
    shortCode,
    bounds,
    km2: area(multiPolygon(polygons)) / 1e6,
    spansAntimeridian: west < -170 && east > 170,
    weatherSites: spreadOut(towns?.largestFirst().map(([, lon, lat]) => [lon, lat]) ?? [corners[0]]),
  };
}
