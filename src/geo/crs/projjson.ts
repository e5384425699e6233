// PROJJSON, as GeoParquet holds it, in the form that the other readers give: a code, or WKT.
import { DEGREES_PER_RADIAN } from "./description.ts";

type Unit = string | { conversion_factor: number };
type Measure = number | { value: number; unit: Unit };

interface JsonDatum {
  name: string;
  ellipsoid: { semi_major_axis?: Measure; semi_minor_axis?: Measure; radius?: Measure; inverse_flattening?: number };
  prime_meridian?: { longitude: Measure };
}

export interface ProjJson {
  id?: { authority: string; code: string | number };
  source_crs?: ProjJson;
  components?: ProjJson[];
  base_crs?: ProjJson;
  datum?: JsonDatum;
  datum_ensemble?: JsonDatum;
  conversion?: { method: { name: string }; parameters?: { name: string; value: number; unit: Unit }[] };
  coordinate_system?: { axis: { direction: string; unit: Unit }[] };
}

const factorOf = (unit: Unit): number =>
  typeof unit !== "string" ? unit.conversion_factor : unit === "degree" ? Math.PI / 180 : 1;
const inSi = (measure: Measure, usual: Unit): number =>
  typeof measure === "number" ? measure * factorOf(usual) : measure.value * factorOf(measure.unit);
const named = (name: string): string => `"${name.replaceAll('"', "")}"`;

function wktOf({ base_crs, conversion, coordinate_system, datum_ensemble, datum = datum_ensemble }: ProjJson): string {
  const axes = (coordinate_system?.axis ?? []).map(
    ({ direction, unit }) => `AXIS["",${direction},UNIT["",${factorOf(unit)}]]`,
  );
  if (base_crs && conversion) {
    const parameters = (conversion.parameters ?? []).map(
      ({ name, value, unit }) => `PARAMETER[${named(name)},${value},UNIT["",${factorOf(unit)}]]`,
    );
    return `PROJCRS["as the file defines it",${wktOf(base_crs)},CONVERSION[${[`METHOD[${named(conversion.method.name)}]`, ...parameters]}],${axes}]`;
  }
  const {
    radius = Number.NaN,
    semi_major_axis = radius,
    semi_minor_axis = semi_major_axis,
    inverse_flattening,
  } = datum?.ellipsoid ?? {};
  const [a, b] = [inSi(semi_major_axis, "metre"), inSi(semi_minor_axis, "metre")];
  const ellipsoid = `ELLIPSOID["",${a},${inverse_flattening ?? (a === b ? 0 : a / (a - b))}]`;
  const meridian = `PRIMEM["",${inSi(datum?.prime_meridian?.longitude ?? 0, "degree") * DEGREES_PER_RADIAN}]`;
  return `GEOGCRS["as the file defines it",DATUM[${named(datum?.name ?? "")},${ellipsoid}],${[meridian, ...axes]}]`;
}

export function textOfProjJson(crs: ProjJson | string): string {
  if (typeof crs === "string") return crs.startsWith("{") ? textOfProjJson(JSON.parse(crs)) : crs.replace(/^srid:/, "");
  const inner = crs.source_crs ?? crs.components?.[0];
  if (inner) return textOfProjJson(inner);
  return crs.id ? `${crs.id.authority}:${crs.id.code}` : wktOf(crs);
}
