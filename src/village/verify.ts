// Checks a layout from the positions of its poles and buildings alone: spans, drops, connections, voltage and cost.

import { groupBy, sum } from "../base/arrays.ts";
import { tangentOf } from "../base/portable-math.ts";
import { branchFlow } from "../electric/branch-flow.ts";
import { groundKm } from "../geo/ground.ts";
import { PolygonIndex } from "../geo/polygon-index.ts";
import { fail } from "../optimise/verify.ts";
import type { Conductor } from "../scenario/scenario.ts";
import { designKw, peakOfBuilding, serviceDropPu } from "./diversity.ts";
import type { Surroundings } from "./ground.ts";
import { type Building, type Layout, type LayoutPrices, mediumVoltagePrice, type Pole } from "./settlement.ts";

type Type = Omit<Conductor, "extraCostPerKm">;

/** The search measures on a plane, and this file on the ellipsoid. */
const VOLTAGE_TOLERANCE = 2e-4;

function check(holds: boolean, rule: string): void {
  if (!holds) fail(`a layout ${rule}`);
}

/** Tells whether a point lies in any of the buildings' footprints. */
export function footprintsOf(buildings: readonly Building[]): (position: readonly number[]) => boolean {
  const polygons = buildings.flatMap(({ outline }) =>
    outline ? [[Array.from({ length: outline.length / 2 }, (_, at) => [outline[2 * at], outline[2 * at + 1]])]] : [],
  );
  const index = polygons.length > 0 ? new PolygonIndex(polygons) : null;
  return ([x, y]) => index !== null && index.around(x, y, true) >= 0;
}

class Circuits {
  private readonly layout: Layout;
  private readonly scenario: LayoutPrices;
  private readonly neighbours: number[][];

  constructor(layout: Layout, scenario: LayoutPrices) {
    this.layout = layout;
    this.scenario = scenario;
    this.neighbours = layout.poles.map(({ up }) => (up < 0 ? [] : [up]));
    for (const [pole, { up }] of layout.poles.entries()) this.neighbours[up]?.push(pole);
  }

  /** The poles that one kind of wire joins to a source, each after its parent, with the type of the span between. */
  treeFrom(source: number, typeOn: (span: Pole) => Type | null): { pole: number; up: number; type: Type | null }[] {
    const tree = [{ pole: source, up: -1, type: null as Type | null }];
    for (const [at, { pole, up }] of tree.entries()) {
      for (const next of this.neighbours[pole]) {
        const type = typeOn(this.layout.poles[Math.max(pole, next)]);
        if (type && next !== tree[up]?.pole) tree.push({ pole: next, up: at, type });
      }
    }
    return tree;
  }

  /** The voltage at each pole of a tree, whose spans carry these loads. */
  voltages(tree: ReturnType<Circuits["treeFrom"]>, carriedKw: number[], kv: number, sourcePu: number): Float64Array {
    const { poles } = this.layout;
    const { powerFactor } = this.scenario.electrical;
    const perUnit = (ohmPerKm: "rOhmPerKm" | "xOhmPerKm"): Float64Array =>
      Float64Array.from(tree, ({ pole, up, type }) =>
        type ? (type[ohmPerKm] * groundKm(poles[pole].position, poles[tree[up].pole].position)) / kv ** 2 : 0,
      );
    const mw = Float64Array.from(carriedKw, (kw) => kw / 1000);
    for (const [at, { up }] of tree.entries()) if (up >= 0) mw[up] -= carriedKw[at] / 1000;
    const mvar = mw.map((load) => load * tangentOf(powerFactor));
    const circuit = { up: tree.map(({ up }) => up), r: perUnit("rOhmPerKm"), x: perUnit("xOhmPerKm"), mw, mvar };
    const flow = branchFlow(circuit, sourcePu) ?? fail("a layout has no power flow");
    for (const [at, { type }] of tree.entries())
      check(!type || (1000 * flow.current[at]) / (Math.sqrt(3) * kv) <= 1.001 * type.amperes, "overloads a cable");
    return flow.voltage;
  }
}

function totalsBeyond(tree: { pole: number; up: number }[], ownOf: (pole: number) => number): number[] {
  const totals = tree.map(({ pole }) => ownOf(pole));
  for (let at = tree.length - 1; at > 0; at--) totals[tree[at].up] += totals[at];
  return totals;
}

