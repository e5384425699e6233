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

const packed = (content: unknown): string => gzipSync(JSON.stringify(content)).toString("base64");

const atlas = loadData<Atlas>("world-atlas/countries-10m.json");
type Shape = Atlas["objects"]["countries"]["geometries"][number];
type ArcList = number | ArcList[];

/** A topology of one country alone, so that a plan unpacks only the countries round it. */
function topologyOf(shape: Shape): unknown {
  const arcs: unknown[] = [];
  // A negative number stands for an arc that is read backwards.
  const renumbered = (list: ArcList): ArcList => {
    if (Array.isArray(list)) return list.map(renumbered);
    const number = arcs.push(atlas.arcs[list < 0 ? ~list : list]) - 1;
    return list < 0 ? ~number : number;
  };
  const country = { type: shape.type, arcs: "arcs" in shape ? renumbered(shape.arcs) : [] };
  return { type: "Topology", transform: atlas.transform, arcs, objects: { country } };
}

const entries = atlas.objects.countries.geometries.map((geometry) => {
  const { name } = geometry.properties as { name: string };
  // Kosovo has no code in ISO 3166. XKX is the one that the World Bank, WorldPop and geoBoundaries use.
  const code = name === "Kosovo" ? "XKX" : (countries.numericToAlpha3(String(geometry.id)) ?? null);
  const shortCode = code === "XKX" ? "XK" : code && countries.alpha3ToAlpha2(code);
  const namesIn = (language: string): string[] =>
    (shortCode && countries.getName(shortCode, language, { select: "all" })) || [];
  const [english, french] = [namesIn("en"), namesIn("fr")];
  return {
    name,
    code,
    // Natural Earth shortens long names, as in "Dem. Rep. Congo".
    en: name === "Gambia" ? "The Gambia" : name.includes(".") ? (english[0] ?? name) : name,
    fr: french[0] ?? name,
    bounds: bbox(feature(atlas, geometry)),
    names: [
      ...new Set([name, ...(code ? [code, shortCode, ...(COMMON_NAMES[code] ?? [])] : []), ...english, ...french]),
    ],
    outline: packed(topologyOf(geometry)),
  };
});
writeFileSync("src/read/countries.generated.json", JSON.stringify(entries));
writeFileSync("src/read/towns.generated.json", JSON.stringify(packed(worldTowns())));
