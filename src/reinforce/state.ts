// The power flow of the existing grid at the peak, with old and new lines together.

import { extent, sum } from "../base/arrays.ts";
import { tangentOf } from "../base/portable-math.ts";
import { Headroom, type LimitedCircuit } from "../electric/headroom.ts";
import { type PowerFlow, powerFlow, type SolveFlow } from "../electric/power-flow.ts";
import { circuitWith } from "../electric/upgrades.ts";
import type { ExistingNetwork } from "../existing/network.ts";
import type { Prices } from "../scenario/scenario.ts";
import {
  type Addition,
  builtCircuit,
  busbarOf,
  byFeeder,
  type FeederCircuit,
  feederCircuit,
  type GridBasis,
  noReinforcement,
  type Reinforcement,
} from "./circuit.ts";
import { Variants } from "./variants.ts";

/** For each section. On a feeder whose voltage collapses, the voltage is 0 and the rest NaN. */
export interface GridState {
  voltagePu: Float64Array;
  /** The same before a regulator at that bus. */
  unregulatedPu: Float64Array;
  loading: Float64Array;
  lossKw: Float64Array;
  /** What goes into it. */
  mw: Float64Array;
  mvar: Float64Array;
  /** The feeders and transformers on which something is outside the limits. */
  failures: number[];
}

/** The existing grid under its present load. Its limits let a fault stay as it is, but get no worse. */
export interface LoadedGrid extends GridBasis {
  before: GridState;
  /** The feeders that cannot carry their present load at all, and so are taken to shed some. */
  shedding: number[];
  /** The same grid with its whole load, and with the limits of the scenario. */
  strict: GridBasis;
}

export type Limit = "voltage" | "line" | "substation" | "regulator";

const ROUNDING = 1e-6;
/** Below the first voltage a feeder is near its collapse. It sheds load in steps, until it has the second. */
const [COLLAPSING_PU, SHEDDING_PU] = [0.6, 0.7];
const SHEDDING_STEP = 0.9;

export function keepsLimits({ leastPu, heldPu, mostCurrent }: LimitedCircuit, flow: PowerFlow | null): boolean {
  const keeps = (pu: number, row: number): boolean =>
    (heldPu[row] > 0 || pu >= leastPu[row] - ROUNDING) &&
    (flow?.current[row] ?? 0) <= mostCurrent[row] * (1 + ROUNDING);
  return flow?.voltage.every(keeps) ?? false;
}

/** The most MVA that a substation's transformers may pass. */
export function mostMvaOf({ network, variants, mostLoading }: GridBasis, section: number, variant: number): number {
  const { rating } = variants.of(section)[variant];
  return rating * network.setpointPu[network.substation[section]] * (variant === 0 ? mostLoading[section] : 1);
}

function record(state: GridState, rows: FeederCircuit, { r, x }: LimitedCircuit, flow: PowerFlow | null): void {
  const lossOn = (ohms: Float64Array, row: number): number => ohms[row] * (flow?.current[row] ?? Number.NaN) ** 2;
  const mw = rows.mw.map((load, row) => load + lossOn(r, row));
  const mvar = rows.mvar.map((load, row) => load + lossOn(x, row));
  for (let row = mw.length - 1; row > 0; row--) {
    mw[rows.up[row]] += mw[row];
    mvar[rows.up[row]] += mvar[row];
  }
  state.mw[rows.section[0]] += mw[0];
  state.mvar[rows.section[0]] += mvar[0];
  state.voltagePu[rows.section[0]] = state.unregulatedPu[rows.section[0]] = rows.heldPu[0];
  for (let row = 1; row < rows.firstNewRow; row++) {
    const section = rows.section[row];
    state.voltagePu[section] = flow?.voltage[row] ?? 0;
    if (rows.isRegulator[row]) continue;
    state.unregulatedPu[section] = state.voltagePu[section];
    state.loading[section] = (flow?.current[row] ?? Number.NaN) / rows.variants[row][rows.present[row]].rating;
    state.lossKw[section] = 1000 * lossOn(r, row);
    state.mw[section] = mw[row];
    state.mvar[section] = mvar[row];
  }
}

