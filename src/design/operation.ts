// The voltages, currents and losses of a design at its peak.

import { extent, indicesWhere } from "../base/arrays.ts";
import { tangentOf } from "../base/portable-math.ts";
import { carriedMw, MOST_RISE, MOST_TRUNK_ANGLE } from "../electric/feeder.ts";
import type { RadialCircuit, SolveFlow } from "../electric/power-flow.ts";
import { powerFlow } from "../electric/power-flow.ts";
import { NODE, nodesOfKind } from "../graph/graph.ts";
import { BRANCH, isTransformer, lineTypeOf } from "../network/network.ts";
import { ratingMva, reactanceOf } from "../network/standard-types.ts";
import { noReinforcement } from "../reinforce/circuit.ts";
import type { GridState } from "../reinforce/state.ts";
import { stateOf } from "../reinforce/state.ts";
import type { BranchEquipment, Decisions } from "./decisions.ts";
import { additionsOf, isLimited } from "./existing.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { sourcePuAt, voltagesAlong } from "./feeders.ts";
import type { MoneyProblem } from "./problem.ts";

export interface Operation {
  /** For each bus; NaN off the network, and 0 on a feeder whose voltage collapses. */
  voltagePu: Float64Array;
  /** For each branch; the last two are NaN after a collapse. A transformer's voltage is that of the side that it feeds. */
  kv: Float64Array;
  loading: Float64Array;
  lossKw: Float64Array;
  /** The existing grid with the plan on it, where its substations are known. */
  existing?: GridState;
}

/** With each section's rating, in MVA. */
function circuitOfFeeder(
  { network, scenario }: MoneyProblem,
  { up, km, mw, branches, sourcePu }: NetworkFeeder,
  kv: Float64Array,
  { types, compensationKvar }: BranchEquipment,
): RadialCircuit & { rating: Float64Array } {
  const tangent = tangentOf(scenario.electrical.powerFactor);
  const [r, x, rating] = [0, 0, 0].map(() => new Float64Array(km.length));
  const mvar = mw.map((load) => load * tangent);
  let heldPu: Float64Array | undefined;
  for (let at = 0; at < km.length; at++) {
    const branch = branches[at];
    if (isTransformer(network.branches, branch)) {
      const transformer = network.types.transformer(types[branch]);
      heldPu ??= new Float64Array(km.length);
      heldPu[at] = sourcePu;
      x[at] = reactanceOf(transformer);
      rating[at] = transformer.kva / 1000;
      if (at > 0) mvar[up[at]] -= compensationKvar[branch] / 1000;
    } else {
      const line = lineTypeOf(network, branch, types[branch]);
      r[at] = (km[at] * line.rOhmPerKm) / kv[at] ** 2;
      x[at] = (km[at] * line.xOhmPerKm) / kv[at] ** 2;
      rating[at] = ratingMva(line, kv[at]);
    }
  }
  return { up, r, x, mw, mvar, heldPu, rating };
}

/** Each section's nominal voltage, and its voltage, loading and loss at the peak; null if the voltage collapses. */
export function feederAtPeak(
  problem: MoneyProblem,
  feeder: NetworkFeeder,
  equipment: BranchEquipment,
  solveFlow: SolveFlow,
): Operation | null {
  const kv = voltagesAlong(problem, feeder, equipment.types);
  const circuit = circuitOfFeeder(problem, feeder, kv, equipment);
  const flow = solveFlow(circuit, feeder.sourcePu);
  if (flow === null) return null;
  return {
    kv,
    voltagePu: flow.voltage,
    // A line is limited by its current, and a transformer by its power.
    loading: flow.current.map((pu, at) => (pu * (circuit.heldPu?.[at] || 1)) / circuit.rating[at]),
    lossKw: flow.current.map((pu, at) => 1000 * circuit.r[at] * pu ** 2),
  };
}

export function isWithinLimits({ scenario }: MoneyProblem, { voltagePu, loading }: Operation): boolean {
  return extent(voltagePu)[0] >= 1 - scenario.electrical.maxDrop - 1e-9 && extent(loading)[1] <= 1 + 1e-9;
}

