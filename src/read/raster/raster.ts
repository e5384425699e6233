/** One band of any raster format. */
export interface Raster {
  width: number;
  height: number;
  /** The unit of its values, if the file states one. */
  unit?: string;
  centre(column: number, row: number): number[];
  /** Whole rows from `top` down, as true values, with NaN where there is no data. */
  strips(): AsyncIterable<{ top: number; values: Float64Array }>;
}

/** How the stored numbers of a band become values. */
export interface Coding {
  noData: number;
  scale: number;
  offset: number;
}

/** Programs write the extremes of 32-bit floats with as few digits as they please. */
const NEAR_FLOAT_LIMIT = 3e38;

/** GDAL writes "nan" and "-inf", and older programs on Windows "1.#QNAN" and "-1.#INF". */
export function parseNoData(text: string | undefined): number | undefined {
  const written = text?.replaceAll("\0", "").trim();
  if (!written) return undefined;
  return /inf/i.test(written) ? (written.startsWith("-") ? -Infinity : Infinity) : Number(written.replace(",", "."));
}

/** Turns stored numbers into values, in place. */
export function decodePixels(values: Float64Array, { noData, scale, offset }: Coding, areFloats: boolean): void {
  const isExtreme = Math.abs(noData) > NEAR_FLOAT_LIMIT;
  // Nodata is decimal text, which matches 32-bit pixels only as far as they are rounded.
  const slack = areFloats && !isExtreme ? 1.2e-7 * Math.abs(noData) : 0;
  const [low, high] = !isExtreme
    ? [noData - slack, noData + slack]
    : noData < 0
      ? [-Infinity, -NEAR_FLOAT_LIMIT]
      : [NEAR_FLOAT_LIMIT, Infinity];
  for (let at = 0; at < values.length; at++) {
    const stored = values[at];
    values[at] = stored >= low && stored <= high ? Number.NaN : stored * scale + offset;
  }
}

/** From GDAL's six numbers, which place the top left corner. */
export function centresFrom([x, xAcross, xDown, y, yAcross, yDown]: readonly number[]): Raster["centre"] {
  return (column, row) => [
    x + (column + 0.5) * xAcross + (row + 0.5) * xDown,
    y + (column + 0.5) * yAcross + (row + 0.5) * yDown,
  ];
}
