import { gunzipSync, strFromU8 } from "fflate";
import type { MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { fromBase64 } from "../base/base64.ts";
import { foldText, quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message, series } from "../messages/message.ts";
import type { Areas } from "./data.ts";

interface Names {
  name: string;
  /** ISO 3166, in three letters. */
  code: string | null;
  names: string[];
}

export interface Country extends Areas, Omit<Names, "names"> {
  /** ISO 3166, in two letters. */
  shortCode: string | null;
}

const plain = (name: string): string =>
  foldText(name)
    .replace(/^(the|la|le|les) /, "")
    .replace(/[^\p{L}]/gu, "");

async function openAtlas(): Promise<Topology<{ countries: GeometryCollection<Names> }>> {
  const { default: packed } = await import("./countries.generated.json");
  return JSON.parse(strFromU8(gunzipSync(fromBase64(packed))));
}

/** Every polygon of every country, to draw a map on. */
export async function allLand(): Promise<Areas["polygons"]> {
  const atlas = await openAtlas();
  return feature(atlas, atlas.objects.countries).features.flatMap(({ geometry }) =>
    geometry?.type === "Polygon"
      ? [geometry.coordinates]
      : geometry?.type === "MultiPolygon"
        ? geometry.coordinates
        : [],
  );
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
  const polygons = matches.flatMap(({ geometry }) => {
    const shape = (feature(atlas, geometry) as { geometry: Polygon | MultiPolygon }).geometry;
    return shape.type === "Polygon" ? [shape.coordinates] : shape.coordinates;
  });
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
