/** A coordinate system as a file spells it out, with angles in degrees and lengths in metres. */
export interface Description {
  /** Codes and names under which the registry may know the datum, the most telling first. */
  datumKeys: string[];
  ellipsoid: Ellipsoid | null;
  primeMeridian: number | null;
  /** A shift to WGS84 that the file gives itself, as PROJ's +towgs84. */
  toWgs84: string | null;
  /** Degrees in one unit of a geographic system; metres in one unit of a projected one. */
  unit: number;
  projection: Projection | null;
}

/** The semi-major axis in metres, and the inverse flattening, which is 0 for a sphere. */
export type Ellipsoid = [semiMajor: number, inverseFlattening: number];

export interface Projection {
  method: string;
  parameters: [name: string, value: number][];
  /** Where the first and second axis point, such as "en" or "ws"; empty if that is not said. */
  axes: string;
}

/** EPSG, GDAL and ESRI write one name with different spaces, underscores and brackets. */
export function foldCrsName(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}

export function datumNameKey(name: string): string {
  return foldCrsName(name.replace(/^D_| ensemble$/, ""));
}

export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** Files give a degree as a rounded number of radians, which must still come out as exactly 1. */
export function degreesIn(radians: number): number {
  return Number((radians * DEGREES_PER_RADIAN).toPrecision(10));
}
