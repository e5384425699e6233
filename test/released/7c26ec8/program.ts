// A user's program, written against the first release. It must compile and run for ever, so never edit what is here.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  buildGraph,
  buildNodes,
  type Graph,
  type Grid,
  InfeasibleError,
  InputError,
  type InputFile,
  type Nodes,
  type OutputFile,
  type Plan,
  type PlanOptions,
  type Progress,
  plan,
  readDemand,
  readGrid,
  type Scenario,
  type ScenarioInput,
  type Sites,
  type Solved,
  type Summary,
  solve,
} from "gridspan";

const text = (name: string, content: string): InputFile => ({
  name,
  bytes: new TextEncoder().encode(content),
  companions: [],
});
const open = (name: string): InputFile => ({ name, bytes: readFileSync(`test/fixtures/${name}`) });
const numbers = (...values: number[]): void =>
  assert(
    values.every((value) => typeof value === "number" && !Number.isNaN(value)),
    String(values),
  );
const texts = (...values: string[]): void =>
  assert(
    values.every((value) => typeof value === "string"),
    String(values),
  );
const arrays = (length: number, ...values: (Float64Array | Int32Array)[]): void =>
  assert(values.every((value) => value.length === length));

const places = text(
  "places.csv",
  "name;e;n;need;price;most;use\nA;-16,9;14,8;100;0,2;900;yes\nB;-16,5;15,1;50;0,9;900;yes\nC;-16,1;14,2;70;0,5;900;yes\nD;0;0;1;1;1;no",
);
const sources = text("plants.csv", "name,lon,lat,tariff,size,state\nDam,-16.4,14.6,0.1,60,built");
const existing = open("grid.csv");

const reading = {
  demand: "need",
  cost: "price",
  capacity: "most",
  x: "e",
  y: "n",
  where: ["use=yes"],
  layer: null,
  crs: "EPSG:4326",
  encoding: "utf-8",
  decimal: "comma",
  cell: 2,
  projection: "EPSG:32628",
} satisfies PlanOptions;
const readingGrid = {
  existingWhere: "status=Existing",
  existingLayer: null,
  existingCrs: "EPSG:4326",
} satisfies PlanOptions;
const heard: (string | Progress)[] = [];
const listeners = {
  onWarning: (warning: string): void => void heard.push(warning),
  onProgress: ({ stage, objective, lowerBound }: Progress): void => void heard.push({ stage, objective, lowerBound }),
};
const common: PlanOptions = {
  ...reading,
  ...readingGrid,
  ...listeners,
  graph: "bridged",
  k: 3,
  seed: 2,
  existing,
  near: 8,
  extend: true,
  sources,
  sourcesCost: "tariff",
  sourcesCapacity: "size",
  sourcesWhere: ["state=built"],
  sourcesLayer: null,
  sourcesCrs: "EPSG:4326",
  solver: "auto",
  gap: 0.01,
  timeLimit: 60,
  signal: new AbortController().signal,
};

const ageing = { lifetimeYears: 20, upkeepShare: 0.02 };
const scenario: Scenario = {
  formatVersion: 1,
  currency: "EUR",
  discountRate: 0.1,
  demandUnit: "households",
  peoplePerPoint: 500,
  peoplePerHousehold: 6,
  kWhPerHousehold: 400,
  loadFactor: 0.5,
  lines: { ...ageing, costPerKm: 900, costPerKwKm: 1, detourFactor: 1.1 },
  grid: { ...ageing, pricePerKWh: 0.1, connectionCost: 300 },
  miniGrid: { ...ageing, fixedCost: 9000, costPerKw: 4000, costPerKWh: 0.05, connectionCost: 300 },
  standAlone: { ...ageing, fixedCost: 100, costPerKw: 9000, costPerKWh: 0.5 },
};
const partial: ScenarioInput[] = [{ tier: 2, lines: { costPerKm: 1 } }, { kWhPerUnit: 80 }];

