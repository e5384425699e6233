// The quick estimate of a settlement's network, for a regional plan: the first steps of a design on bare ground.

import { extent, sum } from "../../base/arrays.ts";
import { LocalProjection } from "../../routes/local-projection.ts";
import type { LayoutRules } from "../../scenario/scenario.ts";
import type { LayoutQuantities } from "../../supply/settlement-network.ts";
import { Ground } from "../ground.ts";
import {
  type Building,
  cheapestCable,
  type LayoutPrices,
  mediumVoltagePrice,
  type PoleTree,
  type Settlement,
} from "../settlement.ts";
import { anneal } from "./annealing.ts";
import { Cabling } from "./cables.ts";
import { respan } from "./connect.ts";
import { cover, neighboursOf } from "./cover.ts";
import { limitsOf } from "./limits.ts";
import { PoleGraph } from "./pole-graph.ts";
import { strung } from "./stringing.ts";

/** A few buildings need annealing, as one pole more or less matters. Among many, its gain is a steady share. */
const MOST_ANNEALED = 40;
const MOVES_A_BUILDING = 60;
/** What annealing leaves of the first poles and lines. Measured on Gulu's settlements. */
const AFTER_ANNEALING = { poles: 0.77, lines: 0.86 };
/** The spans near a source get thicker cables, which adds about this share of the difference in price. */
const THICKER_SHARE = 0.15;
const FULL_ZONE_BUILDINGS = 150;

/** It depends on the buildings' positions and the rules, and not on their loads. */
export interface RoughLayout {
  tree: PoleTree;
  dropKm: number;
  isAnnealed: boolean;
}

export function roughLayoutOf(buildings: readonly Building[], rules: LayoutRules): RoughLayout {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(extent(buildings.map(({ position }) => position[axis]))));
  const projection = new LocalProjection({ plane: false, x, y });
  const ground = new Ground(buildings, { projection, obstacles: null, roads: null, offRoad: 1 });
  const graph = new PoleGraph(ground, limitsOf(rules));
  const neighbours = neighboursOf(graph);
  cover(graph, neighbours, () => true);
  respan(graph);
  const isAnnealed = buildings.length <= MOST_ANNEALED;
  if (isAnnealed && graph.poles.length > 1) anneal(graph, neighbours, MOVES_A_BUILDING * buildings.length);
  const drops = graph.poles.flatMap((pole) =>
    pole.buildings.map((building) => graph.dropMetres(building, pole.x, pole.y)),
  );
  // A pole cannot stand on the building that it serves.
  const dropKm = sum(drops.map((metres) => Math.max(3, metres))) / 1000;
  return { tree: strung(graph) as PoleTree, dropKm, isAnnealed };
}

export function estimateOf(
  settlement: Settlement,
  { tree, dropKm, isAnnealed }: RoughLayout,
  scenario: LayoutPrices,
): LayoutQuantities {
  const { layout } = scenario.settlement;
  const share = isAnnealed ? { poles: 1, lines: 1 } : AFTER_ANNEALING;
  const cabling = new Cabling(settlement, tree, scenario);
  const sources = cabling.sources();
  const whole = cabling.zoning.walk(sources.supply);
  const mediumKw = cabling.mediumVoltageKw(whole, sources);
  const spanKm = whole.poles.map((pole, at) =>
    at === 0 ? 0 : cabling.zoning.kmBetween(pole, whole.poles[whole.up[at]]),
  );
  const stepDowns = sources.poles
    .slice(Number(sources.isDirect))
    .map((pole) => Math.max(1, cabling.transformersFor(cabling.zoning.carriedKw(cabling.zoneFrom(pole))[0])));
  const stepUps = settlement.supply === "miniGrid" ? Math.max(0, cabling.transformersFor(mediumKw[0])) : 0;
  const least = cheapestCable(layout).costPerKm;
  const fullness = Math.min(1, settlement.buildings.length / FULL_ZONE_BUILDINGS) ** 2;
  const thicker = THICKER_SHARE * fullness * (extent(layout.cables.map(({ costPerKm }) => costPerKm))[1] - least);
  return {
    poles: share.poles * tree.x.length,
    transformers: stepUps + sum(stepDowns),
    wires: [
      { kind: "lowVoltage", cable: "", km: share.lines * sum(spanKm), costPerKm: least + thicker },
      {
        kind: "mediumVoltage",
        cable: "",
        km: share.lines * sum(spanKm.filter((_, at) => mediumKw[at] > 0)),
        costPerKm: mediumVoltagePrice(scenario, settlement.supply, { extraCostPerKm: 0 }),
      },
      { kind: "drop", cable: "", km: dropKm, costPerKm: layout.dropCostPerKm },
    ],
  };
}
