// The linear relaxation with capacities and cuts, on the few paths that each place has been offered so far.

import { NumberList } from "../../../base/arrays.ts";
import { ProgramDraft } from "../../../lp/program-draft.ts";
import type { Arcs } from "../../arcs.ts";
import { limitedArcs, offGrid } from "../../arcs.ts";
import type { Inequality } from "../../cuts.ts";
import type { Duals, PricedCut } from "../../relaxation.ts";

/** A way from a supply to a place, and the share of the place's demand that takes it. */
interface Path {
  arcs: Int32Array;
  cost: number;
  share: number;
  /** Rounds since it last had a share. */
  idleFor: number;
}

export interface ActiveCut extends PricedCut {
  inequality: Inequality;
  /** Rounds since it last had a multiplier. */
  idleFor: number;
}

const MOST_IDLE_ROUNDS = 3;
/** The share by which a floor falls in one round. */
const FLOOR_STEP = 0.01;
/** Putting a program together takes as long as so many steps. */
const STEPS_TO_BUILD = 25;

export class PathProgram {
  readonly arcs: Arcs;
  readonly places: Int32Array;
  /** The share of each arc that is built, the share of its capacity that is used, and that of each node which stands alone. */
  readonly built: Float64Array;
  readonly used: Float64Array;
  readonly standsAlone: Float64Array;
  cuts: ActiveCut[] = [];
  /**
   * For each limited supply: the least that its users pay for all of its capacity. It may sell what it has to `spare` at that
   * price. If one supply were far cheaper than the rest, every place would need duals against it, however far away.
   */
  readonly floor: Float64Array;
  private readonly spare: Float64Array;
  private readonly limited: Int32Array;
  /** Marks the places in the program that may stand alone. */
  private readonly isFree: Uint8Array;
  private readonly paths: Path[][];
  /** For each arc with a capacity: what its users pay for all of it, and the part of that which no cut takes. */
  private readonly capacityPrice: Float64Array;
  private readonly ownPrice: Float64Array;
  /** What each place costs, by its row. */
  private readonly placePrice: Float64Array;

  constructor(arcs: Arcs, places: Int32Array, multipliers: Float64Array) {
    this.arcs = arcs;
    this.places = places;
    this.limited = limitedArcs(arcs);
    this.isFree = new Uint8Array(arcs.root);
    for (const place of places) this.isFree[place] = Number(arcs.alone[place] < Infinity);
    this.built = new Float64Array(arcs.tail.length);
    this.used = new Float64Array(arcs.tail.length);
    this.floor = new Float64Array(arcs.tail.length);
    this.spare = new Float64Array(arcs.tail.length);
    this.standsAlone = arcs.alone.map((cost, node) => Number(cost < Infinity && arcs.demand[node] > 0));
    this.paths = Array.from(arcs.demand, () => []);
    this.capacityPrice = new Float64Array(arcs.tail.length);
    for (const [at, arc] of this.limited.entries()) this.capacityPrice[arc] = multipliers[at] * arcs.capacity[arc];
    this.ownPrice = this.capacityPrice.slice();
    this.placePrice = new Float64Array(arcs.root);
  }

  /** Lets a supply's price fall a little, if it sells what no place takes. */
  lowerFloor(arc: number): void {
    this.floor[arc] *= 1 - FLOOR_STEP * Math.min(1, 2 * this.spare[arc]);
  }

  /** For each of the limited arcs. */
  get multipliers(): Float64Array {
    const { capacity } = this.arcs;
    const left = this.capacityPrice.slice();
    for (const { inequality, multiplier } of this.cuts)
      for (const arc of inequality.supplies) left[arc] -= multiplier * inequality.perFlow * capacity[arc];
    return Float64Array.from(this.limited, (arc) => Math.max(0, left[arc] / capacity[arc]));
  }

