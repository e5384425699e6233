/** Longitudes and latitudes on WGS84, or plain coordinates when `plane` is set. */
export interface Coordinates {
  plane: boolean;
  x: Float64Array;
  y: Float64Array;
}

/** Line i has the vertices from starts[i] up to, not including, starts[i + 1]. */
export interface Polylines extends Coordinates {
  starts: Int32Array;
}
