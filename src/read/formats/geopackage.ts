import type { Geometry } from "geojson";
import type { Database, SqlValue } from "sql.js";
import type { InputFile } from "../../base/files.ts";
import { loadSqlite, sqlName } from "../../base/sqlite.ts";
import { InputError, reasonOf } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { companionOf } from "../companions.ts";
import { addShapes } from "../table/geometry.ts";
import { asDamage, rowError, type Shape, type Table, unreadableLayer } from "../table/table.ts";
import { parseGeoPackageGeometry } from "./wkb.ts";
import { usesLog, withLogApplied } from "./write-ahead-log.ts";

function rowsOf(database: Database, sql: string, ...parameters: SqlValue[]): SqlValue[][] {
  return database.exec(sql, parameters)[0]?.values ?? [];
}

/** The name of the geometry column and its coordinate system; nothing for a plain table. */
function geometryColumnOf(database: Database, layer: string): { name: string; crs: string | null } | null {
  const [found] = rowsOf(
    database,
    `SELECT column_name, srs_id, organization, organization_coordsys_id, definition
     FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?`,
    layer,
  );
  if (!found) return null;
  const [name, id, organization, code, definition] = found;
  const isUndefined = Number(id) <= 0 || /^(undefined|LOCAL_CS)/i.test(String(definition ?? "undefined"));
  return {
    name: String(name),
    crs: String(organization).toUpperCase() === "EPSG" ? `EPSG:${code}` : isUndefined ? null : String(definition),
  };
}

/** A view runs the file's own SQL, which must come to an end. */
const ENDLESS_SQL = /\bWITH\b/i;

export async function readGeoPackage(input: InputFile): Promise<Table[]> {
  const file = input.name;
  const log = companionOf(input, "-wal");
  const bytes = log ? withLogApplied(input.bytes, log) : input.bytes;
  // With a list of companions, even an empty one, the caller has looked for the log.
  const mayLackEdits = usesLog(bytes) && input.companions === undefined;
  const { Database } = await loadSqlite();
  // The database lives in WebAssembly memory, so each use opens and frees it.
  const using = <Result>(work: (database: Database) => Result): Result => {
    const database = new Database(bytes);
    try {
      return work(database);
    } catch (thrown) {
      throw asDamage(thrown, file, "GeoPackage");
    } finally {
      database.close();
    }
  };

  const describe = (database: Database, layer: string, description: string, hasGeometry: boolean): Table => {
    const geometryColumn = hasGeometry ? geometryColumnOf(database, layer) : null;
    const columns = rowsOf(database, "SELECT name FROM pragma_table_info(?)", layer)
      .map(String)
      .filter((name) => name.toLowerCase() !== geometryColumn?.name.toLowerCase());
    const source = { file, layer, rowNoun: "feature" as const };
    const each = (
      open: Database,
      wanted: string[],
      visit: (values: SqlValue[], row: number, geometry: Geometry | null) => void,
    ): void => {
      const statement = open.prepare(
        `SELECT ${[...wanted.map(sqlName), geometryColumn ? sqlName(geometryColumn.name) : "NULL"].join()} FROM ${sqlName(layer)}`,
      );
      for (let row = 1; statement.step(); row++) {
        const values = statement.get();
        const blob = values.pop();
        let geometry: Geometry | null;
        try {
          geometry = blob instanceof Uint8Array ? parseGeoPackageGeometry(blob) : null;
        } catch (thrown) {
          // While layers are only being listed, a fault in one must not stop another from being read.
          if (wanted.length === 0) continue;
          throw rowError(source, row, message("geopackage.badGeometry", { reason: reasonOf(thrown) }));
        }
        visit(values, row, geometry);
      }
    };
    const shapes = geometryColumn && new Set<Shape>();
    if (shapes) each(database, [], (_values, _row, geometry) => addShapes(shapes, geometry));
    return {
      ...source,
      format: "GeoPackage",
      columns,
      shapes,
      crs: geometryColumn?.crs ?? null,
      pointIsDecimal: true,
      remarks: mayLackEdits ? [message("geopackage.stillOpen")] : [],
      ownDescription: description.includes("gridspan") ? description : undefined,
      scan: (visit) =>
        using((open) =>
          each(open, columns, (values, row, geometry) =>
            visit(
              values.map((value) => (value instanceof Uint8Array ? "(binary)" : value)),
              row,
              geometry,
            ),
          ),
        ),
    };
  };

  return using((database) => {
    if (rowsOf(database, "SELECT 1 FROM sqlite_master WHERE name = 'gpkg_contents'").length === 0) {
      throw new InputError(message("geopackage.plainSqlite", { file }), "unreadable");
    }
    const layers = rowsOf(
      database,
      `SELECT table_name, description, data_type, type FROM gpkg_contents JOIN sqlite_master ON lower(name) = lower(table_name)
       WHERE type IN ('table', 'view') AND data_type IN ('features', 'attributes') AND table_name != 'layer_styles'`,
    );
    const mayRunViews = !rowsOf(database, "SELECT sql FROM sqlite_master WHERE type = 'view'").some(([sql]) =>
      ENDLESS_SQL.test(String(sql)),
    );
    return layers.map(([layer, description, kind, type]) => {
      const described = (): Table => describe(database, String(layer), String(description), kind === "features");
      if (type === "table") return described();
      try {
        if (mayRunViews) return { ...described(), isView: true };
      } catch {
        // It calls functions that only GDAL has.
      }
      return unreadableLayer(file, "GeoPackage", String(layer), message("geopackage.badView"));
    });
  });
}
