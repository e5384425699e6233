import { gather } from "../../base/arrays.ts";
import type { Partition } from "../../optimise/solver/partitions.ts";
import type { Prices } from "../../scenario/scenario.ts";
import { branchesOfArcs } from "../arcs.ts";
import { costOfLossKw } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";

/** All that the search with voltage knows of a problem beside its arcs. It is plain data, so a part of it can go to a thread. */
export interface FeederBasis {
  scenario: Prices;
  tapVoltages: readonly number[];
  /** For each bus. */
  kv: Float64Array;
  isExisting: Uint8Array;
  peakKw: Float64Array;
  /** A year's cost of a kW lost at the peak: for each bus as a supply, and beneath a substation. */
  costOfLoss: Float64Array;
  costOfGridLoss: number;
  /** For each arc: SUPPLY or one of BRANCH, and its km. */
  arcKind: Uint8Array;
  arcKm: Float64Array;
}

const known = new WeakMap<MoneyProblem, FeederBasis>();

export function feederBasisOf(problem: MoneyProblem): FeederBasis {
  const earlier = known.get(problem);
  if (earlier) return earlier;
  const { buses, types } = problem.network;
  const { kind: arcKind, km: arcKm } = branchesOfArcs(problem);
  const peakKw = new Float64Array(buses.count);
  peakKw.set(problem.forecast.peakKw);
  const { firstArc } = problem.network.branches;
  const basis = {
    scenario: problem.scenario,
    tapVoltages: types.tapVoltages,
    kv: buses.kv,
    isExisting: buses.isExisting,
    peakKw,
    costOfLoss: peakKw.map((_, bus) => (firstArc[bus] < firstArc[bus + 1] ? costOfLossKw(problem, bus) : 0)),
    // Busbars are numbered last, and pay for losses at the grid's price.
    costOfGridLoss: costOfLossKw(problem, buses.count - 1),
    arcKind,
    arcKm,
  };
  known.set(problem, basis);
  return basis;
}

export function basisOfPartition(basis: FeederBasis, { nodes, arcIds }: Partition): FeederBasis {
  return {
    ...basis,
    kv: gather(basis.kv, nodes),
    isExisting: new Uint8Array(gather(basis.isExisting, nodes)),
    peakKw: gather(basis.peakKw, nodes),
    costOfLoss: gather(basis.costOfLoss, nodes),
    arcKind: new Uint8Array(gather(basis.arcKind, arcIds)),
    arcKm: gather(basis.arcKm, arcIds),
  };
}
