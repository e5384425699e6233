/** A year's weather at one site: 8,760 values in each series, in local time. */
export interface Weather {
  /** Null for a synthetic year. */
  file: string | null;
  /** Null where the file gives no position. Its latitude is then that which fits its seasons. */
  longitude: number | null;
  latitude: number;
  /** The clock time of mean solar noon. */
  noon: number;
  /** What `light` is: the kW from 1 kW of panel, or W/m² on the panels or on level ground. */
  measure: "yield" | "inPlane" | "global";
  light: Float64Array;
  /** W/m² of the global light that come from the sky. */
  diffuse?: Float64Array;
  celsius?: Float64Array;
}
