import { closeSync, existsSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { randomStream } from "../src/base/random.ts";
import { buildGraph, buildNodes, readDemand } from "../src/index.ts";
import { lineCostFor } from "../src/paper/line-cost.ts";
import type { PaperProblem } from "../src/paper/problem.ts";
import { folder, row } from "./harness.ts";

export type Pattern = "uniform" | "clustered" | "grid";

/** Points in the unit square. Clusters are Gaussian, about 500 points each, and of very different sizes. */
function* pointsIn(pattern: Pattern, count: number, random: () => number): Generator<[number, number]> {
  const side = Math.ceil(Math.sqrt(count));
  const clusters = Array.from({ length: Math.ceil(count / 500) }, () => [
    random(),
    random(),
    (0.5 + 4 * random()) / side,
  ]);
  for (let i = 0; i < count; i++) {
    if (pattern === "uniform") yield [random(), random()];
    else if (pattern === "grid") yield [(i % side) / side, Math.floor(i / side) / side];
    else {
      const [x, y, spread] = clusters[Math.floor(clusters.length * random() ** 2)];
      const [radius, angle] = [spread * Math.sqrt(-2 * Math.log(random())), 2 * Math.PI * random()];
      yield [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    }
  }
}

/** Demand 1 and a uniform cost at each node, k = 5, and if limited, capacities uniform from 1 to 6. */
export async function planeProblem(
  pattern: Pattern,
  count: number,
  { limited = false, w = 0.01, seed = 1 } = {},
): Promise<PaperProblem> {
  const random = randomStream(seed);
  const rows = Array.from(
    pointsIn(pattern, count, random),
    ([x, y]) => `${x},${y},${random()},${limited ? 1 + 5 * random() : ""}`,
  );
  const file = { name: "bench.csv", bytes: Buffer.from(`x,y,cost,capacity\n${rows.join("\n")}`) };
  const nodes = await buildNodes(await readDemand(file, { crs: "plane" }));
  return { nodes, graph: buildGraph(nodes), lineCost: lineCostFor(w, nodes) };
}

/** Named villages with populations, over a 5° square in West Africa. Returns the file's path. */
export function villageFile(pattern: Pattern, count: number, format: "csv" | "geojson" = "csv"): string {
  const path = join(folder, `${pattern}-${count}.${format}`);
  const file = openSync(path, "w");
  const random = randomStream(1);
  let text = format === "csv" ? "name,lon,lat,demand\n" : '{"type":"FeatureCollection","features":[\n';
  let written = 0;
  for (const [x, y] of pointsIn(pattern, count, random)) {
    const [name, position, demand] = [
      `Village ${++written}`,
      `${(5 * x - 17).toFixed(6)},${(5 * y + 12).toFixed(6)}`,
      Math.ceil(50 / random() ** 0.7),
    ];
    text +=
      format === "csv"
        ? `${name},${position},${demand}\n`
        : `{"type":"Feature","properties":{"name":"${name}","demand":${demand}},"geometry":{"type":"Point","coordinates":[${position}]}}${written < count ? "," : "]}"}\n`;
    if (written % 10_000 === 0 || written === count) {
      writeSync(file, text);
      text = "";
    }
  }
  closeSync(file);
  return path;
}

export const DATA = "../shared/data";
export const SENEGAL_CLUSTERS = `${DATA}/senegal/clusters_openelec.geojson`;
export const SENEGAL_GRID = `${DATA}/senegal/grid_worldbank_2017.geojson`;
export const EXTENDING_SENEGAL = ["--existing", SENEGAL_GRID, "--existing-where", "status=Existing", "--extend"];

/**
 * A made-up country: two villages to every 3 km², 200 to a cluster with σ = 9 km, log-normal people with median 120 and
 * σ = 1.2, and existing lines 90 km apart. Returns the flags that plan it.
 */
export function countryFlags(count: number): string[] {
  const random = randomStream(1);
  const normal = (): number => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const sideKm = Math.sqrt(1.5 * count);
  const position = (eastKm: number, northKm: number): number[] =>
    [20 + eastKm / 111.32, (northKm - sideKm / 2) / 110.57].map((degrees) => Number(degrees.toFixed(6)));
  const centres = Array.from({ length: Math.ceil(count / 200) }, () => [sideKm * random(), sideKm * random()]);
  const rows = Array.from({ length: count }, (_, village) => {
    const [east, north] = centres[village % centres.length];
    return `${position(east + 9 * normal(), north + 9 * normal())},${Math.ceil(120 * Math.exp(1.2 * normal()))}`;
  });
  const lineCount = Math.ceil(sideKm / 90);
  const lines = Array.from({ length: lineCount }, (_, line) => ({
    type: "Feature",
    properties: { voltage_kv: 33 },
    geometry: {
      type: "LineString",
      coordinates: Array.from({ length: Math.ceil(sideKm / 10) + 1 }, (_, at) =>
        position(10 * at, sideKm / 2 + 90 * (line - (lineCount - 1) / 2)),
      ),
    },
  }));
  const [villages, grid] = [`country-${count}.csv`, `grid-${count}.geojson`].map((name) => join(folder, name));
  writeFileSync(villages, `lon,lat,population\n${rows.join("\n")}`);
  writeFileSync(grid, JSON.stringify({ type: "FeatureCollection", features: lines }));
  return [villages, "--existing", grid, "--extend", "--cell", "0"];
}

/** Says so in the table if the real files are not here. */
export function hasData(): boolean {
  if (!existsSync(DATA)) row("Real files", `skipped: ${DATA} is absent`);
  return existsSync(DATA);
}
