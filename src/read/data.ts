import type { InputFile } from "../base/files.ts";
import type { Coordinates, Polylines } from "../geo/coordinates.ts";

/** How a file was understood. */
export interface Reading {
  file: string;
  format: string;
  layer: string | null;
  crs: string;
  /** Every column in the file. */
  columns: string[];
  /** The column that served each purpose. */
  used: Partial<Record<"x" | "y" | "name" | "demand" | "cost" | "capacity", string>>;
  /** Rows left out for lack of a position or a demand. */
  skipped: number;
  /** The file's own label for data that is not real, such as "stand-in". */
  label: string | null;
}

/** Demand points as read, one array entry a point. */
export interface Sites extends Coordinates {
  demand: Float64Array;
  cost: Float64Array | null;
  /** Infinity where production is unlimited. */
  capacity: Float64Array | null;
  names: readonly string[] | null;
  reading: Reading;
  /** @internal Set where the points are already sums over cells, which must then keep their projection. */
  summedIn?: string;
}

/** Existing lines. */
export interface Grid extends Polylines {
  names: readonly string[];
  reading: Reading;
}

export interface Inputs {
  sites: Sites;
  grid: Grid | null;
  sources: Sites | null;
}

/** False where each point merely counts 1. */
export function statesDemand({ reading }: Sites): boolean {
  return reading.used.demand !== undefined || isRaster(reading);
}

function isRaster({ format }: Reading): boolean {
  return format === "GeoTIFF" || format === "ASCII grid";
}

export interface InputFiles {
  demand: InputFile;
  existing?: InputFile | null;
  sources?: InputFile | null;
}

/** Data that stands in for its file: a saved page holds its inputs as they were read, and a sweep makes some up. */
export interface ParsedFile<Data extends Sites | Grid = Sites | Grid> extends InputFile {
  parsed: Data;
}

export function asParsedFile<Data extends Sites | Grid>(parsed: Data): ParsedFile<Data> {
  return { name: parsed.reading.file.split("/")[0], bytes: new Uint8Array(0), parsed };
}

export function isParsed<Data extends Sites | Grid>(file: InputFile | null | undefined): file is ParsedFile<Data> {
  return typeof file === "object" && file !== null && "parsed" in file;
}
