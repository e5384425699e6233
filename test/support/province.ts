// A province that needs every kind of project: a served town, villages by the line, a far city, a remote town and hamlets.

import { csv, feature, geojson } from "./files.ts";

export const PROVINCE = csv("name,lon,lat,people,served", [
  ["Old Town", -15.98, 14.003, 30_000, 0.6],
  ["Keur", -15.93, 14.04, 4000, 0],
  ["Ndiaye", -15.88, 14.07, 3000, 0],
  ["Far City", -14.6, 14.6, 400_000, 0],
  ["Suburb", -14.55, 14.63, 6000, 0],
  ["Remote", -13.4, 13.9, 2500, 0],
  ["Hamlet", -15.4, 14.9, 60, 0],
  ["Other Hamlet", -15.2, 15.3, 90, 0],
]);

export const PROVINCE_GRID = {
  ...geojson([
    feature(
      "LineString",
      [
        [-16.1, 14],
        [-15.9, 14],
      ],
      { kv: 30 },
    ),
    feature(
      "LineString",
      [
        [-16.2, 14.3],
        [-15.9, 14.3],
      ],
      { kv: 132 },
    ),
  ]),
  name: "grid.geojson",
};

export const PROVINCE_OPTIONS = {
  existing: PROVINCE_GRID,
  extend: true,
  served: "served",
  scenario: { base: "detailed" },
};
