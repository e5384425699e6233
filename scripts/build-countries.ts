// Packs Natural Earth's countries at 1:10 million, with their codes and their English and French names.

import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import countries from "i18n-iso-countries";
import { type Atlas, loadData } from "./packages.ts";

const atlas = loadData<Atlas>("world-atlas/countries-10m.json");
const geometries = atlas.objects.countries.geometries.map((geometry) => {
  const { name } = geometry.properties as { name: string };
  const code = countries.numericToAlpha3(String(geometry.id)) ?? null;
  const others = code
    ? ["en", "fr"].flatMap((language) => countries.getName(code, language, { select: "all" }) ?? [])
    : [];
  return {
    ...geometry,
    properties: {
      name,
      code,
      names: [...new Set([name, ...(code ? [code, countries.alpha3ToAlpha2(code)] : []), ...others])],
    },
  };
});
const topology = { ...atlas, objects: { countries: { type: "GeometryCollection", geometries } } };
writeFileSync(
  "src/read/countries.generated.json",
  JSON.stringify(gzipSync(JSON.stringify(topology)).toString("base64")),
);
