// What the tests of each release's stored files have in common.

import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { mapViewOf } from "../../src/page/map-view.ts";
import { onDisk, ROOT, scratch, textFile } from "./files.ts";

export function copyOf(path) {
  const folder = scratch();
  cpSync(join(ROOT, path), folder, { recursive: true });
  return folder;
}

/** Each field, with the type of its value. */
export const pathsIn = (value, path = "") =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, `${path}.${key}`))
    : [`${path}: ${typeof value}`];

/** Today's page, with the data of an earlier one. */
export function pageAround(data) {
  const template = readFileSync(join(ROOT, "dist/page/index.html"), "utf8");
  return onDisk(
    textFile(
      "map.html",
      template.replace(/\{\}(?=<\/script>\s*<\/body>)/, () => data),
    ),
  );
}

/** `corrected` names the fields whose stored values were wrong. */
export function expectSameLayers(planned, view, corrected = []) {
  const again = mapViewOf(planned);
  expect(again.summary.objective).toBeCloseTo(view.summary.objective, 6);
  const valuesOf = ({ fields }) =>
    Object.fromEntries(
      fields.filter(({ name }) => !corrected.includes(name)).map(({ name, values }) => [name, values]),
    );
  for (const layer of ["nodes", "lines", "existing"]) {
    expect(again[layer].coordinates).toEqual(view[layer].coordinates);
    expect(valuesOf(again[layer])).toMatchObject(valuesOf(view[layer]));
  }
}
