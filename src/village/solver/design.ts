// From buildings to a layout: cover them with poles, join those, anneal, set the poles between, and choose the cables.

import { extent, sum } from "../../base/arrays.ts";
import { groundKm } from "../../geo/ground.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { Ground, type Surroundings } from "../ground.ts";
import type { Building, Layout, LayoutPrices, Settlement } from "../settlement.ts";
import { anneal } from "./annealing.ts";
import { lowerBoundOf } from "./bound.ts";
import { Cabling } from "./cables.ts";
import { connect, freeGroundNear } from "./connect.ts";
import { cover, neighboursOf } from "./cover.ts";
import { limitsOf } from "./limits.ts";
import { PoleGraph } from "./pole-graph.ts";
import { strung } from "./stringing.ts";

/** Steps are counted, and not seconds, so that a layout is the same on every machine. */
const MOVES_A_BUILDING = 400;
const LEAST_MOVES_A_BUILDING = 200;
const FULL_EFFORT_BUILDINGS = 400;
const FARTHEST_PLANT_KM = 3;

export function movesFor(buildings: number, inAll: number): number {
  return buildings * Math.max(LEAST_MOVES_A_BUILDING, MOVES_A_BUILDING * Math.min(1, FULL_EFFORT_BUILDINGS / inAll));
}

export interface LayoutTask {
  settlement: Settlement;
  /** Those of other settlements, which its poles must keep clear of too. */
  nearby: Building[];
  /** The most that each building's connection may cost in investment; Infinity where it must be connected. */
  worth: Float64Array;
  /** Nothing is built unless the buildings are worth this much more than their network. */
  fixedCost: number;
  moves: number;
}

function withHomeSystems(settlement: Settlement, cutOff: number): Layout {
  const { length } = settlement.buildings;
  const voltagePu = new Float64Array(length).fill(Number.NaN);
  return {
    settlement,
    poles: [],
    stepUps: 0,
    poleOf: new Int32Array(length).fill(-1),
    voltagePu,
    cutOff,
    lowerBound: 0,
  };
}

export async function designLayout(
  { settlement, nearby, worth, fixedCost, moves }: LayoutTask,
  land: Surroundings,
  scenario: LayoutPrices,
  control: SolverControl,
): Promise<Layout> {
  const { buildings, plantAt } = settlement;
  const limits = limitsOf(scenario.settlement.layout);
  const km = plantAt ? extent(buildings.map(({ position }) => groundKm(position, plantAt)))[0] : 0;
  if (km > FARTHEST_PLANT_KM)
    throw new InputError(message("village.plantTooFar", { km, mostKm: FARTHEST_PLANT_KM }), "bad-setting");
  const isWanted = (building: number): boolean => worth[building] > 0 && buildings[building].kWh > 0;
  const worthOf = (among: number[]): number => sum(among.map((building) => worth[building]));
  const wanted = [...buildings.keys()].filter(isWanted);
  if (worthOf(wanted) <= fixedCost) return withHomeSystems(settlement, 0);

  const ground = new Ground(buildings, land).survey([...buildings, ...nearby], limits.reach);
  const graph = new PoleGraph(ground, limits);
  if (plantAt) {
    const site = ground.pointOf(plantAt);
    if (!ground.isAllowed(...site)) throw new InputError(message("village.plantAvoided"), "conflict");
    const [free] = freeGroundNear(graph, site, 40);
    if (!free) throw new InputError(message("village.plantOnBuilding"), "conflict");
    graph.add(...free).isFixed = true;
    graph.keep();
  }
  const neighbours = neighboursOf(graph);
  cover(graph, neighbours, isWanted);
  const unreachable = wanted.filter((building) => !graph.poleOf[building]).length;
  await connect(graph, (building) => worth[building], control);
  const connected = wanted.filter((building) => graph.poleOf[building]);
  const cutOff = Math.max(
    unreachable,
    wanted.filter((building) => !graph.poleOf[building] && worth[building] === Infinity).length,
  );
  if (connected.length === 0) return withHomeSystems(settlement, cutOff);
  anneal(graph, neighbours, (moves * connected.length) / buildings.length);
  if (worthOf(connected) <= fixedCost + graph.investment) return withHomeSystems(settlement, cutOff);
  const tree = strung(graph);
  if (!tree) throw new InputError(message("village.cannotSpan"), "conflict");
  const { layout, supply } = new Cabling(settlement, tree, scenario).layout(ground);
  return { ...layout, cutOff, lowerBound: lowerBoundOf(ground, limits, tree, supply) };
}