  /** What a place costs on these arcs, apart from their fixed costs. */
  private costOfPath(place: number, path: Int32Array, unit: Float64Array): number {
    const { demand, connection, premium } = this.arcs;
    let cost = connection[place];
    for (const arc of path) cost += demand[place] * unit[arc] + offGrid(this.arcs, arc) * premium[place];
    return cost;
  }

  addPath(place: number, arcs: Int32Array, share: number = 0): void {
    const isSame = (path: Path): boolean =>
      path.arcs.length === arcs.length && path.arcs.every((arc, at) => arc === arcs[at]);
    const known = this.paths[place].find(isSame);
    if (known) known.idleFor = 0;
    else this.paths[place].push({ arcs, cost: this.costOfPath(place, arcs, this.arcs.unit), share, idleFor: 0 });
    if (share === 0) return;
    this.standsAlone[place] = 0;
    for (const arc of arcs) {
      this.built[arc] = 1;
      this.used[arc] += this.arcs.demand[place] / this.arcs.capacity[arc];
    }
  }

  /** The least that each place costs on its own paths, under relaxed costs and its own duals. */
  costsOnOwnPaths({ unit, alone }: Arcs, { start, count, arcs, amounts }: Duals): Float64Array {
    const paid = new Float64Array(unit.length);
    const costs = alone.slice();
    for (const place of this.places) {
      const end = start[place] + count[place];
      for (let entry = start[place]; entry < end; entry++) paid[arcs[entry]] = amounts[entry];
      for (const path of this.paths[place]) {
        let cost = this.costOfPath(place, path.arcs, unit);
        for (const arc of path.arcs) cost += paid[arc];
        costs[place] = Math.min(costs[place], cost);
      }
      for (let entry = start[place]; entry < end; entry++) paid[arcs[entry]] = 0;
    }
    return costs;
  }

  /** Starts the places' rows from these costs. */
  setPlacePrices(costs: Float64Array): void {
    this.placePrice.set(costs);
  }

  private builtColumn(draft: ProgramDraft, arc: number): number {
    return draft.columnFor(arc, this.arcs.fixed[arc], 1, this.built, arc);
  }

  private usedColumn(draft: ProgramDraft, arc: number): number {
    return draft.columnFor(this.built.length + arc, 0, Infinity, this.used, arc);
  }

  private aloneColumn(draft: ProgramDraft, place: number): number {
    return draft.columnFor(2 * this.built.length + place, this.arcs.alone[place], Infinity, this.standsAlone, place);
  }

  /** share(paths of k through a) ≤ built(a). These rows come first, so that their prices are the new duals. */
  private addLinking(draft: ProgramDraft, pathColumns: number[][], duals: Duals): Omit<Duals, "amounts"> {
    const { root, fixed } = this.arcs;
    const [start, count] = [new Int32Array(root), new Int32Array(root)];
    const arcs = new NumberList();
    const paid = new Float64Array(fixed.length);
    const listedFor = new Int32Array(fixed.length).fill(-1);
    for (const place of this.places) {
      const paths = this.paths[place];
      const own: number[] = [];
      const list = (arc: number): void => {
        if (listedFor[arc] === place || fixed[arc] === 0) return;
        listedFor[arc] = place;
        paid[arc] = 0;
        own.push(arc);
      };
      for (const path of paths) path.arcs.forEach(list);
      const onPaths = own.length;
      for (let entry = duals.start[place]; entry < duals.start[place] + duals.count[place]; entry++) {
        list(duals.arcs[entry]);
        paid[duals.arcs[entry]] = duals.amounts[entry];
      }
      start[place] = arcs.length;
      count[place] = own.length;
      for (const [at, arc] of own.entries()) {
        for (let path = 0; at < onPaths && path < paths.length; path++)
          if (paths[path].arcs.includes(arc)) draft.term(pathColumns[place][path], 1);
        draft.term(this.builtColumn(draft, arc), -1).atMost(0, paid, arc);
        arcs.push(arc);
      }
    }
    return { reach: new Float64Array(root), start, count, arcs: arcs.toIntegers() };
  }

