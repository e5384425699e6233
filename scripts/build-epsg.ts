// Builds the offline table of EPSG codes. proj4-list comes first, as its datum shifts need no grid files.

import { writeFileSync } from "node:fs";
import { loadData } from "./packages.ts";

const table: Record<string, string> = {};
const add = (code: string, definition: string | null): void => {
  if (!definition?.includes("+proj=") || definition.includes("+proj=geocent")) return;
  table[code] = definition.replace(/ \+(no_defs|type=crs|wktext|geoidgrids=\S+|geoid_crs=\S+|vunits=\S+)/g, "").trim();
};
for (const [code, { proj4 }] of Object.entries(
  loadData<Record<string, { proj4: string | null }>>("epsg-index/all.json"),
))
  add(code, proj4);
for (const [name, [, definition]] of Object.entries(loadData<Record<string, string[]>>("proj4-list")))
  add(name.replace("EPSG:", ""), definition);
// One string, so that neither the compiler nor a bundler has 7,000 keys to chew on.
writeFileSync(
  "src/geo/epsg.generated.json",
  JSON.stringify(
    Object.entries(table)
      .map(([code, definition]) => `\n${code} ${definition}`)
      .join(""),
  ),
);
