// A user's program, written against what the second release added. It must compile and run for ever, so never edit it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  InputError,
  type InputFile,
  type Plan,
  type PlanOptions,
  plan,
  readProject,
  type Scenario,
  type Summary,
} from "gridspan";

const text = (name: string, content: string): InputFile => ({ name, bytes: new TextEncoder().encode(content) });
const open = (name: string): InputFile => ({ name, bytes: readFileSync(`test/fixtures/${name}`) });
const numbers = (...values: number[]): void => assert(values.every(Number.isFinite), String(values));
const numbersOrNull = (...values: (number | null)[]): void => numbers(...values.filter((value) => value !== null));

const scenario: Scenario = {
  formatVersion: 1,
  base: "typical",
  currency: "USD",
  exchangeRate: null,
  discountRate: 0.12,
  repaidAt: "yearStart",
  demandUnit: "people",
  peoplePerPoint: 1000,
  peoplePerHousehold: 5,
  kWhPerHousehold: 365,
  loadFactor: 0.5,
  sunshine: 2100,
  phases: [],
  connectionsPerYear: null,
  tiers: {
    urban: 4,
    largeRural: 3,
    smallRural: 1,
    urbanPeople: 5000,
    largeHouseholds: 100,
    tier1LoadFactor: 0.3,
    tier2LoadFactor: 0.4,
  },
  growth: { baseYear: null, targetYear: null, populationRate: 0, urbanPopulationRate: null, useRate: 0 },
  lines: { costPerKm: 20000, costPerKwKm: 0, detourFactor: 1.2, lifetimeYears: 30, upkeepShare: 0.02 },
  settlement: {
    transformerCost: 9000,
    lvCostPerKm: 15000,
    mvCostPerKm: 20000,
    miniGridMvCostPerKm: 25000,
    transformerKva: 75,
    connectionsPerTransformer: 95,
    lvReachKm: 1,
    peoplePerKm2: 5600,
  },
  electrical: {
    limits: "enforce",
    voltageKv: 30,
    powerFactor: 0.9,
    tapVoltagePu: 1,
    maxDrop: 0.1,
    conductors: [
      { name: "48-AL1/8", rOhmPerKm: 0.5939, xOhmPerKm: 0.372, amperes: 210, extraCostPerKm: 0 },
      { name: "70-AL1/11", rOhmPerKm: 0.4132, xOhmPerKm: 0.36, amperes: 290, extraCostPerKm: 1100 },
      { name: "94-AL1/15", rOhmPerKm: 0.306, xOhmPerKm: 0.35, amperes: 350, extraCostPerKm: 3300 },
    ],
    substationCost: 980000,
    substationKva: 16000,
    highVoltageCostPerKm: 106000,
  },
  outages: {
    valuePerKWh: 5,
    gridHours: 0,
    miniGridHours: 0,
    standAloneHours: 0,
    faultsPerKm: 1,
    repairHours: 12,
    switchHours: 2,
  },
  grid: {
    pricePerKWh: 0.1,
    connectionCost: 100,
    lossShare: 0.15,
    capacityCostPerKw: 2500,
    lifetimeYears: 30,
    upkeepShare: 0.02,
  },
  miniGrid: {
    fixedCost: 20000,
    costPerKw: 598,
    costPerKWh: 0.204,
    connectionCost: 100,
    lossShare: 0.05,
    panelCostPerKw: 1400,
    panelYield: 0.595,
    storageCostPerKWh: 366,
    lifetimeYears: 20,
    upkeepShare: 0.02,
  },
  standAlone: {
    fixedCost: 0,
    costPerKw: 0,
    costPerKWh: 0,
    smallPanelCostPerKw: 11600,
    mediumPanelCostPerKw: 7500,
    largePanelCostPerKw: 8000,
    panelYield: 0.9,
    lifetimeYears: 5,
    upkeepShare: 0.05,
  },
};

function useSummary(summary: Summary): void {
  const { access, investment, flowUnit, electrical, outages, phases, accessCurve, forced, avoidable, supply } = summary;
  const { regions, routes, credits } = summary;
  assert(access && investment && flowUnit && electrical && outages && phases && accessCurve && forced && avoidable);
  assert(supply && regions && routes && credits);
  numbers(access.people, access.servedBefore, access.newlyServed, access.newConnections, investment.total);
  numbers(avoidable.cost, avoidable.gap, routes.junctions, ...accessCurve.flat());
  numbersOrNull(investment.perConnection, routes.roadKm, routes.offRoadKm, electrical.minVoltagePu);
  numbers(electrical.powerFactor, electrical.placesUnderVoltage, electrical.overloadedLines, electrical.lossKw);
  numbers(
    electrical.highVoltageTaps,
    electrical.substations,
    outages.energyNotServedKWh,
    outages.tieLines,
    outages.tieKm,
  );
  numbersOrNull(outages.saidi, forced.places, forced.leftOut, forced.leftOutPeople, forced.extraAnnualCost);
  assert.equal(typeof (forced.withinGap satisfies boolean), "boolean");
  for (const phase of phases) {
    numbers(phase.investment, phase.people, phase.connections, phase.lineKm, phase.access, phase.bound, phase.gap);
    numbersOrNull(phase.year, phase.unspent);
    assert(phase.boundOn.length > 0);
  }
  for (const { name, points, demand, people, investment: invested, annualCost } of regions) {
    assert(name.length > 0);
    numbers(
      points ?? Number.NaN,
      demand ?? Number.NaN,
      people ?? Number.NaN,
      invested ?? Number.NaN,
      annualCost ?? Number.NaN,
    );
  }
  const { newConnections, kWh, peakKw, costPerKWh } = supply.grid;
  numbers(...[newConnections, kWh, peakKw, costPerKWh].map((value) => value ?? Number.NaN));
}

