import proj4 from "proj4";
import { InputError } from "../base/errors.ts";
import { quoted } from "../base/text.ts";

export interface Crs {
  /** As shown to the user. */
  name: string;
  /** Coordinates are degrees. */
  geographic: boolean;
  metresPerUnit: number;
  /** The datum is not WGS84, and the definition does not say how far it lies from it. */
  unknownDatumShift: boolean;
  toLonLat(x: number, y: number): number[];
  fromLonLat(lon: number, lat: number): number[];
}

export const WGS84: Crs = {
  name: "EPSG:4326",
  geographic: true,
  metresPerUnit: Number.NaN,
  unknownDatumShift: false,
  toLonLat: (x, y) => [x, y],
  fromLonLat: (lon, lat) => [lon, lat],
};

export function isPlane(crs: string | null): boolean {
  return crs?.toLowerCase() === "plane";
}

/** The code in "EPSG:32628", "32628", an OGC URN or URL, or that which a WKT definition gives for itself. */
function epsgCode(text: string): number | null {
  if (/^((urn:|https?:|ogc:).*)?crs:?84$|^wgs ?84$/i.test(text)) return 4326;
  const match =
    /^(?:\+init=)?(?:epsg[: ]*)?(\d+)$|^(?:urn:|https?:).*epsg.*[:/#](\d+)$/i.exec(text) ??
    /(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(text);
  return match ? Number(match[1] ?? match[2]) : null;
}

async function epsgDefinition(code: number): Promise<string | null> {
  if (proj4.defs(`EPSG:${code}`)) return `EPSG:${code}`;
  const { default: table } = await import("./epsg.generated.json");
  return new RegExp(`\n${code} (.*)`).exec(table)?.[1] ?? null;
}

/** The parts of proj4's parsed definition that its types leave out. */
interface Parsed {
  names: string[];
  axis?: string;
  to_meter?: number;
  datum: { datum_type: number; a: number; b: number };
}
const DATUM_TYPE = { gridShift: 3, noShift: 5 };

function fromDefinition(name: string, definition: string): Crs {
  const converter = proj4(definition);
  const { names, axis = "", to_meter, datum } = converter.oProj as unknown as Parsed;
  // No grid files ship, and without them proj4 returns NaN. A warning about the shift serves the user better.
  if (datum.datum_type === DATUM_TYPE.gridShift) datum.datum_type = DATUM_TYPE.noShift;
  const likeWgs84 = datum.a === datum.b || (Math.abs(datum.a - 6_378_137) < 1 && Math.abs(datum.b - 6_356_752.3) < 1);
  // Files hold easting first whatever the definition says, but axes that point west or south must be honoured.
  const honourAxes = axis.startsWith("ws");
  const guarded = (convert: typeof converter.forward) => (x: number, y: number) => {
    try {
      return convert([x, y], honourAxes) ?? [Number.NaN, Number.NaN];
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
  return {
    name,
    geographic: names.includes("longlat"),
    metresPerUnit: to_meter ?? 1,
    unknownDatumShift: datum.datum_type === DATUM_TYPE.noShift && !likeWgs84,
    toLonLat: guarded(converter.inverse),
    fromLonLat: guarded(converter.forward),
  };
}

/** `origin` says where the text came from, such as a flag or a file, for the message if it is no good. */
export async function resolveCrs(written: string, origin: string): Promise<Crs> {
  const text = written.trim();
  const code = epsgCode(text);
  if (code === 4326) return WGS84;
  const known = code === null ? null : await epsgDefinition(code);
  if (known === null && /METHOD\[\s*"(Hotine|Swiss)/i.test(text)) {
    throw new InputError(
      `${origin}: oblique Mercator in WKT2 cannot be read reliably. Give its EPSG code or a PROJ string.`,
    );
  }
  try {
    return known === null ? fromDefinition(text, text) : fromDefinition(`EPSG:${code}`, known);
  } catch {
    const cause = known === null ? "is not a known coordinate system" : "uses a projection method that gridspan lacks";
    const remedy = known === null ? "Give an EPSG code, a PROJ string or WKT." : "Export the file in EPSG:4326.";
    throw new InputError(`${origin}: ${quoted(text)} ${cause}. ${remedy}`);
  }
}