/** Whether a feeder's high-voltage lines keep within the limits that compensation brings. `voltagePu` is by section. */
export function isStable(
  problem: MoneyProblem,
  feeder: NetworkFeeder,
  equipment: BranchEquipment,
  voltagePu: Float64Array,
): boolean {
  const { kind } = problem.network.branches;
  if (
    problem.scenario.electrical.compensationCostPerKvar === null ||
    kind[feeder.branches[0]] === BRANCH.mediumVoltageLine
  )
    return true;
  const { up, x } = circuitOfFeeder(problem, feeder, voltagesAlong(problem, feeder, equipment.types), equipment);
  const carried = carriedMw(feeder);
  const angle = new Float64Array(x.length);
  return feeder.branches.every((branch, at) => {
    if (kind[branch] !== BRANCH.highVoltageLine) return true;
    angle[at] = (angle[up[at]] ?? 0) + x[at] * carried[at];
    return angle[at] <= MOST_TRUNK_ANGLE + 1e-9 && voltagePu[at] <= MOST_RISE * feeder.sourcePu + 1e-9;
  });
}

export function operationOf(
  problem: MoneyProblem,
  decisions: Decisions,
  feeders: readonly NetworkFeeder[],
  solveFlow: SolveFlow,
): Operation {
  const { injection, types, ties } = decisions;
  const { existing } = problem;
  const built = existing && (decisions.reinforcement ?? noReinforcement(existing.grid.network));
  const state =
    existing && built && stateOf(existing.grid, additionsOf(existing, problem, decisions, feeders), built, solveFlow);
  const voltageAt = (bus: number): number =>
    state?.voltagePu[existing?.sectionOf[bus] ?? -1] ?? sourcePuAt(problem, bus);
  const voltagePu = injection.map((amount, bus) => (amount > 0 || problem.isOnGrid[bus] ? voltageAt(bus) : Number.NaN));
  const kv = new Float64Array(types.length);
  const loading = new Float64Array(types.length);
  const lossKw = new Float64Array(types.length);
  for (const feeder of feeders) {
    const sourcePu = voltageAt(feeder.source);
    const atPeak = sourcePu > 0 ? feederAtPeak(problem, { ...feeder, sourcePu }, decisions, solveFlow) : null;
    const nominalKv = atPeak?.kv ?? voltagesAlong(problem, feeder, types);
    for (const [at, branch] of feeder.branches.entries()) {
      voltagePu[feeder.buses[at]] = atPeak?.voltagePu[at] ?? 0;
      kv[branch] = nominalKv[at];
      loading[branch] = atPeak?.loading[at] ?? Number.NaN;
      lossKw[branch] = atPeak?.lossKw[at] ?? Number.NaN;
    }
  }
  for (const tie of ties) kv[tie.branch] = tie.kv;
  return { voltagePu, kv, loading, lossKw, existing: state };
}

/** The places, busbars and branches that are outside the limits. A served place may keep the low voltage that it had. */
export function violationsOf(
  { nodes, scenario, existing }: MoneyProblem,
  standAlone: Uint8Array,
  { voltagePu, loading }: Operation,
): { places: Int32Array; busbars: Int32Array; branches: Int32Array } {
  const rounding = existing ? 1e-6 : 1e-9;
  const leastPu = 1 - scenario.electrical.maxDrop - rounding;
  const leastAt = (bus: number): number =>
    existing && isLimited(existing, bus) ? existing.grid.leastPu[existing.sectionOf[bus]] - rounding : leastPu;
  return {
    places: indicesWhere(
      nodes.demandCount,
      (bus) => voltagePu[bus] < leastAt(bus) && nodes.demand[bus] > 0 && !standAlone[bus],
    ),
    busbars: nodesOfKind(nodes, NODE.busbar).filter((bus) => voltagePu[bus] < leastPu),
    branches: indicesWhere(loading.length, (branch) => loading[branch] > 1 + rounding),
  };
}

/** For each transformer of a feeder, by branch: the ratio, per unit, at which its tap changer holds its voltage at the peak. */
export function tapRatiosOf(
  problem: MoneyProblem,
  feeder: NetworkFeeder,
  equipment: BranchEquipment,
): [branch: number, ratio: number][] {
  const circuit = circuitOfFeeder(problem, feeder, voltagesAlong(problem, feeder, equipment.types), equipment);
  const { up, r, x, heldPu } = circuit;
  const flow = heldPu && powerFlow(circuit, feeder.sourcePu);
  if (!flow) return [];
  const sent = (loads: Float64Array, ohms: Float64Array): Float64Array =>
    carriedMw({ up, mw: loads.map((load, at) => load + ohms[at] * flow.current[at] ** 2) });
  const [mw, mvar] = [sent(circuit.mw, r), sent(circuit.mvar, x)];
  return Array.from(
    indicesWhere(x.length, (at) => heldPu[at] > 0),
    (at) => {
      const behindImpedance = Math.hypot(mw[at], mvar[at]) / flow.current[at];
      return [feeder.branches[at], (flow.voltage[up[at]] ?? feeder.sourcePu) / behindImpedance];
    },
  );
}
