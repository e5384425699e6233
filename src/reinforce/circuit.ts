// One existing feeder and all that a plan hangs on it, as a single circuit.

import { tangentOf } from "../base/portable-math.ts";
import type { UpgradableCircuit, Variant } from "../electric/upgrades.ts";
import type { ExistingNetwork } from "../existing/network.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { Variants } from "./variants.ts";

/** For each section of the existing network. */
export interface Reinforcement {
  /** Its place among its variants; 0 as it is. */
  variant: Int32Array;
  /** The regulators that stand side by side at its far end. */
  regulators: Int32Array;
}

/** New medium-voltage lines, each after the one that feeds it. */
interface NewFeeder {
  up: ArrayLike<number>;
  km: Float64Array;
  mw: Float64Array;
  kv: number;
  types: Int32Array;
}

/** What a plan hangs on one bus: new connections there, and new feeders. */
export interface Addition {
  section: number;
  mw: number;
  feeders: NewFeeder[];
}

/**
 * An existing feeder is known by its first section, and holds all beneath that, substations of a lower voltage included.
 * What hangs on a busbar itself counts as one more feeder, which is known by the transformer's section.
 */
export interface GridBasis {
  network: ExistingNetwork;
  scenario: Prices;
  variants: Variants;
  /** For each section: its feeder, its load, and its limits. */
  feederOf: Int32Array;
  mw: Float64Array;
  mvar: Float64Array;
  leastPu: Float64Array;
  mostLoading: Float64Array;
}

/** Row 0 is the busbar. The existing sections follow, each with its regulator after it, and then the new ones. */
export interface FeederCircuit extends UpgradableCircuit {
  /** For each row: its existing section, or -1 for a new line. */
  section: Int32Array;
  isRegulator: Uint8Array;
  firstNewRow: number;
  /** The row at whose far end a section's bus lies. */
  rowOf(section: number): number;
}

/** A regulator raises the voltage by a ninth at most. */
export const REGULATOR_RANGE = 0.9;
/** The transformer above the busbar is sized for all its feeders together. */
const UNLIMITED: readonly Variant[] = [{ r: 0, x: 0, rating: Infinity, cost: 0 }];

export function noReinforcement({ count }: ExistingNetwork): Reinforcement {
  return { variant: new Int32Array(count), regulators: new Int32Array(count) };
}

export function busbarOf({ up }: ExistingNetwork, feeder: number): number {
  return up[feeder] < 0 ? feeder : up[feeder];
}

/** `regulated` has the sections with a regulator. Without `built`, each section is as it is, and each regulator one unit. */
export function feederCircuit(
  grid: GridBasis,
  feeder: number,
  additions: readonly Addition[],
  regulated: readonly number[],
  built?: Reinforcement,
): FeederCircuit {
  const { network, variants, scenario } = grid;
  const busbar = busbarOf(network, feeder);
  const end = feeder === busbar ? feeder : network.end[feeder];
  const newFeeders = additions.flatMap(({ feeders }) => feeders);
  const firstNewRow = 1 + end - feeder + regulated.length;
  const count = newFeeders.reduce((rows, { km }) => rows + km.length, firstNewRow);
  const [mw, mvar, heldPu, leastPu, length, mostLoading] = [0, 0, 0, 0, 1, 1].map((start) =>
    new Float64Array(count).fill(start),
  );
  const [up, present, section] = [-1, 0, -1].map((start) => new Int32Array(count).fill(start));
  const isRegulator = new Uint8Array(count);
  const lists = new Array<readonly Variant[]>(count).fill(UNLIMITED);
  const rows = new Int32Array(end - feeder);
  const rowOf = (own: number): number => (own === busbar ? 0 : rows[own - feeder]);
  const setpointAt = (own: number): number => network.setpointPu[network.substation[own]];

  section[0] = busbar;
  heldPu[0] = setpointAt(busbar);
  if (feeder === busbar) [mw[0], mvar[0]] = [grid.mw[busbar], grid.mvar[busbar]];
  let row = 0;
  for (let own = feeder; own < end; own++) {
    section[++row] = own;
    up[row] = rowOf(network.up[own]);
    lists[row] = variants.of(own);
    present[row] = built?.variant[own] ?? 0;
    leastPu[row] = grid.leastPu[own];
    mostLoading[row] = grid.mostLoading[own];
    if (network.line[own] < 0) heldPu[row] = setpointAt(own);
    else length[row] = network.km[own];
    if (regulated.includes(own)) {
      leastPu[row] = Math.max(leastPu[row], REGULATOR_RANGE * setpointAt(own));
      section[++row] = own;
      up[row] = row - 1;
      isRegulator[row] = 1;
      heldPu[row] = setpointAt(own);
      lists[row] = variants.ofRegulator(heldPu[row]);
      present[row] = (built?.regulators[own] ?? 1) - 1;
    }
    rows[own - feeder] = row;
    mw[row] = grid.mw[own];
    mvar[row] = grid.mvar[own];
  }

  const tangent = tangentOf(scenario.electrical.powerFactor);
  const addLoad = (at: number, added: number): void => {
    mw[at] += added;
    mvar[at] += added * tangent;
  };
  for (const addition of additions) {
    addLoad(rowOf(addition.section), addition.mw);
    for (const own of addition.feeders) {
      const first = row + 1;
      const types = variants.ofNewLine(own.kv);
      for (let at = 0; at < own.km.length; at++) {
        up[++row] = own.up[at] < 0 ? rowOf(addition.section) : first + own.up[at];
        length[row] = own.km[at];
        lists[row] = types;
        present[row] = own.types[at];
        leastPu[row] = 1 - scenario.electrical.maxDrop;
        addLoad(row, own.mw[at]);
      }
    }
  }
  return {
    up,
    mw,
    mvar,
    heldPu,
    leastPu,
    length,
    variants: lists,
    present,
    mostLoading,
    section,
    isRegulator,
    firstNewRow,
    rowOf,
  };
}

/** A feeder as a reinforcement leaves it. */
export function builtCircuit(
  grid: GridBasis,
  feeder: number,
  additions: readonly Addition[],
  built: Reinforcement,
): FeederCircuit {
  const regulated: number[] = [];
  const end = grid.network.up[feeder] < 0 ? feeder : grid.network.end[feeder];
  for (let own = feeder; own < end; own++) if (built.regulators[own] > 0) regulated.push(own);
  return feederCircuit(grid, feeder, additions, regulated, built);
}

/** Every feeder, with what is added to it. */
export function byFeeder<Added extends Addition>(
  { feederOf }: GridBasis,
  additions: readonly Added[],
): Map<number, Added[]> {
  const added = new Map(Array.from(new Set(feederOf), (feeder): [number, Added[]] => [feeder, []]));
  for (const addition of additions) added.get(feederOf[addition.section])?.push(addition);
  return added;
}
