import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");
export const REAL_DATA = resolve(ROOT, "../shared/data");
export const hasRealData = existsSync(REAL_DATA);

export const load = (path) => ({ name: basename(path), bytes: readFileSync(resolve(ROOT, path)) });
export const real = (path) => load(join(REAL_DATA, path));
export const textFile = (name, text) => ({ name, bytes: Buffer.from(text) });
export const csv = (header, rows) => textFile("points.csv", [header, ...rows.map((row) => row.join(","))].join("\n"));
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

export const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
export const geojson = (features, members = {}) =>
  textFile("layer.geojson", JSON.stringify({ type: "FeatureCollection", ...members, features }));
export const propertiesOf = (result, layer) => result.layer(layer).features.map((item) => item.properties);

const folders = [];
export function removeScratch() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

export function scratch() {
  folders.push(mkdtempSync(join(tmpdir(), "gridspan-test-")));
  return folders.at(-1);
}

export function onDisk({ name, bytes }, folder = scratch()) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** The optima of an independent solver, with their flags as library options. */
export function referenceCases(model) {
  const camel = (flag) => flag.slice(2).replace(/-./g, (pair) => pair[1].toUpperCase());
  return readJson(ROOT, "test/reference/cases.json")
    .filter((entry) => entry.model === model)
    .map((entry) => ({
      ...entry,
      title: `${entry.file} ${entry.args.join(" ")}`,
      input: load(`test/reference/${entry.file}`),
      options: {
        crs: "plane",
        ...Object.fromEntries(entry.args.flatMap((arg, i) => (i % 2 ? [] : [[camel(arg), Number(entry.args[i + 1])]]))),
      },
    }));
}

export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