function verifyVoltages(layout: Layout, buildingsAt: Map<number, number[]>, scenario: LayoutPrices): void {
  const { poles, settlement, voltagePu, stepUps } = layout;
  const { layout: rules, transformerKva } = scenario.settlement;
  const kwOfEach = transformerKva * scenario.electrical.powerFactor * (1 + 1e-6);
  const circuits = new Circuits(layout, scenario);
  const peaksAt = (pole: number, part: "meanKw" | "squares"): number =>
    sum((buildingsAt.get(pole) ?? []).map((building) => peakOfBuilding(settlement.buildings[building])[part]));
  const zones = [...poles.keys()]
    .filter((pole) => poles[pole].fedBy === pole)
    .map((source) => {
      const tree = circuits.treeFrom(source, ({ cable }) => cable);
      const squares = totalsBeyond(tree, (pole) => peaksAt(pole, "squares"));
      const carriedKw = totalsBeyond(tree, (pole) => peaksAt(pole, "meanKw")).map((kw, at) =>
        designKw(kw, squares[at]),
      );
      return { source, tree, carriedKw };
    });
  const throughTransformer = new Map(
    zones.filter(({ source }) => poles[source].transformers > 0).map(({ source, carriedKw }) => [source, carriedKw[0]]),
  );
  const trunk = circuits.treeFrom(0, ({ conductor }) => conductor);
  const trunkKw = totalsBeyond(trunk, (pole) => throughTransformer.get(pole) ?? 0);
  const trunkPu = circuits.voltages(trunk, trunkKw, scenario.electrical.voltageKv, 1);
  const sourcePu = new Map(trunk.map(({ pole }, at) => [pole, trunkPu[at]]));
  check(settlement.supply === "grid" || trunkKw[0] <= stepUps * kwOfEach, "overloads the plant's transformers");
  let fed = 0;
  for (const { source, tree, carriedKw } of zones) {
    const isAtPlant = source === 0 && settlement.supply === "miniGrid";
    check(isAtPlant || carriedKw[0] <= poles[source].transformers * kwOfEach, "overloads a transformer");
    const pu = circuits.voltages(
      tree,
      carriedKw,
      rules.voltageKv,
      sourcePu.get(source) ?? fail("a transformer has no supply"),
    );
    for (const [at, { pole }] of tree.entries()) {
      check(poles[pole].fedBy === source, "joins two transformers at low voltage");
      for (const index of buildingsAt.get(pole) ?? []) {
        const building = settlement.buildings[index];
        const found =
          pu[at] - serviceDropPu(building, groundKm(poles[pole].position, building.position), rules.voltageKv);
        check(found >= 1 - rules.maxVoltageDrop, "lets a building's voltage fall too far");
        check(Math.abs(found - voltagePu[index]) <= VOLTAGE_TOLERANCE, "misstates a voltage");
        fed++;
      }
    }
  }
  check(fed === layout.poleOf.filter((pole) => pole >= 0).length, "leaves a connected building without supply");
}

/** `cost` is what the layout is said to cost in poles, lines and drops. */
export function verifyLayout(
  layout: Layout,
  cost: number,
  scenario: LayoutPrices,
  { projection, obstacles }: Surroundings,
  isInFootprint: (position: readonly number[]) => boolean,
): void {
  const { poles, poleOf, settlement } = layout;
  const rules = scenario.settlement.layout;
  let found = poles.length * rules.poleCost;
  const kmOfWire = (from: [number, number], to: [number, number], mostMetres: number): number => {
    const km = groundKm(from, to);
    check(1000 * km <= mostMetres, "has a span or a drop that is too long");
    check(
      !obstacles || km === 0 || obstacles.isClear(projection.at(...from), projection.at(...to)),
      "enters an avoided area",
    );
    return km;
  };
  for (const [pole, { position, up, cable, conductor }] of poles.entries()) {
    check(pole === 0 ? up === -1 : up >= 0 && up < pole, "is not one tree");
    check(!isInFootprint(position), "has a pole inside a building");
    check(!obstacles || obstacles.regionOf(projection.at(...position)) >= 0, "enters an avoided area");
    if (pole === 0) continue;
    const perKm =
      (cable?.costPerKm ?? 0) + (conductor ? mediumVoltagePrice(scenario, settlement.supply, conductor) : 0);
    found += perKm * kmOfWire(poles[up].position, position, rules.maxSpanMetres);
  }
  const connected = [...poleOf.keys()].filter((building) => poleOf[building] >= 0);
  const buildingsAt = groupBy(connected, (building) => poleOf[building]);
  for (const [pole, own] of buildingsAt) {
    check(own.length <= rules.connectionsPerPole, "has too many connections on a pole");
    for (const building of own)
      found +=
        rules.dropCostPerKm *
        kmOfWire(poles[pole].position, settlement.buildings[building].position, rules.maxDropMetres);
  }
  check(Math.abs(found - cost) <= 1e-9 * cost, "misstates its cost");
  check(layout.lowerBound <= cost * (1 + 1e-9), "costs less than its lower bound");
  if (poles.length > 0) verifyVoltages(layout, buildingsAt, scenario);
}
