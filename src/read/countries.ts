import { gunzipSync, strFromU8 } from "fflate";
import type { MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryObject, Topology } from "topojson-specification";
import { fromBase64 } from "../base/base64.ts";
import { foldText, quoted } from "../base/text.ts";
import type { Bounds } from "../geo/bounds.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message, series } from "../messages/message.ts";
import type { Areas } from "./data.ts";

interface AtlasEntry {
  name: string;
  /** ISO 3166, in three letters. */
  code: string | null;
  names: string[];
  /** As a report writes it. */
  en: string;
  fr: string;
  bounds: Bounds;
  /** TopoJSON, gzipped and in base64. */
  outline: string;
}

export interface Country extends Areas, Pick<AtlasEntry, "name" | "code"> {
  /** ISO 3166, in two letters. */
  shortCode: string | null;
}

const plain = (name: string): string =>
  foldText(name)
    .replace(/^(the|la|le|les) /, "")
    .replace(/[^\p{L}]/gu, "");

async function openAtlas(): Promise<AtlasEntry[]> {
  return (await import("./countries.generated.json")).default as AtlasEntry[];
}

function polygonsOf({ outline }: AtlasEntry): Areas["polygons"] {
  const topology: Topology<{ country: GeometryObject }> = JSON.parse(strFromU8(gunzipSync(fromBase64(outline))));
  const shape = (feature(topology, topology.objects.country) as { geometry: Polygon | MultiPolygon | null }).geometry;
  return shape?.type === "Polygon" ? [shape.coordinates] : (shape?.coordinates ?? []);
}

export interface CountryOutline extends Pick<AtlasEntry, "name" | "code" | "en" | "fr"> {
  polygons: Areas["polygons"];
}

/** Those that lie in these bounds, or within `margin` degrees of them. */
export async function countriesAround([west, south, east, north]: Bounds, margin: number): Promise<CountryOutline[]> {
  const atlas = await openAtlas();
  return atlas.flatMap((entry) => {
    const { name, code, en, fr, bounds } = entry;
    // Bounds that span 180° run beyond it.
    const meets = (turn: number): boolean => bounds[0] + turn <= east + margin && bounds[2] + turn >= west - margin;
    const isNear = [-360, 0, 360].some(meets) && bounds[1] <= north + margin && bounds[3] >= south - margin;
    return isNear ? [{ name, code, en, fr, polygons: polygonsOf(entry) }] : [];
  });
}

/** By its English or French name, or its code. `remedy` ends the message if there is none such. */
export async function findCountry(wanted: string, remedy: Phrase): Promise<Country> {
  const all = await openAtlas();
  const matches = all.filter(({ names }) => names.some((name) => plain(name) === plain(wanted)));
  if (new Set(matches.map(({ code }) => code)).size !== 1) {
    const near =
      matches.length > 0
        ? matches
        : all.filter(({ names }) =>
            names.some((name) => name.length > 3 && plain(name).startsWith(plain(wanted).slice(0, 4))),
          );
    const hint =
      near.length > 0
        ? message("country.suggestion", {
            near: series(
              near.slice(0, 4).map(({ name, code }) => message("country.withCode", { name, code: code ?? "none" })),
              "or",
            ),
          })
        : "";
    throw new InputError(
      message("country.unknown", { wanted: quoted(wanted), isAmbiguous: matches.length > 0, hint, remedy }),
      "bad-setting",
    );
  }
  const polygons = matches.flatMap(polygonsOf);
  const { name, code, names } = matches[0];
  const reading = {
    file: name,
    format: "Natural Earth",
    layer: null,
    crs: "EPSG:4326",
    columns: [],
    used: {},
    skipped: 0,
    label: null,
  };
  return {
    name,
    code,
    shortCode: names.find((each) => /^[A-Z]{2}$/.test(each)) ?? null,
    polygons,
    reading,
    isCoarse: true,
  };
}
