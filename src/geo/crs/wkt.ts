// Reads well-known text of a coordinate system: WKT1 as GDAL and ESRI write it, and WKT2.
import { LIMITS } from "../../base/limits.ts";
import { DEGREES_PER_RADIAN, type Description, datumNameKey, degreesIn, type Projection } from "./description.ts";

interface Clause {
  keyword: string;
  values: string[];
  clauses: Clause[];
}

const TOKEN = /"((?:[^"]|"")*)"|(\w+)\s*[[(]|([\])])|([^\s,[\]()"]+)/g;
const PROJECTED = /^PROJ(CS|CRS|ECTEDCRS)$/;
const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEO(GRAPHIC|DETIC)CRS)$/;
const UNIT = /UNIT$/;
const IDENTIFIER = /^(AUTHORITY|ID)$/;

function parse(text: string): Clause {
  const open: Clause[] = [{ keyword: "", values: [], clauses: [] }];
  for (const [, words, keyword, closing, bare] of text.matchAll(TOKEN)) {
    const current = open[open.length - 1];
    if (keyword) {
      open.push({ keyword: keyword.toUpperCase(), values: [], clauses: [] });
      current.clauses.push(open[open.length - 1]);
    } else if (closing) open.pop();
    else current.values.push(words ?? bare);
    if (open.length === 0 || open.length > LIMITS.nesting) break;
  }
  if (open.length !== 1) throw new Error("its brackets do not match");
  return open[0];
}

function child(clause: Clause | undefined, keyword: RegExp): Clause | undefined {
  return clause?.clauses.find((inner) => keyword.test(inner.keyword));
}

function descendant(clause: Clause, keyword: RegExp): Clause | undefined {
  for (const inner of clause.clauses) {
    const found = keyword.test(inner.keyword) ? inner : descendant(inner, keyword);
    if (found) return found;
  }
  return undefined;
}

/** A clause's number, which follows its name. */
function numberIn(clause: Clause, position: number = 1): number {
  const value = Number(clause.values[position]);
  if (!Number.isFinite(value)) throw new Error(`${clause.keyword} has no number`);
  return value;
}

/** Metres or radians in the unit of a clause, which WKT2 may give on each axis. */
function unitOf(clause: Clause): number | undefined {
  const unit = child(clause, UNIT) ?? child(child(clause, /^AXIS$/), UNIT);
  return unit && numberIn(unit);
}

function codeOf(clause: Clause | undefined): string[] {
  const id = child(clause, IDENTIFIER);
  return id ? [`${id.values[0].toUpperCase()}:${id.values[1]}`] : [];
}

function projectionOf(projected: Clause, degreesPerUnit: number, metresPerUnit: number): Projection {
  const conversion = child(projected, /^CONVERSION$/) ?? projected;
  const parameters = conversion.clauses
    .filter(({ keyword }) => keyword === "PARAMETER")
    .map((parameter): [string, number] => {
      const [name] = parameter.values;
      const own = unitOf(parameter);
      if (/easting|northing|height/i.test(name)) return [name, numberIn(parameter) * (own ?? metresPerUnit)];
      if (/scal(e|ing)/i.test(name)) return [name, numberIn(parameter) * (own ?? 1)];
      return [name, numberIn(parameter) * (own === undefined ? degreesPerUnit : degreesIn(own))];
    });
  const axes = projected.clauses.filter(({ keyword }) => keyword === "AXIS").slice(0, 2);
  return {
    method: child(conversion, /^(PROJECTION|METHOD)$/)?.values[0] ?? "",
    parameters,
    axes: axes.map(({ values }) => values[1]?.[0].toLowerCase()).join(""),
  };
}

/** WKT2 binds a shift to the system as a transformation of its own, with the scale as a factor. */
function boundShift(root: Clause): string | null {
  const bound = descendant(root, /^ABRIDGEDTRANSFORMATION$/);
  const values = bound?.clauses.filter(({ keyword }) => keyword === "PARAMETER").map((each) => numberIn(each)) ?? [];
  if (values.length !== 3 && values.length !== 7) return null;
  const turn = /coordinate frame/i.test(child(bound, /^METHOD$/)?.values[0] ?? "") ? -1 : 1;
  return values.map((value, i) => (i < 3 ? value : i < 6 ? turn * value : (value - 1) * 1e6)).join();
}

export function isWkt(text: string): boolean {
  return /^\w+\s*[[(]/.test(text);
}

export interface WktSystem {
  /** The code that the system gives for itself, such as "EPSG:32628". */
  code: string | undefined;
  /** GDAL adds a PROJ string where WKT1 cannot say it all. */
  projString: string | undefined;
  description: Description;
}

/** Throws where the text is not a geographic or projected system. */
export function readWktSystem(text: string): WktSystem {
  const root = parse(text);
  const projected = descendant(root, PROJECTED);
  const geographic = descendant(projected ?? root, GEOGRAPHIC);
  if (!geographic || child(geographic, /^CS$/)?.values[0].toLowerCase() === "cartesian")
    throw new Error("it is neither geographic nor projected");
  const datum = child(geographic, /^(DATUM|GEODETICDATUM|TRF|ENSEMBLE)$/);
  const ellipsoid = child(datum, /^(SPHEROID|ELLIPSOID)$/);
  const meridian = child(geographic, /^PRIMEM(ERIDIAN)?$/);
  const meridianUnit = meridian && unitOf(meridian);
  const degreesPerUnit = degreesIn(unitOf(geographic) ?? 1 / DEGREES_PER_RADIAN);
  const metresPerUnit = (projected && unitOf(projected)) ?? 1;
  const extension = child(projected ?? geographic, /^EXTENSION$/);
  return {
    code: codeOf(projected ?? geographic)[0],
    projString: extension?.values[0] === "PROJ4" ? extension.values[1] : undefined,
    description: {
      datumKeys: [...codeOf(datum), ...codeOf(geographic), datumNameKey(datum?.values[0] ?? "")],
      ellipsoid: ellipsoid ? [numberIn(ellipsoid) * (unitOf(ellipsoid) ?? 1), numberIn(ellipsoid, 2)] : null,
      primeMeridian: meridian ? numberIn(meridian) * (meridianUnit ? degreesIn(meridianUnit) : 1) : null,
      toWgs84: child(datum, /^TOWGS84$/)?.values.join() ?? boundShift(root),
      unit: projected ? metresPerUnit : degreesPerUnit,
      projection: projected ? projectionOf(projected, degreesPerUnit, metresPerUnit) : null,
    },
  };
}
