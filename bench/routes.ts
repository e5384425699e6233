import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { sum } from "../src/base/arrays.ts";
import { randomStream } from "../src/base/random.ts";
import { figure, percent } from "../src/base/text.ts";
import { nearKmBySegment } from "../src/compare/nearness.ts";
import { ChordIndex, distinctSegments, toChords } from "../src/geo/segment-index.ts";
import { readGrid, type Summary } from "../src/index.ts";
import { duration, folder, row, runCli } from "./harness.ts";
import { DATA, EXTENDING_SENEGAL, villageFile } from "./instances.ts";

function written(name: string, rows: readonly string[]): string {
  writeFileSync(join(folder, name), rows.join("\n"));
  return join(folder, name);
}

/** Every terminal may build the one plant, at a price that rules out a second. */
export function steiner(): void {
  if (!existsSync(DATA)) {
    row("Steiner instances", `skipped: ${DATA} is absent`);
    return;
  }
  for (const line of readFileSync(`${DATA}/steiner/optima.csv`, "utf8").trim().split(/\r?\n/).slice(1)) {
    const [name, , best] = line.split(",");
    const rows = gunzipSync(readFileSync(`${DATA}/steiner/${name}.gz`))
      .toString()
      .split("\n")
      .map((each) => each.trim().split(" "));
    const terminals = new Set(rows.filter(([kind]) => kind === "T").map(([, node]) => Number(node)));
    const count = Number(rows.find(([kind]) => kind === "Nodes")?.[1]);
    const points = Array.from(
      { length: count },
      (_, at) => `${at + 1},${at % 200},${Math.floor(at / 200)},${Number(terminals.has(at + 1))},0`,
    );
    const edges = rows.filter(([kind]) => kind === "E").map((each) => each.slice(1).join());
    const plantFixed = Number(best);
    const { ms, summary } = runCli<Summary>(
      ...["plan", written("points.csv", ["name,x,y,demand,cost", ...points]), "--crs", "plane", "--no-map"],
      ...["--candidates", written("edges.csv", ["from,to,length_km", ...edges])],
      ...["--line-cost", "0", "--line-fixed", "1", "--plant-fixed", String(plantFixed), "--gap", "0.0005"],
    );
    const mostAbove = count > 100_000 ? 0.003 : 0.001;
    const [above, gap] = [
      summary.lineLengthKm / Number(best) - 1,
      (summary.objective - summary.lowerBound) / summary.lineLengthKm,
    ];
    row(
      `${name}: ${count} nodes, ${terminals.size} terminals`,
      `${percent(above)} above, gap ${percent(gap)} of the lines, ${duration(ms)}`,
      {
        text: `${percent(mostAbove)}, 60 s`,
        met: above <= mostAbove && ms < 60_000,
      },
    );
  }
}

function forks(): void {
  const random = randomStream(1);
  const points = written("uniform.csv", [
    "x,y,cost",
    ...Array.from({ length: 1000 }, () => `${random()},${random()},0`),
  ]);
  const lengthWith = (...flags: string[]): number =>
    runCli<Summary>(
      "plan",
      points,
      "--crs",
      "plane",
      "--no-map",
      "--line-cost",
      "0",
      "--line-fixed",
      "1",
      "--plant-fixed",
      "1",
      ...flags,
    ).summary.lineLengthKm;
  const saving = 1 - lengthWith("--branch") / lengthWith("--graph", "delaunay");
  row("1,000 uniform points with `--branch`", `${percent(saving)} under the spanning tree`, {
    text: "2.5%",
    met: saving >= 0.025,
  });
}

/** Winding roads about 7 km apart, both ways across the villages' square. */
function manyRoads(): void {
  const roads = Array.from({ length: 160 }, (_, road) => {
    const points = Array.from({ length: 6250 }, (_, at) => [
      (5 * at) / 6250,
      (5 * (road >> 1)) / 80 + 0.01 * Math.sin(at / 20 + road),
    ]);
    return `"LINESTRING(${points.map(([a, b]) => (road % 2 ? `${a - 17} ${b + 12}` : `${b - 17} ${a + 12}`)).join()})"`;
  });
  const { ms, megabytes, summary } = runCli<Summary>(
    ...[
      "plan",
      villageFile("uniform", 1e5),
      "--roads",
      written("roads.csv", ["WKT", ...roads]),
      "--scenario",
      "typical",
    ],
    ...["--existing", "data/senegal/grid-schematic.geojson", "--extend"],
  );
  row("100,000 places, a million road vertices", `${duration(ms)}, ${megabytes} MB, gap ${percent(summary.gap)}`, {
    text: "gap 3%, 3 min, 3 GB",
    met: summary.gap <= 0.03 && ms < 180_000 && megabytes < 3000,
  });
}

async function gulu(): Promise<void> {
  const path = (name: string): string => `${DATA}/gulu/${name}`;
  const { ms, summary } = runCli<Summary>(
    ...[
      "plan",
      path("gisele_transformers.zip"),
      "--sources",
      path("substations.zip"),
      "--roads",
      path("roads.zip"),
      "--terrain",
      path("elevation.tif"),
    ],
    ...[
      "--scenario",
      written("joined.json", ['{ "miniGrid": { "fixedCost": 1e9 }, "standAlone": { "fixedCost": 1e9 } }']),
    ],
  );
  const lines = await Promise.all(
    ["within", "between"].map((part) =>
      readGrid({ name: "a.zip", bytes: readFileSync(path(`gisele_lines_${part}.zip`)) }),
    ),
  );
  const roads = await readGrid({ name: "a.zip", bytes: readFileSync(path("roads.zip")) });
  const roadIndex = new ChordIndex(toChords(distinctSegments(roads)));
  const chords = lines.map((grid) => toChords(distinctSegments(grid)));
  const [km, nearKm] = [
    sum(chords.map(({ lengthKm }) => sum(lengthKm))),
    sum(chords.map((each) => sum(nearKmBySegment(each, each.count, roadIndex, 0.1)))),
  ];
  row(
    "Gulu: 335 transformers to 3 substations, with roads and terrain",
    `${duration(ms)}, gap ${percent(summary.gap)}; ${figure(summary.lineLengthKm)} km, ${percent((summary.routes?.roadKm ?? 0) / summary.lineLengthKm)} on roads. GISEle: ${figure(km)} km, ${percent(nearKm / km)} within 100 m of one`,
    { text: "10 s", met: ms < 10_000 },
  );
}

export async function routes(): Promise<void> {
  forks();
  if (existsSync(DATA)) {
    await gulu();
    const { ms, summary } = runCli<Summary>(
      "plan",
      `${DATA}/senegal/geonames_SN.txt`,
      ...EXTENDING_SENEGAL,
      "--within",
      "Senegal",
      "--scenario",
      "typical",
    );
    row("Senegal's 9,689 places `--within Senegal`, typical", `${duration(ms)}, gap ${percent(summary.gap)}`, {
      text: "30 s",
      met: ms < 30_000,
    });
  }
  manyRoads();
}
