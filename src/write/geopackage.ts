import type { Database } from "sql.js";
import { loadSqlite, sqlName } from "../base/sqlite.ts";
import { cutAtAntimeridian, geometryTypeOf, type Layer } from "./layer.ts";
import { otherStyles, qmlOf } from "./qml.ts";

const COLUMN_TYPES = { integer: "INTEGER", real: "REAL", text: "TEXT" };
const WKB_TYPES = { Point: 1, LineString: 2, MultiLineString: 5 };
const UNDEFINED_PLANE = -1;
/** A fixed date keeps the same plan the same bytes. */
const LAST_CHANGE = "2000-01-01T00:00:00.000Z";
const WGS84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';

/** The tables that GeoPackage 1.2 prescribes, and the one in which QGIS looks for styles. */
const SCHEMA = `
  PRAGMA application_id = 0x47504B47;
  PRAGMA user_version = 10200;
  CREATE TABLE gpkg_spatial_ref_sys ( /* generator: gridspan */
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
  CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
  CREATE TABLE layer_styles (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT,
    f_geometry_column TEXT, styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
    owner TEXT, ui TEXT, update_time DATETIME);
  INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
    ('WGS 84', 4326, 'EPSG', 4326, '${WGS84_WKT}', NULL);
  INSERT INTO gpkg_contents (table_name, data_type, identifier, last_change)
    VALUES ('layer_styles', 'attributes', 'layer_styles', '${LAST_CHANGE}');`;

/** The GeoPackage header with no envelope, then little-endian well-known binary. */
function geometryBlob(type: keyof typeof WKB_TYPES, flat: number[], srsId: number): Uint8Array {
  const parts = type === "MultiLineString" ? cutAtAntimeridian(flat) : [flat];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + 9 + 8 * part.length, 17));
  const view = new DataView(bytes.buffer);
  bytes.set([0x47, 0x50, 0, 1]);
  view.setInt32(4, srsId, true);
  let at = 8;
  const begin = (code: number, count: number | null): void => {
    bytes[at] = 1;
    view.setUint32(at + 1, code, true);
    if (count !== null) view.setUint32(at + 5, count, true);
    at += count === null ? 5 : 9;
  };
  if (type === "MultiLineString") begin(WKB_TYPES.MultiLineString, parts.length);
  for (const part of parts) {
    if (type === "Point") begin(WKB_TYPES.Point, null);
    else begin(WKB_TYPES.LineString, part.length / 2);
    for (const value of part) {
      view.setFloat64(at, value, true);
      at += 8;
    }
  }
  return bytes.subarray(0, at);
}

function addLayer(database: Database, layer: Layer): void {
  const { name, fields, count } = layer;
  const type = geometryTypeOf(layer);
  const srsId = layer.plane ? UNDEFINED_PLANE : 4326;
  const columns = fields.map((field) => `${sqlName(field.name)} ${COLUMN_TYPES[field.type]}`);
  database.run(
    `CREATE TABLE ${sqlName(name)} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type.toUpperCase()}, ${columns.join(", ")})`,
  );
  const insert = database.prepare(`INSERT INTO ${sqlName(name)} VALUES (NULL, ?${", ?".repeat(fields.length)})`);
  const bounds =
    type === "MultiLineString" ? [-180, Infinity, 180, -Infinity] : [Infinity, Infinity, -Infinity, -Infinity];
  for (let feature = 0; feature < count; feature++) {
    const flat = layer.coordinates(feature);
    for (let at = 0; at < flat.length; at++) {
      bounds[at % 2] = Math.min(bounds[at % 2], flat[at]);
      bounds[2 + (at % 2)] = Math.max(bounds[2 + (at % 2)], flat[at]);
    }
    insert.run([geometryBlob(type, flat, srsId), ...fields.map((field) => field.value(feature))]);
  }
  insert.free();
  const extent = bounds.map((value) => (count > 0 ? value : null));
  database.run("INSERT INTO gpkg_contents VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?, ?)", [
    name,
    name,
    `${layer.description} Made by gridspan.`,
    LAST_CHANGE,
    ...extent,
    srsId,
  ]);
  database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", [name, type.toUpperCase(), srsId]);
  for (const [style, qml] of [[name, () => qmlOf(layer)] as const, ...otherStyles(layer)])
    database.run("INSERT INTO layer_styles VALUES (NULL, '', '', ?, 'geom', ?, ?, '', ?, '', '', NULL, ?)", [
      name,
      style,
      qml(),
      Number(style === name),
      LAST_CHANGE,
    ]);
}

export async function geoPackageOf(layers: readonly Layer[]): Promise<Uint8Array> {
  const database = new (await loadSqlite()).Database();
  try {
    database.run(`${SCHEMA} BEGIN`);
    for (const layer of layers) addLayer(database, layer);
    database.run("COMMIT");
    return database.export();
  } finally {
    database.close();
  }
}