function useReading({ file, format, layer, crs, columns, used, skipped, label }: Sites["reading"]): void {
  texts(file, format, layer ?? "", crs, ...columns, label ?? "");
  texts(...[used.x, used.y, used.name, used.demand, used.cost, used.capacity].map((column) => column ?? ""));
  numbers(skipped);
}

function useSummary(summary: Summary): void {
  const version: 1 = summary.formatVersion;
  const generator: "gridspan" = summary.generator;
  const model: "basic" | "reliability" | "fixed-charge" = summary.model;
  const solver: "glpk" | "highs" | "network" | "decomposition" | "local-search" = summary.solver;
  const status: "optimal" | "feasible" = summary.status;
  const { costs, input, existing: compared, sources: plants, timings, settings } = summary;
  texts(generator, model, solver, status, ...summary.caveats, ...summary.warnings);
  numbers(version, summary.objective, summary.lowerBound, summary.gap, costs.production, costs.lines, costs.unserved);
  numbers(
    input.points,
    input.totalDemand,
    Number(input.randomCosts),
    summary.nodes,
    summary.candidateEdges,
    summary.lines,
  );
  numbers(summary.lineLengthKm, summary.producers, summary.components, summary.meanComponentSize);
  numbers(summary.productionCapacity, summary.loops, summary.taps);
  numbers(timings.readMs, timings.graphMs, timings.solveMs, timings.compareMs, timings.writeMs);
  for (const { kind, id, name, unserved } of summary.worstOutages) {
    texts(kind satisfies "producer" | "line", name);
    numbers(id, unserved);
  }
  assert(compared && plants);
  for (const each of [input, plants, compared.input]) useReading(each);
  for (const shares of [compared, compared.spanningTree])
    numbers(shares.lengthKm, shares.demandNearShare, shares.plannedNearShare, shares.existingNearShare);
  numbers(
    compared.lines,
    plants.points,
    settings.cell,
    settings.k,
    settings.seed,
    settings.near,
    settings.gap,
    settings.capitalShare,
  );
  numbers(settings.w ?? 0, settings.gridCost ?? 0, settings.lineCost ?? 0, settings.scenario?.discountRate ?? 0);
  assert.equal(summary.supply !== null && summary.savings !== null, model === "fixed-charge");
  if (!summary.supply || !summary.savings) return;
  for (const kind of ["grid", "mini-grid", "stand-alone"] as const) {
    const { nodes, demand, people, lineKm, investment, annualCost } = summary.supply[kind];
    numbers(nodes, demand, lineKm, annualCost, ...[people, investment].map((value) => (value === null ? 0 : value)));
  }
  for (const against of [summary.savings.greedy, summary.savings.allGrid, summary.savings.allStandAlone])
    if (against !== null) numbers(against.cost, against.saving, against.share);
}

const fieldsSeen = new Map<string, number>();

async function usePlan(options: PlanOptions, nodeFields: string, lineFields: string): Promise<void> {
  const result: Plan = await plan(places, { ...common, ...options });
  useSummary(result.summary);
  const fields = {
    nodes: `node_id name demand cost production capacity price component spare_capacity unserved_if_lost kind ${nodeFields}`,
    lines: `line_id from to length_km capacity flow component spare_capacity unserved_if_lost ${lineFields}`,
    existing: "existing_id name length_km repeated_km matched_share",
  };
  const files: OutputFile[] = result.files();
  for (const layer of ["nodes", "lines", "existing"] as const) {
    for (const field of fields[layer].trim().split(" ")) {
      const { features } = result.layer(layer);
      assert(
        features.every(({ properties }) => properties && field in properties),
        `${layer}.${field}`,
      );
      fieldsSeen.set(`${layer}.${field}`, features.length + (fieldsSeen.get(`${layer}.${field}`) ?? 0));
    }
    for (const name of [`${layer}.geojson`, `${layer}.qml`, "summary.json"])
      assert([...(files.find((file) => file.name === name)?.chunks() ?? [])].length > 0, name);
  }
  assert.equal(new TextDecoder().decode((await result.geoPackage()).subarray(0, 6)), "SQLite");
  // The settings of a summary are options.
  assert.equal(
    (await plan(places, { ...result.summary.settings, existing, sources })).summary.objective,
    result.summary.objective,
  );
}

