// Made-up files for the manual's pictures of a grid's headroom and of a village.

import type { Feature, Geometry, Position } from "geojson";
import { randomStream } from "../src/base/random.ts";

export interface Upload {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

const KM_A_DEGREE = 110;

const position = (eastKm: number, northKm: number): Position => [
  -14.8 + eastKm / KM_A_DEGREE,
  14.5 + northKm / KM_A_DEGREE,
];

const feature = (geometry: Geometry, properties: object = {}): Feature => ({ type: "Feature", geometry, properties });

function upload(name: string, label: string, features: Feature[]): Upload {
  const text = JSON.stringify({ type: "FeatureCollection", label, features });
  return { name: `${name}.geojson`, mimeType: "application/geo+json", buffer: Buffer.from(text) };
}

/** Two substations. Each village hangs on the nearest point that already has a line. */
export function standInGrid(): Upload[] {
  const random = randomStream(4);
  const substations = [
    [-22, 8],
    [20, -12],
  ];
  const kmBetween = ([x, y]: number[], [u, v]: number[]): number => Math.hypot(x - u, y - v);
  const kmFromSupply = (village: number[]): number => Math.min(...substations.map((at) => kmBetween(at, village)));
  const villages = Array.from({ length: 170 }, () => [130 * random() - 65, 110 * random() - 55]);
  villages.sort((a, b) => kmFromSupply(a) - kmFromSupply(b));
  const reached = [...substations];
  const lines = villages.map((village) => {
    const from = reached.reduce((a, b) => (kmBetween(b, village) < kmBetween(a, village) ? b : a));
    reached.push(village);
    const coordinates = [from, village].map(([east, north]) => position(east, north));
    return feature({ type: "LineString", coordinates }, { voltage_kv: 30, conductor: "Aster 54.6" });
  });
  const point = ([east, north]: number[], properties: object): Feature =>
    feature({ type: "Point", coordinates: position(east, north) }, properties);
  return [
    upload("lines-schematic", "schematic", lines),
    upload(
      "substations-stand-in",
      "stand-in",
      substations.map((at, number) => point(at, { name: `Substation ${number + 1}`, mva: 10 })),
    ),
    upload(
      "loads-stand-in",
      "stand-in",
      villages.map((at) => point(at, { kw: Math.round(10 + 40 * random()), kvar: 10 })),
    ),
  ];
}

/** Houses on both sides of five lanes that leave one square. */
export function standInVillage(): Upload {
  const random = randomStream(2);
  const houses: Feature[] = [];
  for (const [angle, lengthKm] of [
    [0.2, 0.3],
    [1.5, 0.22],
    [2.7, 0.28],
    [3.9, 0.2],
    [5.1, 0.25],
  ])
    for (let along = 0.05; along < lengthKm; along += 0.014 + 0.008 * random())
      for (const across of [-0.028, -0.012, 0.012, 0.028]) {
        if (random() < 0.35) continue;
        const corners = [0, 1, 2, 3, 0].map((corner) => {
          const u = along + (corner === 0 || corner === 3 ? -0.004 : 0.004);
          const v = across + (corner < 2 ? -0.003 : 0.003);
          return position(u * Math.cos(angle) - v * Math.sin(angle), u * Math.sin(angle) + v * Math.cos(angle));
        });
        houses.push(feature({ type: "Polygon", coordinates: [corners] }));
      }
  return upload("buildings-stand-in", "stand-in", houses);
}
