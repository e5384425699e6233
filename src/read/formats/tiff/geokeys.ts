// A GeoTIFF's coordinate system as text: its code if it has one, and else WKT made from its keys.

type Keys = Partial<Record<string, string | number | ArrayLike<number>>>;
const USER_DEFINED = 32_767;

/** By ProjCoordTransGeoKey. */
const METHODS: Record<number, string> = {
  1: "Transverse_Mercator",
  3: "Hotine_Oblique_Mercator",
  4: "Laborde_Oblique_Mercator",
  7: "Mercator",
  8: "Lambert_Conformal_Conic_2SP",
  9: "Lambert_Conformal_Conic_1SP",
  10: "Lambert_Azimuthal_Equal_Area",
  11: "Albers_Conic_Equal_Area",
  12: "Azimuthal_Equidistant",
  13: "Equidistant_Conic",
  14: "Stereographic",
  15: "Polar_Stereographic",
  16: "Oblique_Stereographic",
  17: "Equirectangular",
  18: "Cassini_Soldner",
  19: "Gnomonic",
  20: "Miller_Cylindrical",
  21: "Orthographic",
  22: "Polyconic",
  23: "Robinson",
  24: "Sinusoidal",
  25: "VanDerGrinten",
  26: "New_Zealand_Map_Grid",
  27: "Transverse_Mercator_South_Orientated",
  28: "Cylindrical_Equal_Area",
  9815: "Hotine_Oblique_Mercator_Azimuth_Center",
};

/** The keys that may hold each parameter, without their "Proj" and "GeoKey". */
const PARAMETERS: Record<string, string[]> = {
  standard_parallel_1: ["StdParallel1"],
  standard_parallel_2: ["StdParallel2"],
  central_meridian: ["StraightVertPoleLong", "FalseOriginLong", "NatOriginLong", "CenterLong"],
  latitude_of_origin: ["FalseOriginLat", "NatOriginLat", "CenterLat"],
  false_easting: ["FalseOriginEasting", "FalseEasting", "CenterEasting"],
  false_northing: ["FalseOriginNorthing", "FalseNorthing", "CenterNorthing"],
  scale_factor: ["ScaleAtNatOrigin", "ScaleAtCenter"],
  azimuth: ["AzimuthAngle"],
  rectified_grid_angle: ["RectifiedGridAngle"],
};

/** By EPSG's codes for units. */
const METRES: Record<number, number> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937, 9005: 0.3047972654, 9036: 1000 };
const RADIANS: Record<number, number> = { 9101: 1, 9102: Math.PI / 180, 9105: Math.PI / 200, 9122: Math.PI / 180 };

function isCode(value: Keys[string]): value is number {
  return typeof value === "number" && value > 0 && value !== USER_DEFINED;
}

function geographicWkt(keys: Keys, radiansPerUnit: Keys[string]): string {
  const { GeogSemiMajorAxisGeoKey: a, GeogSemiMinorAxisGeoKey: b = a, GeogTOWGS84GeoKey: shift } = keys;
  const flattening = keys.GeogInvFlatteningGeoKey ?? (a === b ? 0 : Number(a) / (Number(a) - Number(b)));
  const code = [keys.GeographicTypeGeoKey, keys.GeogGeodeticDatumGeoKey].find(isCode);
  const datum = [
    `"${/Datum = ([^|"]*)/.exec(String(keys.GeogCitationGeoKey))?.[1] ?? "unknown"}"`,
    a !== undefined && `SPHEROID["",${a},${flattening}]`,
    typeof shift === "object" && `TOWGS84[${Array.from(shift).join()}]`,
    code && `AUTHORITY["EPSG","${code}"]`,
  ];
  // A datum that is known brings its own prime meridian, and programs disagree on the unit of this one.
  const meridian = code ? "" : `PRIMEM["",${keys.GeogPrimeMeridianLongGeoKey ?? 0}],`;
  return `GEOGCS["as the GeoTIFF defines it",DATUM[${datum.filter(Boolean).join()}],${meridian}UNIT["",${radiansPerUnit}]]`;
}

/** The method and its parameters, with lengths in the system's own unit. */
function projectionWkt(keys: Keys, metresPerUnit: number): string {
  const [, south, zone] = /^16([01])(0[1-9]|[1-5]\d|60)$/.exec(String(keys.ProjectionGeoKey)) ?? [];
  const parameters = zone
    ? Object.entries({
        central_meridian: 6 * Number(zone) - 183,
        scale_factor: 0.9996,
        false_easting: 5e5 / metresPerUnit,
        false_northing: (Number(south) * 1e7) / metresPerUnit,
      })
    : Object.entries(PARAMETERS).map(([name, holders]) => [
        name,
        holders.map((key) => keys[`Proj${key}GeoKey`]).find((value) => value !== undefined),
      ]);
  const method = METHODS[zone ? 1 : Number(keys.ProjCoordTransGeoKey)] ?? "of its own";
  const given = parameters
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `PARAMETER["${name}",${value}]`);
  return [`PROJECTION["${method}"]`, ...given].join();
}

export function crsOfKeys(keys: Keys): string | null {
  const isProjected =
    [1, USER_DEFINED].includes(Number(keys.GTModelTypeGeoKey)) || keys.ProjectedCSTypeGeoKey !== undefined;
  const code = isProjected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey;
  if (isCode(code)) return `EPSG:${code}`;
  // ArcGIS and GDAL keep a system that the keys cannot hold, such as the Mollweide of GHS-POP, in a citation.
  const citations = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey].map(String);
  const wkt = citations.map((citation) => /ESRI PE String = (.*\])/s.exec(citation)?.[1]).find(Boolean);
  if (wkt) return wkt;
  if (!isProjected) {
    const isDefined = keys.GeogSemiMajorAxisGeoKey !== undefined || isCode(keys.GeogGeodeticDatumGeoKey);
    return isDefined
      ? geographicWkt(keys, keys.GeogAngularUnitSizeGeoKey ?? RADIANS[Number(keys.GeogAngularUnitsGeoKey ?? 9102)])
      : null;
  }
  const metresPerUnit = Number(keys.ProjLinearUnitSizeGeoKey ?? METRES[Number(keys.ProjLinearUnitsGeoKey ?? 9001)]);
  // GDAL writes a projection's angles in degrees, whatever the unit of the system beneath.
  return `PROJCS["as the GeoTIFF defines it",${geographicWkt(keys, RADIANS[9102])},${projectionWkt(keys, metresPerUnit)},UNIT["",${metresPerUnit}]]`;
}
