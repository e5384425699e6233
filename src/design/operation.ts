// The voltages, currents and losses of a design at its peak.

import { indicesWhere } from "../base/arrays.ts";
import { circuitOf, lineLoadings, lossesKw } from "../electric/feeder.ts";
import type { SolveFlow } from "../electric/power-flow.ts";
import type { Decisions } from "./decisions.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { sourcePuAt, transformerLoads } from "./feeders.ts";
import type { MoneyProblem } from "./problem.ts";

export interface Operation {
  /** For each bus; NaN off the network, and 0 on a feeder whose voltage collapses. */
  voltagePu: Float64Array;
  /** For each branch; the last two are NaN after a collapse. A transformer's voltage is that of its lower side. */
  kv: Float64Array;
  loading: Float64Array;
  lossKw: Float64Array;
}

/** Each section's voltage, loading and loss; null if the voltage collapses. `types` is by branch. */
export function feederAtPeak(
  problem: MoneyProblem,
  feeder: NetworkFeeder,
  types: Int32Array,
  solveFlow: SolveFlow,
): Omit<Operation, "kv"> | null {
  const own = feeder.branches.map((branch) => types[branch]);
  const circuit = circuitOf(feeder, own, problem.scenario.electrical.powerFactor);
  const flow = solveFlow(circuit, feeder.sourcePu);
  if (flow === null) return null;
  const loading = lineLoadings(feeder, own, flow);
  for (const [at, kva] of transformerLoads(problem, feeder))
    loading[at] = kva / problem.network.types.transformers.of(own[at]).kva;
  return { voltagePu: flow.voltage, loading, lossKw: lossesKw(circuit, flow) };
}

export function operationOf(
  problem: MoneyProblem,
  { injection, types, ties }: Decisions,
  feeders: readonly NetworkFeeder[],
  solveFlow: SolveFlow,
): Operation {
  const voltagePu = injection.map((amount, bus) =>
    amount > 0 || problem.isOnGrid[bus] ? sourcePuAt(problem, bus) : Number.NaN,
  );
  const kv = new Float64Array(types.length);
  const loading = new Float64Array(types.length);
  const lossKw = new Float64Array(types.length);
  for (const feeder of feeders) {
    const atPeak = feederAtPeak(problem, feeder, types, solveFlow);
    for (const [at, branch] of feeder.branches.entries()) {
      voltagePu[feeder.buses[at]] = atPeak?.voltagePu[at] ?? 0;
      kv[branch] = feeder.kv[at];
      loading[branch] = atPeak?.loading[at] ?? Number.NaN;
      lossKw[branch] = atPeak?.lossKw[at] ?? Number.NaN;
    }
  }
  for (const tie of ties) kv[tie.branch] = tie.kv;
  return { voltagePu, kv, loading, lossKw };
}

/** The places and branches that are outside the limits. */
export function violationsOf(
  { nodes, scenario }: MoneyProblem,
  standAlone: Uint8Array,
  { voltagePu, loading }: Operation,
): { places: Int32Array; branches: Int32Array } {
  const leastPu = 1 - scenario.electrical.maxDrop - 1e-9;
  return {
    places: indicesWhere(
      nodes.demandCount,
      (bus) => voltagePu[bus] < leastPu && nodes.demand[bus] > 0 && !standAlone[bus],
    ),
    branches: indicesWhere(loading.length, (branch) => loading[branch] > 1 + 1e-9),
  };
}
