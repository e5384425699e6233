// The world's towns, from GeoNames, by which a report says where things are.

import { gunzipSync, strFromU8 } from "fflate";
import Flatbush from "flatbush";
import { fromBase64 } from "../base/base64.ts";
import type { Bounds } from "../geo/bounds.ts";
import { groundKm, KM_A_DEGREE, longitudeNear, RADIANS } from "../geo/ground.ts";

/** The weight is its people, and more for a capital. */
export type Town = [name: string, lon: number, lat: number, weight: number];

const COMPASS = ["n", "ne", "e", "se", "s", "sw", "w", "nw"] as const;

export class Towns {
  private readonly all: Town[];
  private readonly index: Flatbush;

  private constructor(all: Town[]) {
    this.all = all;
    this.index = new Flatbush(all.length);
    for (const [, lon, lat] of all) this.index.add(lon, lat);
    this.index.finish();
  }

  /** Those that `isWanted`, such as those of one country. Null if there are none. */
  static async near(
    [west, south, east, north]: Bounds,
    isWanted: (lon: number, lat: number) => boolean,
  ): Promise<Towns | null> {
    const { default: packed } = await import("./towns.generated.json");
    const margin = 2;
    const towns = (JSON.parse(strFromU8(gunzipSync(fromBase64(packed)))) as Town[]).filter(([, lon, lat]) => {
      const x = longitudeNear(lon, (west + east) / 2);
      return (
        x >= west - margin && x <= east + margin && lat >= south - margin && lat <= north + margin && isWanted(lon, lat)
      );
    });
    return towns.length > 0 ? new Towns(towns.sort((a, b) => b[3] - a[3])) : null;
  }

  largestFirst(): readonly Town[] {
    return this.all;
  }

  /** `compass` is the direction of the point, as seen from the town. */
  nearest(
    lon: number,
    lat: number,
    mostKm: number,
  ): { name: string; km: number; compass: (typeof COMPASS)[number] } | null {
    const [found] = this.index.neighbors(lon, lat, 1, mostKm / KM_A_DEGREE);
    if (found === undefined) return null;
    const [name, townLon, townLat] = this.all[found];
    const bearing = Math.atan2((lon - townLon) * Math.cos(lat * RADIANS), lat - townLat) / RADIANS;
    return { name, km: groundKm([lon, lat], [townLon, townLat]), compass: COMPASS[(Math.round(bearing / 45) + 8) % 8] };
  }
}
