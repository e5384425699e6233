// Turns a projection, in the words of EPSG, GDAL or ESRI, into the words of a PROJ string.
import { foldCrsName, type Projection } from "./description.ts";

type Terms = Record<string, number | string | undefined>;

const PARAMETERS: [term: string, names: RegExp][] = [
  ["x_0", /^(falseeasting|eastingat.*)$/],
  ["y_0", /^(falsenorthing|northingat.*)$/],
  ["lon_0", /^(centralmeridian|longitudeof((natural|false)?origin|(projection)?cent(er|re)))$/],
  ["lat_0", /^(centralparallel|latitudeof((natural|false)?origin|(projection)?cent(er|re)))$/],
  ["lat_1", /^(standardparallel1|latitudeof(1st)?standardparallel)$/],
  ["lat_2", /^(standardparallel2|latitudeof2ndstandardparallel)$/],
  ["k_0", /^(scalefactor.*|ellipsoidscalingfactor)$/],
  ["alpha", /^(azimuth.*|colatitudeofconeaxis)$/],
  ["gamma", /^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/],
  ["h_0", /^(projectionplaneoriginheight|height)$/],
  ["x_scale", /^xscale$/],
];

/** proj4 takes a standard parallel of 0 for one that is missing. */
const offEquator = (latitude: Terms[string]): Terms[string] => (latitude === 0 ? 1e-9 : latitude);

const plain =
  (proj: string, extra: Terms = {}) =>
  (terms: Terms): Terms => ({ proj, ...terms, ...extra });

const conic =
  (proj: string) =>
  ({ lat_0, lat_1 = lat_0, lat_2 = lat_1, ...terms }: Terms): Terms => ({
    proj,
    ...terms,
    lat_0,
    lat_1: offEquator(lat_1),
    lat_2: offEquator(lat_2),
  });

const cylindrical =
  (proj: string, extra: Terms = {}) =>
  ({ lat_1, ...terms }: Terms): Terms => ({ proj, lat_ts: lat_1 ?? 0, ...terms, ...extra });

/** GDAL once wrote the parallel of true scale as the latitude of origin. */
const mercator = ({ lat_0, lat_1 = lat_0, ...terms }: Terms): Terms => ({
  proj: "merc",
  ...terms,
  lat_ts: lat_1 || undefined,
});

const polar = ({ lat_0, lat_1 = lat_0, ...terms }: Terms): Terms => ({
  proj: "stere",
  ...terms,
  lat_0: Number(lat_1) < 0 ? -90 : 90,
  lat_ts: Math.abs(Number(lat_1)) === 90 ? undefined : lat_1,
});

const oblique =
  (extra: Terms) =>
  ({ lon_0, alpha, gamma = alpha, ...terms }: Terms): Terms =>
    alpha === 90 && gamma === 90 && extra.no_uoff === undefined
      ? { proj: "somerc", lon_0, ...terms }
      : { proj: "omerc", lonc: lon_0, alpha, gamma, ...terms, ...extra };

/** ESRI turns the axes of a south-oriented system by a negative scale. */
const transverse = ({ k_0, ...terms }: Terms): Terms =>
  Number(k_0) < 0 ? { proj: "tmerc", ...terms, k_0: -Number(k_0), axis: "wsu" } : { proj: "tmerc", ...terms, k_0 };

/** ESRI's two forms differ in X_Scale: 1 for southing and westing, -1 for easting and northing. */
const krovak = ({ x_scale, gamma: _rotation, ...terms }: Terms): Terms => ({
  proj: "krovak",
  ...terms,
  axis: x_scale === 1 ? "swu" : undefined,
});

const SPHERE: Terms = { sphere: "" };

const METHODS: [names: RegExp, terms: (given: Terms) => Terms][] = [
  [/^(transversemercator(3d|complex)?|gausskruger)$/, transverse],
  [/^transversemercatorsouthorient(at)?ed$/, plain("tmerc", { axis: "wsu" })],
  [/^lambert(conformalconic|conicconformal)([12]sp|2spmichigan)?$/, conic("lcc")],
  [/^albers(conic)?(equalarea)?(conic)?$/, conic("aea")],
  [/^equidistantconic$/, conic("eqdc")],
  [/^mercator([12]sp|variant[ab])?$/, mercator],
  [/^(mercatorauxiliarysphere|popularvisualisationpseudomercator|mercator1spspherical)$/, cylindrical("merc", SPHERE)],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polar],
  [/^stereographic$/, plain("stere")],
  [/^(oblique|double)stereographic$/, plain("sterea")],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    oblique({ no_uoff: "" }),
  ],
  [/^(hotineobliquemercator(variantb|azimuthcenter)|rectifiedskeworthomorphiccenter|obliquemercator)$/, oblique({})],
  [/^swissobliquecylindrical$/, plain("somerc")],
  [/^labordeobliquemercator$/, ({ alpha, ...terms }) => ({ proj: "labrd", azi: alpha, ...terms })],
  [/^krovak(northorientated)?$/, krovak],
  [/^cassini(soldner)?$/, plain("cass")],
  [/^(american)?polyconic$/, plain("poly")],
  [/^lambertazimuthalequalarea$/, plain("laea")],
  [/^(modified)?azimuthalequidistant$/, plain("aeqd")],
  [/^(equidistantcylindrical(spherical)?|equirectangular|platecarree)$/, cylindrical("eqc", SPHERE)],
  [/^(lambert)?cylindricalequalarea$/, cylindrical("cea")],
  [/^lambertcylindricalequalareaspherical$/, cylindrical("cea", SPHERE)],
  [/^behrmann$/, cylindrical("cea", { lat_ts: 30 })],
  [/^(colombiaurban|igacplanocartesiano)$/, plain("col_urban")],
  [/^gaussschreibertransversemercator$/, plain("gstmerc")],
  [/^newzealandmapgrid$/, plain("nzmg")],
  [/^bonne$/, ({ lat_0, lat_1 = lat_0, ...terms }) => ({ proj: "bonne", lat_1, ...terms })],
  [/^mollweide$/, plain("moll")],
  [/^sinusoidal$/, plain("sinu")],
  [/^robinson$/, plain("robin")],
  [/^equalearth$/, plain("eqearth")],
  [/^eckertvi$/, plain("eck6")],
  [/^gnomonic$/, plain("gnom", SPHERE)],
];

/** The projection as terms of a PROJ string, without ellipsoid or datum. Null for a method that proj4 lacks. */
export function projTerms({ method, parameters, axes }: Projection, metresPerUnit: number): string | null {
  const convert = METHODS.find(([names]) => names.test(foldCrsName(method)))?.[1];
  if (!convert) return null;
  const given: Terms = {};
  for (const [name, value] of parameters) {
    const term = PARAMETERS.find(([, names]) => names.test(foldCrsName(name)))?.[0];
    if (term) given[term] = Number(value.toPrecision(13));
  }
  const terms = convert(given);
  // Files hold easting first whatever the definition says, but axes that point west or south must be honoured.
  if (axes === "ws" || axes === "sw") terms.axis = `${axes}u`;
  if (metresPerUnit !== 1) terms.to_meter = Number(metresPerUnit.toPrecision(13));
  return Object.entries(terms)
    .filter(([term, value]) => value !== undefined && !(value === 0 && /^([xy]|lon|lat)_0$/.test(term)))
    .map(([term, value]) => (value === "" ? `+${term}` : `+${term}=${value}`))
    .join(" ");
}
