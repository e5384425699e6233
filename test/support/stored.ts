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

export const closeTo = (value, share) => expect.closeTo(value, -Math.log10(2 * (share * Math.abs(value) + 1e-12)));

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

/** `corrected` names the fields whose stored values were wrong, and `tolerance` is the share by which others may differ. */
export function expectSameLayers(planned, view, corrected = [], tolerance = 1e-13) {
  const again = mapViewOf(planned);
  const near = (value) => (typeof value === "number" ? closeTo(value, tolerance) : value);
  expect(again.summary.objective).toEqual(near(view.summary.objective));
  const valuesOf = ({ fields }, each = (value) => value) =>
    Object.fromEntries(
      fields.filter(({ name }) => !corrected.includes(name)).map(({ name, values }) => [name, values.map(each)]),
    );
  for (const layer of ["nodes", "lines", "existing"]) {
    expect(again[layer].coordinates).toEqual(view[layer].coordinates);
    expect(valuesOf(again[layer])).toMatchObject(valuesOf(view[layer], near));
  }
}
