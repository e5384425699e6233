// Packs the EPSG and ESRI tables of PROJ's database into src/geo/crs/registry.json: npm run crs -- PATH/proj.db

import { readFileSync, writeFileSync } from "node:fs";
import initSqlJs from "sql.js";
import { DEGREES_PER_RADIAN, datumNameKey, degreesIn } from "../src/geo/crs/description.ts";
import type { Datum } from "../src/geo/crs/registry.ts";
import { termsOf } from "../src/geo/crs/resolve.ts";
import { readWktSystem } from "../src/geo/crs/wkt.ts";

type Row = Record<string, string & number>;
const database = new (await initSqlJs()).Database(readFileSync(process.argv[2]));
const AUTHORITIES = "auth_name IN ('EPSG', 'ESRI')";
const SEXAGESIMAL = "EPSG:9110";
/** EPSG gives no accuracy for a few shifts, and 999 m for those that it holds to be unfit. */
const UNSTATED_ACCURACY = 100;

function select(sql: string): Row[] {
  const [{ columns, values }] = database.exec(sql);
  return values.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])) as Row);
}

const keyOf = (row: Row, prefix: string = ""): string => `${row[`${prefix}auth_name`]}:${row[`${prefix}code`]}`;
const byKey = (table: string): Map<string, Row> =>
  new Map(select(`SELECT * FROM ${table}`).map((row) => [keyOf(row), row]));
const [units, ellipsoids, meridians, conversions] = [
  "unit_of_measure",
  "ellipsoid",
  "prime_meridian",
  "conversion",
].map(byKey);
const rounded = (value: number, digits: number = 12): number => Number(value.toPrecision(digits));

/** In degrees, metres or unity. EPSG writes 10°30' as 10.30. */
function measure(value: number, unitKey: string): number {
  if (unitKey === SEXAGESIMAL) {
    const [degrees, digits] = Math.abs(value).toFixed(12).split(".");
    return (
      Math.sign(value) * (Number(degrees) + Number(digits.slice(0, 2)) / 60 + Number(digits.slice(2)) / 1e8 / 3600)
    );
  }
  const unit = units.get(unitKey);
  return (
    value * (unit?.type !== "angle" ? Number(unit?.conv_factor) : unit.conv_factor ? degreesIn(unit.conv_factor) : 1)
  );
}

const axesBySystem = new Map<string, Row[]>();
for (const axis of select("SELECT * FROM axis ORDER BY coordinate_system_order")) {
  const key = keyOf(axis, "coordinate_system_");
  axesBySystem.set(key, [...(axesBySystem.get(key) ?? []), axis]);
}
const axesOf = (system: Row): Row[] => axesBySystem.get(keyOf(system, "coordinate_system_")) ?? [];

function readDatums(): Map<string, Datum> {
  const datums = new Map<string, Datum>();
  for (const row of select(`SELECT * FROM geodetic_datum WHERE ${AUTHORITIES} ORDER BY deprecated, auth_name, code`)) {
    const [shape, meridian] = [ellipsoids.get(keyOf(row, "ellipsoid_")), meridians.get(keyOf(row, "prime_meridian_"))];
    if (!shape || !meridian || shape.celestial_body_code !== "EARTH") continue;
    const { semi_major_axis: a, semi_minor_axis: b, inv_flattening } = shape;
    datums.set(keyOf(row), {
      keys: [row.name, keyOf(row), datumNameKey(row.name)],
      ellipsoid: [rounded(measure(a, keyOf(shape, "uom_"))), rounded(inv_flattening ?? (a === b ? 0 : a / (a - b)))],
      primeMeridian: rounded(measure(meridian.longitude, keyOf(meridian, "uom_"))),
      shifts: [],
    });
  }
  for (const alias of select("SELECT * FROM alias_name WHERE table_name = 'geodetic_datum'")) {
    const keys = datums.get(keyOf(alias))?.keys;
    if (keys && !keys.includes(datumNameKey(alias.alt_name))) keys.push(datumNameKey(alias.alt_name));
  }
  return datums;
}