async function usePlan(result: Plan): Promise<void> {
  useSummary(result.summary);
  const fields = {
    nodes: `served_before new_connections kwh peak_kw tier grid_cost_per_kwh mini_grid_cost_per_kwh stand_alone_cost_per_kwh
      area_km2 transformers lv_km inner_mv_km voltage_pu outage_hours outage_cost phase last_phase reached_share`,
    lines: "voltage_kv conductor r_ohm x_ohm loading loss_kw voltage_pu phase",
  };
  for (const layer of ["nodes", "lines"] as const) {
    const [{ properties }] = result.layer(layer).features;
    for (const field of fields[layer].split(/\s+/)) assert(properties && field in properties, `${layer}.${field}`);
  }
  assert.match(result.matpower(), /mpc\.bus = /);
  for (const language of ["en", "fr", undefined] as const) {
    assert.match(await result.report(language), /<html/);
    const names = (await result.tables(language)).map(({ name }) => name);
    assert(names.includes("places.csv") && names.includes("plan.xlsx"));
  }
}

const stored = (name: string): InputFile => open(`stored-cb6c52a/project/${name}`);
const project: { demand: InputFile; options: PlanOptions } = await readProject(stored("gridspan.json"), async (path) =>
  stored(path),
);
await usePlan(await plan(project.demand, project.options));

const places: InputFile = {
  ...text(
    "places.csv",
    `name,lon,lat,pop,lit,km2,town,use,sun,clinic,hold,rank,district
     Touba,-16,14.03,9000,0.5,2,yes,4,2200,5000,,1,South
     Keur,-15.96,14.04,4000,0,1,no,3,2100,0,,2,South
     Gouye,-15.8,14.2,60,0,0.1,no,1,2000,0,grid,1,North`.replace(/\n +/g, "\n"),
  ),
  credit: "Our own survey",
  note: "These places are made up.",
};
const box = (west: number, south: number, east: number, north: number): InputFile =>
  text(
    "box.csv",
    `name,WKT\nBox,"POLYGON ((${west} ${south}, ${east} ${south}, ${east} ${north}, ${west} ${north}, ${west} ${south}))"`,
  );
const common: PlanOptions = {
  scenario,
  existing: stored("grid.csv"),
  existingVoltage: "voltage_kv",
  extend: true,
  area: "km2",
  urban: "town",
  tier: "use",
  sunshine: "sun",
  extraDemand: ["clinic"],
  force: "hold",
  priority: "rank",
  title: "Our plan",
  threads: 1,
};
await usePlan(
  await plan(places, { ...common, served: "lit", budget: [1e6, 5e6], by: "district", branch: true, within: "Senegal" }),
);
await usePlan(
  await plan(places, {
    ...common,
    servedNear: 0.1,
    access: [0.5, 1],
    cluster: 100,
    names: text("names.csv", "name,lon,lat\nTouba,-16,14.03"),
    regions: box(-17, 13, -15, 15),
    by: "name",
    within: box(-17, 13, -15, 16),
    avoid: [box(-15.9, 14.1, -15.88, 14.12)],
    roads: text("roads.csv", 'kind,WKT\npaved,"LINESTRING (-16 14, -16 14.03, -15.8 14.2)"'),
    roadsWhere: ["kind=paved"],
    roadsLayer: null,
    offRoad: 2,
    terrain: null,
    costSurface: null,
    edits: stored("edits.geojson"),
  }),
);
const drawn = await plan(places, {
  scenario: "typical",
  candidates: text("links.csv", "from,to,length_km\nTouba,Keur,5"),
  gridDistance: null,
});
assert.deepEqual([drawn.summary.candidateEdges, drawn.summary.credits], [1, ["Our own survey"]]);

await assert.rejects(
  plan(places, { demand: "none such" }),
  (error) => error instanceof InputError && error.code === "choose-column" && error.setting === "demand",
);
console.log("done");
