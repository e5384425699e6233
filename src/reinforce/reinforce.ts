// The cheapest reinforcement that is found for a load: conductors and circuits, regulators, and transformers.

import { cheapestUpgrades, type Upgrades } from "../electric/upgrades.ts";
import {
  type Addition,
  busbarOf,
  byFeeder,
  type FeederCircuit,
  feederCircuit,
  type GridBasis,
  noReinforcement,
  REGULATOR_RANGE,
  type Reinforcement,
} from "./circuit.ts";
import { mostMvaOf } from "./state.ts";

/** Its `cost` is an investment, which includes heavier conductors on the new lines. */
export interface FeederUpgrades extends Upgrades {
  circuit: FeederCircuit;
  regulated: readonly number[];
}

const MOST_REGULATORS = 8;
/** More in a row would hunt, and are not built. */
export const MOST_IN_SERIES = 2;
/** A regulator is tried where the voltage is this far above the least that it needs, and at these shares of the drop. */
const MARGINS_PU = [0.012, 0.035];
const SHARES_OF_DROP = [0.4, 0.65];

function upgraded(
  grid: GridBasis,
  feeder: number,
  additions: readonly Addition[],
  regulated: readonly number[],
): FeederUpgrades {
  const circuit = feederCircuit(grid, feeder, additions, regulated);
  const upgrades = cheapestUpgrades(circuit);
  const cost = upgrades.cost + regulated.length * (grid.scenario.existingGrid.regulatorCost ?? 0);
  return { ...upgrades, cost, circuit, regulated };
}

function isBetter(a: FeederUpgrades, b: FeederUpgrades): boolean {
  return Math.abs(a.shortfall - b.shortfall) > 1e-3 || a.shortfall > 0 !== b.shortfall > 0
    ? a.shortfall < b.shortfall
    : a.cost < b.cost;
}

export function mostInSeries({ network: { end } }: GridBasis, regulated: readonly number[]): number {
  return Math.max(
    0,
    ...regulated.map((last) => regulated.filter((above) => above <= last && last < end[above]).length),
  );
}

/** Sections on the way to the worst bus. */
function regulatorSites(grid: GridBasis, { weakPath, circuit, regulated }: FeederUpgrades): number[] {
  if (weakPath.length === 0) return [];
  const heldPu = circuit.heldPu[circuit.up[weakPath[0].section]];
  const drop = heldPu - weakPath[weakPath.length - 1].pu;
  const neededPu = Math.max(REGULATOR_RANGE * heldPu, 1 - grid.scenario.electrical.maxDrop);
  const existing = weakPath.filter(({ section: row }) => row < circuit.firstNewRow);
  const sites = [
    ...MARGINS_PU.map((margin) => neededPu + margin),
    ...SHARES_OF_DROP.map((share) => heldPu - share * drop),
  ].flatMap((least) => circuit.section[existing.findLast(({ pu }) => pu >= least)?.section ?? -1] ?? []);
  return [...new Set(sites)].filter(
    (site) => !regulated.includes(site) && mostInSeries(grid, [...regulated, site]) <= MOST_IN_SERIES,
  );
}

/** Regulators are added one at a time, while that helps. `earlier` are sites that have served for a like load. */
export function reinforceFeeder(
  grid: GridBasis,
  feeder: number,
  additions: readonly Addition[],
  earlier: readonly number[] = [],
): FeederUpgrades {
  const { regulatorCost } = grid.scenario.existingGrid;
  let best = upgraded(grid, feeder, additions, []);
  if (regulatorCost === null) return best;
  const mayPay = (count: number): boolean => best.shortfall > 0 || best.cost > count * regulatorCost;
  for (let count = 1; count <= MOST_REGULATORS && best.regulated.length === count - 1 && mayPay(count); count++) {
    const { regulated } = best;
    for (const site of regulatorSites(grid, best)) {
      const tried = upgraded(grid, feeder, additions, [...regulated, site]);
      if (isBetter(tried, best)) best = tried;
    }
  }
  const again = earlier.length > 0 && mayPay(earlier.length) ? upgraded(grid, feeder, additions, earlier) : best;
  return isBetter(again, best) ? again : best;
}

/** The fewest transformers to add at a busbar for what its feeders draw; -1 if none are enough. */
export function transformersFor(
  grid: GridBasis,
  busbar: number,
  feeders: readonly Pick<Upgrades, "mw" | "mvar">[],
): number {
  const mva = Math.hypot(
    ...(["mw", "mvar"] as const).map((part) => feeders.reduce((total, own) => total + own[part], 0)),
  );
  return grid.variants.of(busbar).findIndex((_, added) => mva <= mostMvaOf(grid, busbar, added) * (1 + 1e-8));
}

export interface Reinforced {
  reinforcement: Reinforcement;
  investment: number;
  /** The feeders that no reinforcement brings within their limits. */
  failures: number[];
}

/** It raises the `types` of the new feeders in place. */
export function reinforceGrid(
  grid: GridBasis,
  additions: readonly Addition[],
  earlierAt: (feeder: number) => readonly number[] = () => [],
): Reinforced {
  const { network } = grid;
  const result: Reinforced = { reinforcement: noReinforcement(network), investment: 0, failures: [] };
  const { variant, regulators } = result.reinforcement;
  const drawn = new Map<number, Pick<Upgrades, "mw" | "mvar">[]>();
  for (const [feeder, added] of byFeeder(grid, additions)) {
    const { circuit, chosen, cost, shortfall, mw, mvar } = reinforceFeeder(grid, feeder, added, earlierAt(feeder));
    let row = 1;
    for (; row < circuit.firstNewRow; row++)
      if (circuit.isRegulator[row]) regulators[circuit.section[row]] = chosen[row] + 1;
      else variant[circuit.section[row]] = chosen[row];
    for (const { types } of added.flatMap(({ feeders }) => feeders)) {
      types.set(chosen.subarray(row, row + types.length));
      row += types.length;
    }
    result.investment += cost;
    if (shortfall > 0) result.failures.push(feeder);
    const busbar = busbarOf(network, feeder);
    drawn.set(busbar, [...(drawn.get(busbar) ?? []), { mw, mvar }]);
  }
  for (const [busbar, feeders] of drawn) {
    const added = transformersFor(grid, busbar, feeders);
    if (added < 0) result.failures.push(busbar);
    variant[busbar] = Math.max(0, added);
    result.investment += grid.variants.of(busbar)[variant[busbar]].cost;
  }
  return result;
}