const datums = readDatums();
const geodetic = byKey("geodetic_crs");
const datumOf = (system: Row | undefined): Datum | undefined => system && datums.get(keyOf(system, "datum_"));

interface Step {
  from?: Datum;
  to?: Datum;
  authority: string;
  area: number[];
  accuracy: number;
  /** Metres, arc seconds by the position vector convention, and parts per million. */
  helmert: number[];
}

function helmertOf(row: Row): number[] {
  const turn = /Coordinate Frame|CF /.test(row.method_name) ? -3600 : 3600;
  const [tx, ty, tz] = [row.tx, row.ty, row.tz].map((value) => measure(value, keyOf(row, "translation_uom_")));
  if (row.rx === null) return [tx, ty, tz, 0, 0, 0, 0];
  const seconds = [row.rx, row.ry, row.rz].map((value) => turn * measure(value, keyOf(row, "rotation_uom_")));
  const scale = measure(row.scale_difference, keyOf(row, "scale_difference_uom_"));
  // Molodensky-Badekas turns about a pivot, which comes to a further translation.
  const [px, py, pz] = [row.px ?? 0, row.py ?? 0, row.pz ?? 0];
  const [rx, ry, rz] = seconds.map((value) => value / 3600 / DEGREES_PER_RADIAN);
  const moved = [scale * px - rz * py + ry * pz, rz * px + scale * py - rx * pz, -ry * px + rx * py + scale * pz];
  return [tx - moved[0], ty - moved[1], tz - moved[2], ...seconds, 1e6 * scale];
}

function readSteps(table: string, condition: string, helmert: (row: Row) => number[]): Step[] {
  return select(
    `SELECT t.*, west_lon, south_lat, east_lon, north_lat FROM ${table} t
     JOIN usage ON object_table_name = '${table}' AND object_auth_name = t.auth_name AND object_code = t.code
     JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code
     WHERE NOT EXISTS (SELECT 1 FROM supersession WHERE superseded_table_name = '${table}' AND superseded_auth_name = t.auth_name
         AND superseded_code = t.code AND replacement_table_name = '${table}' AND same_source_target_crs)
       AND NOT t.deprecated AND t.${AUTHORITIES} AND ${condition}`,
  ).flatMap((row) => {
    const [from, to] = ["source_crs_", "target_crs_"].map((end) => datumOf(geodetic.get(keyOf(row, end))));
    const area = [row.west_lon, row.south_lat, row.east_lon, row.north_lat];
    const step = { authority: row.auth_name, area, accuracy: row.accuracy ?? UNSTATED_ACCURACY };
    const forward = helmert(row);
    return [
      { ...step, from, to, helmert: forward },
      { ...step, from: to, to: from, helmert: forward.map((value) => -value) },
    ];
  });
}

/** Two small shifts in a row add up. Null where their areas do not meet. */
function chained(first: Step, second: Step): Step | null {
  const area = first.area.map((edge, at) => (at < 2 ? Math.max : Math.min)(edge, second.area[at]));
  const crossesDateLine = [first, second].some(({ area: [west, , east] }) => west > east);
  if (crossesDateLine) [area[0], area[2]] = [first.area[0], first.area[2]];
  if (area[1] > area[3] || (area[0] > area[2] && !crossesDateLine)) return null;
  const helmert = first.helmert.map((value, at) => value + second.helmert[at]);
  return { ...first, area, accuracy: first.accuracy + second.accuracy, helmert };
}

