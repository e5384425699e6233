import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FeatureCollection } from "geojson";
import { sum } from "../src/base/arrays.ts";
import { figure, percent } from "../src/base/text.ts";
import type { Summary, VillageDesign } from "../src/index.ts";
import { duration, folder, median, row, runCli } from "./harness.ts";
import { DATA, hasData } from "./instances.ts";

type VillageSummary = VillageDesign["summary"];
const FILES = `${DATA}/minigrids/villages`;
const GULU = `${DATA}/gulu/buildings.zip`;

/** With the costs that a greedy cover and Offgridplanner gave under the latter's rules. */
const VILLAGES = [
  { name: "Nigeria", flags: [`${FILES}/nigeria-example-buildings.csv`], greedy: 79_287, peer: 92_287 },
  {
    name: "Kenya",
    flags: [`${FILES}/renewvia-kenya.kml`, "--where", "description=Type: terminal"],
    greedy: 132_053,
    peer: 153_054,
  },
  {
    name: "Lesotho",
    flags: [`${FILES}/lesotho-mak.csv`, "--where", "kind=connection"],
    greedy: 214_658,
    peer: 227_421,
  },
  { name: "Banaka", flags: [`${FILES}/banaka-buildings.geojson`], greedy: 292_570, peer: 316_496 },
];

const OFFGRIDPLANNER_RULES = {
  poleCost: 800,
  dropCostPerKm: 4000,
  maxSpanMetres: 50,
  maxDropMetres: 20,
  connectionsPerPole: 5,
  maxVoltageDrop: 1,
  cables: [{ name: "35 mm²", rOhmPerKm: 0.868, xOhmPerKm: 0.08, amperes: 1000, costPerKm: 10_000 }],
};

export function villages(): void {
  if (!hasData()) return;
  const scenario = join(folder, "offgridplanner.json");
  writeFileSync(scenario, JSON.stringify({ base: "detailed", settlement: { layout: OFFGRIDPLANNER_RULES } }));
  for (const { name, flags, greedy, peer } of VILLAGES) {
    const runs = [0, 1, 2].map(() =>
      runCli<VillageSummary>("village", ...flags, "--scenario", scenario, "--connect-all"),
    );
    const { cost = Infinity, poles, gap = 1, buildings } = runs[0].summary.layout ?? {};
    const ms = median(runs.map((run) => run.ms));
    row(
      `${name}, ${buildings} buildings`,
      `${poles} poles, ${figure(Math.round(cost))}: ${percent(1 - cost / greedy)} under the greedy cover, ${percent(1 - cost / peer)} under Offgridplanner, gap ${percent(gap)}, ${duration(ms)}`,
      { text: "5%, 2 s", met: cost <= 0.95 * greedy && ms < 2000 },
    );
  }
}

/** What the network inside each place costs in a plan in which every place has a mini-grid. */
function networkCosts(scenario: string): { costs: number[]; lineKm: number } {
  const { out } = runCli<Summary>("plan", GULU, "--scenario", scenario, "--no-map");
  const { features }: FeatureCollection = JSON.parse(readFileSync(join(out, "nodes.geojson"), "utf8"));
  const places = features.map(({ properties }) => properties ?? {}).filter(({ kind = "demand" }) => kind === "demand");
  return {
    costs: places.map((place) => place.network_investment),
    lineKm: sum(places.map((place) => place.lv_km)),
  };
}

export function gulu(): void {
  if (!hasData()) return;
  const { ms, megabytes, summary } = runCli<VillageSummary>("village", GULU, "--connect-all");
  const { poles, gap = 1, lineKm = 0 } = summary.layout ?? {};
  row(
    "Gulu, every building connected",
    `${summary.settlements.length} settlements, ${poles} poles, gap ${percent(gap)}, ${duration(ms)}, ${megabytes} MB`,
    {
      text: "60 s, 1.5 GB",
      met: ms < 60_000 && megabytes < 1500,
    },
  );
  // Home systems are priced out, and lines too, so that each place keeps a network of its own.
  const connected = { standAlone: { fixedCost: 1e7 }, lines: { costPerKm: 1e8 } };
  const [estimated, byFormula] = ["detailed", "typical"].map((base) => {
    const path = join(folder, `${base}-connected.json`);
    writeFileSync(path, JSON.stringify({ base, ...connected }));
    return networkCosts(path);
  });
  const transformerCost = summary.settings.scenario.settlement?.transformerCost ?? 0;
  const ratios = summary.settlements.map(({ layout }, at) => ({
    buildings: layout.buildings,
    ratio: estimated.costs[at] / (layout.cost + transformerCost * layout.transformers),
  }));
  for (const least of [1, 40]) {
    const own = ratios.filter(({ buildings }) => buildings >= least);
    const within = own.filter(({ ratio }) => Math.abs(ratio - 1) <= 0.15).length / own.length;
    row(
      `The quick estimate, ${own.length} settlements of ${least} buildings or more`,
      `${percent(within)} within 15%`,
      { text: "90%", met: within >= 0.9 },
    );
  }
  const wireKm = lineKm + (summary.layout?.dropKm ?? 0);
  row("The formula's low-voltage line", `${figure(byFormula.lineKm / wireKm)} times the designs' lines and drops`);
}