await usePlan({ w: 0.02, gridCost: 0.15, solver: "glpk" }, "", "");
await usePlan({ lineCost: 0.001, r: 1, capitalShare: 0.4, gridCost: 0.15 }, "", "");
await usePlan({ lineFixed: 0.01, plantFixed: 5, solver: "highs" }, "supply average_cost", "supply cost build_order");
for (const costs of [scenario, ...partial, "default" as const, open("stored-v1/scenario.json")])
  await usePlan(
    { scenario: costs, solver: "network", cell: 0 },
    "supply people cost_per_kwh investment annual_cost",
    "supply cost investment build_order",
  );
assert(![...fieldsSeen.values()].includes(0));
assert(heard.some((each) => typeof each === "string") && heard.some((each) => typeof each === "object"));

const grid: Grid = await readGrid(existing, { ...readingGrid, crs: null, encoding: "utf-8", ...listeners });
arrays(grid.starts[grid.names.length], grid.x, grid.y);
useReading(grid.reading);
assert.equal(grid.plane, false);

// Sites and nodes are plain data, which a program may put together itself.
const read: Sites = await readDemand(places, { ...reading, ...listeners });
const sites: Sites = {
  plane: read.plane,
  x: read.x,
  y: read.y,
  demand: read.demand,
  cost: read.cost,
  capacity: read.capacity,
  names: read.names,
  reading: {
    file: "own",
    format: "own",
    layer: null,
    crs: "EPSG:4326",
    columns: [],
    used: {},
    skipped: 0,
    label: null,
  },
};
const nodes: Nodes = await buildNodes(sites, { cell: 1, projection: "EPSG:32628", seed: 3, ...listeners });
arrays(nodes.count, nodes.x, nodes.y, nodes.east, nodes.north, nodes.demand, nodes.cost, nodes.capacity);
assert.deepEqual(
  [nodes.plane, nodes.randomCosts, nodes.projection, nodes.names?.length],
  [false, false, "EPSG:32628", 3],
);
numbers(nodes.spanKm);
for (const kind of ["bridged", "knn", "delaunay", "complete"] as const) {
  const graph: Graph = buildGraph(nodes, { graph: kind, k: 2, ...listeners });
  arrays(graph.edgeCount, graph.from, graph.to, graph.lengthKm);
  for (const costs of [{ w: 0.1 }, { lineCost: 0.001, r: 1, capitalShare: 0.3 }, { lineFixed: 0.1, plantFixed: 1 }]) {
    const solved: Solved = await solve({ ...nodes }, graph, {
      ...costs,
      solver: "auto",
      gap: 0.01,
      timeLimit: 60,
      signal: common.signal,
      ...listeners,
    });
    texts(solved.solver, solved.status);
    numbers(
      solved.objective,
      solved.lowerBound,
      solved.gap,
      solved.costs.production,
      solved.costs.lines,
      solved.costs.unserved,
    );
    arrays(graph.nodeCount, solved.production, solved.productionCapacity, solved.price);
    arrays(graph.edgeCount, solved.flow, solved.lineCapacity);
  }
}

await assert.rejects(
  plan(text("empty.csv", "")),
  (error) => error instanceof InputError && error.name === "InputError",
);
await assert.rejects(
  plan(text("short.csv", "lon,lat,demand,capacity\n5,9,3,1")),
  (error) => error instanceof InfeasibleError && error.shortfall === 2,
);
assert.equal(new InfeasibleError("short", 1).shortfall + new InputError("bad").message.length, 4);
console.log("done");
