import { gunzipSync, strFromU8 } from "fflate";
import type { MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { fromBase64 } from "../base/base64.ts";
import { foldText, quoted } from "../base/text.ts";
import type { Bounds } from "../geo/bounds.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message, series } from "../messages/message.ts";
import type { Areas } from "./data.ts";

interface Names {
  name: string;
  /** ISO 3166, in three letters. */
  code: string | null;
  names: string[];
  /** As a report writes it. */
  en: string;
  fr: string;
  bounds: Bounds;
}

export interface Country extends Areas, Pick<Names, "name" | "code"> {
  /** ISO 3166, in two letters. */
  shortCode: string | null;
}

const plain = (name: string): string =>
  foldText(name)
    .replace(/^(the|la|le|les) /, "")
    .replace(/[^\p{L}]/gu, "");

type Atlas = Topology<{ countries: GeometryCollection<Names> }>;

async function openAtlas(): Promise<Atlas> {
  const { default: packed } = await import("./countries.generated.json");
  return JSON.parse(strFromU8(gunzipSync(fromBase64(packed))));
}

function polygonsOf(atlas: Atlas, geometry: Atlas["objects"]["countries"]["geometries"][number]): Areas["polygons"] {
  const shape = (feature(atlas, geometry) as { geometry: Polygon | MultiPolygon | null }).geometry;
  return shape?.type === "Polygon" ? [shape.coordinates] : (shape?.coordinates ?? []);
}

export interface CountryOutline extends Pick<Names, "name" | "code" | "en" | "fr"> {
  polygons: Areas["polygons"];
}

/** Those that lie in these bounds, or within `margin` degrees of them. */
export async function countriesAround([west, south, east, north]: Bounds, margin: number): Promise<CountryOutline[]> {
  const atlas = await openAtlas();
  return atlas.objects.countries.geometries.flatMap((geometry) => {
    const { name, code, en, fr, bounds } = geometry.properties as Names;
    // Bounds that span 180° run beyond it.
    const meets = (turn: number): boolean => bounds[0] + turn <= east + margin && bounds[2] + turn >= west - margin;
    const isNear = [-360, 0, 360].some(meets) && bounds[1] <= north + margin && bounds[3] >= south - margin;
    return isNear ? [{ name, code, en, fr, polygons: polygonsOf(atlas, geometry) }] : [];
  });
}

/** By its English or French name, or its code. `remedy` ends the message if there is none such. */
export async function findCountry(wanted: string, remedy: Phrase): Promise<Country> {
  const atlas = await openAtlas();
  const all = atlas.objects.countries.geometries.map((geometry) => ({ geometry, ...(geometry.properties as Names) }));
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
  const polygons = matches.flatMap(({ geometry }) => polygonsOf(atlas, geometry));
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
