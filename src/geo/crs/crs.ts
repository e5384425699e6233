import { quoted } from "../../base/text.ts";

export interface Crs {
  /** As shown to the user. */
  name: string;
  /** Coordinates are angles. */
  geographic: boolean;
  /** NaN for angles. */
  metresPerUnit: number;
  /** NaN for lengths. */
  degreesPerUnit: number;
  /** How many metres the shift to WGS84 may be wrong by at this place; Infinity where no shift is known. */
  datumDoubt(lon: number, lat: number): number;
  toLonLat(x: number, y: number): number[];
  fromLonLat(lon: number, lat: number): number[];
}

export const WGS84: Crs = {
  name: "EPSG:4326",
  geographic: true,
  metresPerUnit: Number.NaN,
  degreesPerUnit: 1,
  datumDoubt: () => 0,
  toLonLat: (x, y) => [x, y],
  fromLonLat: (lon, lat) => [lon, lat],
};

export function isPlane(crs: string | null): boolean {
  return crs?.toLowerCase() === "plane";
}

/** For a message: WKT by the name that it gives itself. */
export function crsLabel({ name }: Crs): string {
  return quoted(/^\w+\[\s*"([^"]+)"/.exec(name)?.[1] ?? name);
}