function addShifts(): void {
  const steps = [
    ...readSteps("helmert_transformation", "1", helmertOf),
    ...readSteps("other_transformation", "method_name = 'Longitude rotation'", () => [0, 0, 0, 0, 0, 0, 0])
      .filter(({ from, to }) => from?.primeMeridian !== to?.primeMeridian)
      .map((step) => ({ ...step, accuracy: 0 })),
  ];
  const wgs84 = datums.get("EPSG:6326");
  const size = ({ area: [west, south, east, north] }: Step): number =>
    ((east - west + 360) % 360 || 360) * (north - south);
  const covers = (outer: number[], inner: number[]): boolean =>
    outer[0] <= outer[2] &&
    inner[0] <= inner[2] &&
    outer.every((edge, at) => (at < 2 ? edge <= inner[at] : edge >= inner[at]));
  for (const [key, datum] of datums) {
    if (datum === wgs84) continue;
    const usable = steps.filter(({ authority }) => authority === "EPSG" || key.startsWith(authority));
    const leaving = usable.filter(({ from }) => from === datum);
    const direct = leaving.filter(({ to }) => to === wgs84);
    const ways =
      direct.length > 0
        ? direct
        : leaving.flatMap((first) =>
            usable
              .filter(({ from, to }) => from === first.to && to === wgs84)
              .flatMap((second) => chained(first, second) ?? []),
          );
    ways.sort((a, b) => a.accuracy - b.accuracy || size(a) - size(b));
    datum.shifts = ways
      .filter((way, at) => !ways.slice(0, at).some((better) => covers(better.area, way.area)))
      .map(({ area: [west, south, east, north], accuracy, helmert }) => {
        const numbers = helmert.slice(0, helmert.slice(3).some(Boolean) ? 7 : 3).map((value) => rounded(value, 8));
        return [west, south, east, north, rounded(accuracy, 4), numbers.join()];
      });
  }
}

function projectedTerms(system: Row): string {
  if (system.text_definition) return termsOf(readWktSystem(system.text_definition).description);
  const conversion = conversions.get(keyOf(system, "conversion_")) as Row;
  const parameters = [1, 2, 3, 4, 5, 6, 7]
    .map((place) => `param${place}_`)
    .filter((at) => conversion[`${at}name`])
    .map((at): [string, number] => [
      conversion[`${at}name`],
      measure(conversion[`${at}value`], keyOf(conversion, `${at}uom_`)),
    ]);
  const axes = axesOf(system).slice(0, 2);
  return termsOf({
    projection: { method: conversion.method_name, parameters, axes: axes.map((axis) => axis.orientation[0]).join("") },
    unit: measure(1, keyOf(axes[0], "uom_")),
  });
}

function readSystems(): string[] {
  const numbers = new Map([...datums.values()].map((datum, number) => [datum, number]));
  const systems = new Map<string, string>();
  const add = (system: Row, datum: Datum | undefined, terms: () => string): void => {
    if (datum) systems.set(keyOf(system), `${numbers.get(datum)}|${terms()}`);
  };
  for (const system of select(`SELECT * FROM geodetic_crs WHERE ${AUTHORITIES} AND type LIKE 'geographic%'`))
    add(system, datumOf(system), () => String(measure(1, keyOf(axesOf(system)[0], "uom_"))));
  for (const system of select(`SELECT * FROM projected_crs WHERE ${AUTHORITIES}`))
    add(system, datumOf(geodetic.get(keyOf(system, "geodetic_crs_"))), () => projectedTerms(system));
  for (const system of select(`SELECT * FROM compound_crs WHERE ${AUTHORITIES}`)) {
    const horizontal = systems.get(keyOf(system, "horiz_crs_"));
    if (horizontal) systems.set(keyOf(system), horizontal);
  }
  return [...systems].map(([code, rest]) => `${code}|${rest}`);
}

addShifts();
const versions = select("SELECT * FROM metadata WHERE key IN ('EPSG.VERSION', 'ESRI.VERSION', 'PROJ.VERSION')");
const source = `From the EPSG Dataset, owned by IOGP, and from ESRI's tables: ${versions.map((row) => `${row.key} ${row.value}`).join(", ")}`;
const lines = (items: unknown[]): string => `[\n${items.map((item) => JSON.stringify(item)).join(",\n")}\n]`;
writeFileSync(
  "src/geo/crs/registry.json",
  `{"source":${JSON.stringify(source)},\n"datums":${lines([...datums.values()])},\n"systems":${lines(readSystems())}}\n`,
);
