// Packs Natural Earth's countries at 1:10 million, with their codes and their English and French names, and GeoNames' towns.

import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { bbox } from "@turf/turf";
import countries from "i18n-iso-countries";
import { feature } from "topojson-client";
import { type Atlas, loadData } from "./packages.ts";
import { worldTowns } from "./towns.ts";

/** What people type, beyond the names of ISO 3166. */
const COMMON_NAMES: Record<string, string[]> = {
  COD: ["DR Congo", "DRC", "RDC", "RD Congo", "Congo-Kinshasa", "Democratic Republic of Congo"],
  COG: ["Congo-Brazzaville", "Republic of Congo"],
  TLS: ["East Timor", "Timor oriental"],
  SWZ: ["Swaziland"],
  CIV: ["Ivory Coast"],
  CPV: ["Cabo Verde", "Cape Verde"],
  CAF: ["CAR", "RCA", "Centrafrique"],
  MMR: ["Burma", "Birmanie"],
  LAO: ["Laos", "Lao PDR"],
  PNG: ["Papua New Guinea"],
  XKX: ["Kosovo", "XK", "XKK"],
};

function pack(name: string, content: unknown): void {
  writeFileSync(
    `src/read/${name}.generated.json`,
    JSON.stringify(gzipSync(JSON.stringify(content)).toString("base64")),
  );
}

const atlas = loadData<Atlas>("world-atlas/countries-10m.json");
const geometries = atlas.objects.countries.geometries.map((geometry) => {
  const { name } = geometry.properties as { name: string };
  // Kosovo has no code in ISO 3166. XKX is the one that the World Bank, WorldPop and geoBoundaries use.
  const code = name === "Kosovo" ? "XKX" : (countries.numericToAlpha3(String(geometry.id)) ?? null);
  const shortCode = code === "XKX" ? "XK" : code && countries.alpha3ToAlpha2(code);
  const namesIn = (language: string): string[] =>
    (shortCode && countries.getName(shortCode, language, { select: "all" })) || [];
  const [english, french] = [namesIn("en"), namesIn("fr")];
  return {
    ...geometry,
    properties: {
      name,
      code,
      // Natural Earth shortens long names, as in "Dem. Rep. Congo".
      en: name === "Gambia" ? "The Gambia" : name.includes(".") ? (english[0] ?? name) : name,
      fr: french[0] ?? name,
      bounds: bbox(feature(atlas, geometry)),
      names: [
        ...new Set([name, ...(code ? [code, shortCode, ...(COMMON_NAMES[code] ?? [])] : []), ...english, ...french]),
      ],
    },
  };
});
pack("countries", { ...atlas, objects: { countries: { type: "GeometryCollection", geometries } } });
pack("towns", worldTowns());