export function stateOf(
  grid: GridBasis,
  additions: readonly Addition[],
  built: Reinforcement,
  solveFlow: SolveFlow,
): GridState {
  const { network, variants } = grid;
  const [voltagePu, unregulatedPu, loading, lossKw, mw, mvar] = Array.from(
    { length: 6 },
    () => new Float64Array(network.count),
  );
  const state: GridState = { voltagePu, unregulatedPu, loading, lossKw, mw, mvar, failures: [] };
  for (const [feeder, added] of byFeeder(grid, additions)) {
    const rows = builtCircuit(grid, feeder, added, built);
    const circuit = circuitWith(rows, rows.present);
    const flow = solveFlow(circuit, circuit.heldPu[0]);
    record(state, rows, circuit, flow);
    if (!keepsLimits(circuit, flow)) state.failures.push(feeder);
  }
  for (const section of network.transformer.filter((own) => network.up[own] < 0)) {
    const mva = Math.hypot(mw[section], mvar[section]);
    loading[section] = mva / voltagePu[section] / variants.of(section)[built.variant[section]].rating;
    if (mva > mostMvaOf(grid, section, built.variant[section]) * (1 + ROUNDING)) state.failures.push(section);
  }
  return state;
}

/** Lessens the load of a feeder in place, if it collapses. */
function shedsLoad(grid: GridBasis, feeder: number): boolean {
  const lowestPu = (): number => {
    const rows = feederCircuit(grid, feeder, [], []);
    return extent(powerFlow(circuitWith(rows, rows.present), rows.heldPu[0])?.voltage ?? [0])[0];
  };
  if (lowestPu() >= COLLAPSING_PU) return false;
  while (lowestPu() < SHEDDING_PU) {
    for (let section = feeder; section < grid.network.end[feeder]; section++) {
      grid.mw[section] *= SHEDDING_STEP;
      grid.mvar[section] *= SHEDDING_STEP;
    }
  }
  return true;
}

export function loadedGrid(network: ExistingNetwork, scenario: Prices): LoadedGrid {
  const { up, count, mw, mvar } = network;
  const feederOf = new Int32Array(count);
  for (let at = 0; at < count; at++) feederOf[at] = up[at] < 0 || up[up[at]] < 0 ? at : feederOf[up[at]];
  const leastPu = new Float64Array(count).fill(1 - scenario.electrical.maxDrop);
  const mostLoading = new Float64Array(count).fill(1);
  const strict = {
    network,
    scenario,
    variants: new Variants(network, scenario),
    feederOf,
    mw,
    mvar,
    leastPu,
    mostLoading,
  };
  const carried = { ...strict, mw: mw.slice(), mvar: mvar.slice() };
  const shedding = [...new Set(feederOf)].filter((feeder) => shedsLoad(carried, feeder));
  const before = stateOf(carried, [], noReinforcement(network), powerFlow);
  return {
    ...carried,
    leastPu: leastPu.map((pu, at) => Math.min(pu, before.voltagePu[at])),
    mostLoading: before.loading.map((share) => Math.max(1, share)),
    before,
    shedding,
    strict,
  };
}

/** The MW that each wanted bus can take on top of a state, within the limits of the scenario. NaN for the others. */
export function headroomOf(
  grid: LoadedGrid,
  additions: readonly Addition[],
  built: Reinforcement,
  state: GridState,
  isWanted: (section: number) => boolean,
): { mw: Float64Array; limit: (Limit | null)[] } {
  const { network, scenario } = grid;
  const basis = { ...grid.strict, mw: grid.mw, mvar: grid.mvar };
  const tangent = tangentOf(scenario.electrical.powerFactor);
  const found = {
    mw: new Float64Array(network.count).fill(Number.NaN),
    limit: new Array<Limit | null>(network.count).fill(null),
  };
  for (const [feeder, added] of byFeeder(grid, additions)) {
    const busbar = busbarOf(network, feeder);
    const rows = builtCircuit(basis, feeder, added, built);
    const circuit = circuitWith(rows, rows.present);
    const flow = powerFlow(circuit, circuit.heldPu[0]);
    if (!flow || Number.isNaN(state.mw[busbar])) continue;
    // The busbar also feeds the others.
    const ownOf = (loads: Float64Array, ohms: Float64Array): number =>
      sum(loads) + sum(ohms.map((pu, row) => pu * flow.current[row] ** 2));
    circuit.mw[0] += state.mw[busbar] - ownOf(circuit.mw, circuit.r);
    circuit.mvar[0] += state.mvar[busbar] - ownOf(circuit.mvar, circuit.x);
    circuit.mostCurrent[0] = grid.variants.of(busbar)[built.variant[busbar]].rating;
    flow.current[0] = state.loading[busbar] * circuit.mostCurrent[0];
    const headroom = new Headroom(circuit, flow, tangent);
    for (let section = feeder; section < (feeder === busbar ? feeder + 1 : network.end[feeder]); section++) {
      if (!isWanted(section)) continue;
      const { mw, section: row, isVoltage } = headroom.at(rows.rowOf(section));
      found.mw[section] = mw;
      found.limit[section] = isVoltage
        ? "voltage"
        : rows.isRegulator[row]
          ? "regulator"
          : rows.heldPu[row] > 0
            ? "substation"
            : "line";
    }
  }
  return found;
}
