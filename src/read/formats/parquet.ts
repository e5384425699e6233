import type { Geometry } from "geojson";
import { parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { sum } from "../../base/arrays.ts";
import type { InputFile } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { type ProjJson, textOfProjJson } from "../../geo/crs/projjson.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { addShapes } from "../table/geometry.ts";
import { type Shape, type Table, toCell } from "../table/table.ts";
import { isObject } from "./geojson.ts";
import { parseWkb } from "./wkb.ts";

interface GeoMetadata {
  primary_column: string;
  columns: Record<string, { encoding: string; crs?: ProjJson | string | null }>;
}

const ARROW_TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

/** GeoArrow nests lists as GeoJSON does, with a record of x and y at the bottom. */
function arrowCoordinates(value: unknown): unknown {
  return Array.isArray(value) ? value.map(arrowCoordinates) : isObject(value) ? [value.x, value.y] : [];
}

/** GeoParquet, or plain Parquet with positions in columns. */
export async function readParquet({ name: file, bytes }: InputFile): Promise<Table> {
  const buffer = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(buffer);
  const unpacked = sum(metadata.row_groups.map((group) => Number(group.total_byte_size)));
  if (unpacked > 2 * LIMITS.unpackedBytes || metadata.num_rows > 2 * LIMITS.points)
    throw new InputError(
      message("parquet.tooLarge", { file, rows: Number(metadata.num_rows), unpacked: unpacked / 1e6 }),
      "too-large",
    );
  const fields = parquetSchema(metadata).children.map(({ element }) => element);
  const geo: GeoMetadata | null = JSON.parse(
    metadata.key_value_metadata?.find(({ key }) => key === "geo")?.value ?? "null",
  );
  const shapeField = fields.findIndex(({ name, logical_type }) =>
    geo ? name === geo.primary_column : /^GEO(METR|GRAPH)Y$/.test(logical_type?.type ?? ""),
  );
  const { encoding = "WKB", crs } =
    geo?.columns[geo.primary_column] ??
    (fields[shapeField]?.logical_type as { encoding?: string; crs?: string } | undefined) ??
    {};
  const fromWkb = (wkb: Uint8Array | undefined): Geometry | null => (wkb ? parseWkb(wkb).geometry : null);
  let rows: unknown[][] = [];
  await parquetRead({
    file: buffer,
    metadata,
    compressors,
    parsers: { geometryFromBytes: fromWkb, geographyFromBytes: fromWkb },
    onComplete: (all) => {
      rows = all;
    },
  });
  const arrowType = ARROW_TYPES.find((type) => type.toLowerCase() === encoding);
  const geometries = rows.map((row) => {
    const value = row[shapeField] ?? null;
    return (
      value !== null && arrowType ? { type: arrowType, coordinates: arrowCoordinates(value) } : value
    ) as Geometry | null;
  });
  const shapes = shapeField < 0 ? null : new Set<Shape>();
  if (shapes) for (const geometry of geometries) addShapes(shapes, geometry);
  const others = <Item>(items: Item[]): Item[] => items.filter((_, field) => field !== shapeField);
  return {
    file,
    format: shapes ? "GeoParquet" : "Parquet",
    layer: null,
    rowNoun: "row",
    columns: others(fields).map(({ name }) => name),
    shapes,
    // Left out, it means WGS84; null means that nobody knows.
    crs: crs === null || !shapes ? null : crs === undefined ? "EPSG:4326" : textOfProjJson(crs),
    pointIsDecimal: true,
    scan(visit) {
      for (const [index, row] of rows.entries()) visit(others(row).map(toCell), index + 1, geometries[index]);
    },
  };
}
