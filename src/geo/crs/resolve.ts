import proj4 from "proj4";
import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { makeCrs } from "./converter.ts";
import { type Crs, WGS84 } from "./crs.ts";
import type { Description } from "./description.ts";
import { projTerms } from "./methods.ts";
import { type Datum, loadRegistry } from "./registry.ts";
import { isWkt, readWktSystem } from "./wkt.ts";

class UnknownMethod extends Error {}

/** The codes that "EPSG:32628", "ESRI:54009", "32628" or an OGC URN or URL may mean. */
function codesIn(text: string): string[] {
  if (/^((urn:|https?:|ogc:).*)?crs:?84$|^wgs ?84$/i.test(text)) return ["EPSG:4326"];
  const match = /^(?:\+init=)?(?:(?:epsg|esri)[: ]*)?(\d+)$|^(?:urn:|https?:).*(?:epsg|esri).*[:/#](\d+)$/i.exec(text);
  if (!match) return [];
  // People write EPSG before ESRI's codes too, and the two ranges hardly overlap.
  return (/esri/i.test(text) ? ["ESRI", "EPSG"] : ["EPSG", "ESRI"]).map(
    (by) => `${by}:${Number(match[1] ?? match[2])}`,
  );
}

/** `terms` as the registry has them. */
function assemble(name: string, terms: string, { ellipsoid, primeMeridian, shifts }: Omit<Datum, "keys">): Crs {
  if (terms.startsWith("!")) throw new UnknownMethod(terms.slice(1));
  const [semiMajor, inverseFlattening] = ellipsoid;
  const isProjected = terms.startsWith("+");
  const onSphere = terms.includes("+sphere") || inverseFlattening === 0;
  const definition = [
    isProjected ? terms.replace(" +sphere", "") : "+proj=longlat",
    onSphere ? `+a=${semiMajor} +b=${semiMajor}` : `+a=${semiMajor} +rf=${inverseFlattening}`,
    ...(primeMeridian === 0 ? [] : [`+pm=${primeMeridian}`]),
  ].join(" ");
  // A sphere only serves the formulas: its latitudes are those of the datum, and a shift would bend them.
  return makeCrs(name, definition, onSphere ? [] : shifts, isProjected ? 1 : Number(terms));
}

async function fromCode(code: string): Promise<Crs | null> {
  if (code === "EPSG:4326") return WGS84;
  // The usual case needs no table.
  if (/^EPSG:32[67]\d\d$/.test(code) && proj4.defs(code)) return makeCrs(code, code);
  const system = (await loadRegistry()).system(code === "EPSG:900913" ? "EPSG:3857" : code);
  return system ? assemble(code, system.terms, system.datum) : null;
}

/** The terms of a description, in the registry's form. */
export function termsOf({ projection, unit }: Pick<Description, "projection" | "unit">): string {
  return projection === null ? String(unit) : (projTerms(projection, unit) ?? `!${projection.method}`);
}

async function fromDescription(name: string, description: Description): Promise<Crs> {
  const registry = await loadRegistry();
  // A datum's name on another ellipsoid is not that datum.
  const datum = description.datumKeys
    .map((key) => registry.datum(key))
    .find((known) => known && Math.abs(known.ellipsoid[0] - (description.ellipsoid ?? known.ellipsoid)[0]) < 1);
  const ellipsoid = description.ellipsoid ?? datum?.ellipsoid;
  if (!ellipsoid) throw new Error("it has no ellipsoid");
  return assemble(name, termsOf(description), {
    ellipsoid,
    primeMeridian: description.primeMeridian ?? datum?.primeMeridian ?? 0,
    shifts: description.toWgs84 === null ? (datum?.shifts ?? []) : [[-180, -90, 180, 90, 0, description.toWgs84]],
  });
}

async function fromProjString(name: string, text: string): Promise<Crs> {
  // No grid files ship, and without them proj4 returns NaN.
  const definition = text.replace(/ ?\+nadgrids=(?!@null)\S+/, "");
  if (!/\+datum=nad27/i.test(definition)) return makeCrs(name, definition);
  const shifts = definition.includes("+towgs84") ? [] : (await loadRegistry()).datum("EPSG:4267")?.shifts;
  return makeCrs(name, definition.replace(/\+datum=nad27/i, "+ellps=clrk66"), shifts);
}

async function fromText(text: string): Promise<Crs | null> {
  for (const code of codesIn(text)) {
    const crs = await fromCode(code);
    if (crs) return crs;
  }
  if (text.startsWith("+")) return fromProjString(text, text);
  if (!isWkt(text)) return proj4.defs(text) ? makeCrs(text, text) : null;
  const { code, projString, description } = readWktSystem(text);
  const listed = code === undefined ? null : await fromCode(code);
  return listed ?? (projString ? fromProjString(text, projString) : fromDescription(text, description));
}

/** `origin` says where the text came from, such as a flag or a file, for the message if it is no good. */
export async function resolveCrs(written: string, origin: Phrase): Promise<Crs> {
  const text = written.trim();
  const crs = await fromText(text).catch((thrown) => {
    if (!(thrown instanceof UnknownMethod)) return null;
    throw new InputError(
      message("coordinates.unknownMethod", { origin, text: quoted(text), method: quoted(thrown.message) }),
      "coordinates",
    );
  });
  if (crs) return crs;
  throw new InputError(message("coordinates.unknownSystem", { origin, text: quoted(text) }), "coordinates");
}
