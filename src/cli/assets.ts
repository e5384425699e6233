import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// The package finds itself by name, so the answer is the same from src, from dist and when installed.
const manifest = createRequire(import.meta.url).resolve("gridspan/package.json");

export function packagePath(...parts: string[]): string {
  return join(dirname(manifest), ...parts);
}

export function version(): string {
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}

export const PAGE_PATH = packagePath("dist", "page", "index.html");

export const DEMO = {
  towers: packagePath("data", "senegal", "towers-stand-in.geojson"),
  peopleColumn: "stand_in_people",
  grid: packagePath("data", "senegal", "grid-schematic.geojson"),
};