  /** Each place takes some path, or stands alone. */
  private addChoices(draft: ProgramDraft, pathColumns: number[][]): void {
    for (const place of this.places) {
      for (const column of pathColumns[place]) draft.term(column, -1);
      if (this.isFree[place]) draft.term(this.aloneColumn(draft, place), -1);
      draft.atMost(-1, this.placePrice, place);
    }
  }

  /** flow(a) / capacity(a) + spare(a) ≤ used(a) ≤ built(a) */
  private addCapacities(draft: ProgramDraft, pathColumns: number[][]): void {
    const { demand, capacity } = this.arcs;
    const users = new Map(Array.from(this.limited, (arc) => [arc, [] as { column: number; amount: number }[]]));
    for (const place of this.places)
      for (const [at, path] of this.paths[place].entries())
        for (const arc of path.arcs) users.get(arc)?.push({ column: pathColumns[place][at], amount: demand[place] });
    for (const [arc, own] of users) {
      const used = this.usedColumn(draft, arc);
      const spare = draft.column(-this.floor[arc], Infinity, this.spare, arc);
      for (const { column, amount } of own) draft.term(column, amount / capacity[arc]);
      draft.term(used, -1).term(spare, 1).atMost(0, this.capacityPrice, arc);
      draft.term(used, 1).term(this.builtColumn(draft, arc), -1).atMost(0, this.ownPrice, arc);
    }
  }

  private addCuts(draft: ProgramDraft, multipliers: Float64Array): void {
    for (const [number, { inequality }] of this.cuts.entries()) {
      const { supplies, perFlow, arcs, perArc, places, perPlace, constant } = inequality;
      for (const arc of supplies) draft.term(this.usedColumn(draft, arc), perFlow * this.arcs.capacity[arc]);
      for (const arc of arcs) draft.term(this.builtColumn(draft, arc), -perArc);
      for (const [at, place] of places.entries())
        if (this.isFree[place]) draft.term(this.aloneColumn(draft, place), -perPlace[at]);
      draft.atMost(constant, multipliers, number);
    }
  }

  /** Takes so many steps from these duals. Returns the new ones, which may ask more of an arc than it costs. */
  advance(duals: Duals, usualPrice: number, steps: number): { duals: Duals; work: number } {
    const draft = new ProgramDraft(2 * this.built.length + this.arcs.root);
    const allPaths = this.paths.flat();
    const shares = Float64Array.from(allPaths, ({ share }) => share);
    const multipliers = Float64Array.from(this.cuts, ({ multiplier }) => multiplier);
    let number = 0;
    const pathColumns = this.paths.map((own) => own.map(({ cost }) => draft.column(cost, Infinity, shares, number++)));
    const linking = this.addLinking(draft, pathColumns, duals);
    this.addChoices(draft, pathColumns);
    this.addCapacities(draft, pathColumns);
    this.addCuts(draft, multipliers);
    // An arc that is in no row any more is not built.
    this.built.fill(0);
    const { prices, size } = draft.approachOptimum(usualPrice, steps);

    for (const arc of this.limited) this.capacityPrice[arc] = Math.max(this.capacityPrice[arc], this.floor[arc]);
    for (const [at, path] of allPaths.entries()) {
      path.share = shares[at];
      path.idleFor = path.share > 0 ? 0 : path.idleFor + 1;
    }
    const isRecent = ({ idleFor }: { idleFor: number }): boolean => idleFor <= MOST_IDLE_ROUNDS;
    for (const place of this.places) this.paths[place] = this.paths[place].filter(isRecent);
    this.cuts = this.cuts
      .map((cut, at) => ({ ...cut, multiplier: multipliers[at], idleFor: multipliers[at] > 0 ? 0 : cut.idleFor + 1 }))
      .filter(isRecent);
    return { duals: { ...linking, amounts: prices }, work: (steps + STEPS_TO_BUILD) * size };
  }
}
