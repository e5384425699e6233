// The existing grid as the search sees it: what hangs on each of its feeders, what that needs, and what room is left.

import { sum } from "../../base/arrays.ts";
import { tangentOf } from "../../base/portable-math.ts";
import { Headroom } from "../../electric/headroom.ts";
import { powerFlow } from "../../electric/power-flow.ts";
import { circuitWith } from "../../electric/upgrades.ts";
import { type Addition, busbarOf, feederCircuit } from "../../reinforce/circuit.ts";
import { totalMwOf } from "../../reinforce/projects.ts";
import { type FeederUpgrades, reinforceFeeder, transformersFor } from "../../reinforce/reinforce.ts";
import { type LoadedGrid, mostMvaOf } from "../../reinforce/state.ts";
import type { ExistingGrid, SourceAddition } from "../existing.ts";

/** What a substation passes for each MW of further load, losses included. */
const WITH_LOSSES = 1.1;

/** One existing feeder. It is never changed, but replaced, so that a trial can be undone. */
export interface FeederLoad {
  additions: readonly SourceAddition[];

  upgrades: FeederUpgrades;
  /** The additions that they were chosen for. */
  sizedFor: readonly SourceAddition[];
}

/** The further MW that each section of a feeder can take, with its upgrades as they are. */
function roomOn(grid: LoadedGrid, feeder: number, { additions, upgrades }: FeederLoad): (section: number) => number {
  const rows = feederCircuit(grid, feeder, additions, upgrades.regulated);
  rows.present.set(upgrades.chosen.subarray(0, rows.firstNewRow));
  // New lines can still be made heavier, so they are taken at their best.
  for (let row = rows.firstNewRow; row < rows.present.length; row++) rows.present[row] = rows.variants[row].length - 1;
  const circuit = circuitWith(rows, rows.present);
  const flow = powerFlow(circuit, circuit.heldPu[0]);
  const headroom = flow && new Headroom(circuit, flow, tangentOf(grid.scenario.electrical.powerFactor));
  const known = new Map<number, number>();
  return (section) => {
    const mw = known.get(section) ?? headroom?.at(rows.rowOf(section)).mw ?? 0;
    known.set(section, mw);
    return mw;
  };
}

export class GridLimits {
  readonly grid: LoadedGrid;
  readonly feeders = new Map<number, FeederLoad>();
  /** The feeders of each busbar. */
  readonly feedersAt = new Map<number, number[]>();
  /** Rows of circuits that have been sized, as a measure of effort. */
  work = 0;
  private readonly sectionOf: Int32Array;
  private readonly known = new WeakMap<FeederLoad, { mw: Map<number, number>; room?: (section: number) => number }>();

  /** `added` has every feeder. */
  constructor(
    { grid, sectionOf }: ExistingGrid,
    added: Map<number, SourceAddition[]>,
    earlierAt: (feeder: number) => readonly number[] = () => [],
  ) {
    this.grid = grid;
    this.sectionOf = sectionOf;
    for (const [feeder, additions] of added) {
      const busbar = busbarOf(grid.network, feeder);
      this.feedersAt.set(busbar, [...(this.feedersAt.get(busbar) ?? []), feeder]);
      this.feeders.set(feeder, {
        additions,
        upgrades: this.upgradesFor(feeder, additions, earlierAt(feeder)),
        sizedFor: additions,
      });
    }
  }

  upgradesFor(feeder: number, additions: readonly Addition[], earlier: readonly number[]): FeederUpgrades {
    const upgrades = reinforceFeeder(this.grid, feeder, additions, earlier);
    this.work += upgrades.chosen.length * (upgrades.cost > 0 ? 4 + 4 * upgrades.regulated.length : 1);
    return upgrades;
  }

  /** The existing feeder that a bus of the plan draws on, or -1. */
  feederOf(bus: number): number {
    return this.grid.feederOf[this.sectionOf[bus]] ?? -1;
  }

  loadOn(feeder: number): FeederLoad {
    const load = this.feeders.get(feeder);
    if (!load) throw new Error(`Section ${feeder} starts no feeder.`);
    return load;
  }

  private knownOf(load: FeederLoad): { mw: Map<number, number>; room?: (section: number) => number } {
    const known = this.known.get(load) ?? {
      mw: new Map(load.additions.map((addition) => [addition.bus, totalMwOf(addition)])),
    };
    this.known.set(load, known);
    return known;
  }

  /** How much more than now a bus would draw with so many MW. */
  increaseAt(bus: number, mw: number): number {
    return mw - (this.knownOf(this.loadOn(this.feederOf(bus))).mw.get(bus) ?? 0);
  }

  roomOnLines(bus: number): number {
    const feeder = this.feederOf(bus);
    const load = this.loadOn(feeder);
    const known = this.knownOf(load);
    if (!known.room) this.work += load.upgrades.chosen.length;
    known.room ??= roomOn(this.grid, feeder, load);
    return known.room(this.sectionOf[bus]);
  }

  /** The transformers to add at a busbar, with `others` in place of one feeder's upgrades; -1 if none are enough. */
  transformersAt(busbar: number, replaced: number = -1, others?: FeederUpgrades): number {
    const drawn = (this.feedersAt.get(busbar) ?? []).map((feeder) =>
      feeder === replaced && others ? others : this.loadOn(feeder).upgrades,
    );
    return transformersFor(this.grid, busbar, drawn);
  }

  /** With the transformers that the feeders needed when they were last sized. */
  roomAtSubstation(bus: number): number {
    const { network, scenario } = this.grid;
    const busbar = busbarOf(network, this.feederOf(bus));
    let [mw, mvar, sinceSized] = [0, 0, 0];
    for (const feeder of this.feedersAt.get(busbar) ?? []) {
      const { upgrades, additions, sizedFor } = this.loadOn(feeder);
      mw += upgrades.mw;
      mvar += upgrades.mvar;
      if (additions !== sizedFor) sinceSized += sum(additions.map(totalMwOf)) - sum(sizedFor.map(totalMwOf));
    }
    const spareMva = mostMvaOf(this.grid, busbar, Math.max(0, this.transformersAt(busbar))) - Math.hypot(mw, mvar);
    return (spareMva * scenario.electrical.powerFactor) / WITH_LOSSES - sinceSized;
  }
}
