// The linear relaxation with capacities and cuts, on the few paths that each place has been offered so far.

import { NumberList } from "../../../base/arrays.ts";
import { approach } from "../../../lp/primal-dual.ts";
import { RowBuilder } from "../../../lp/program.ts";
import type { Arcs } from "../../arcs.ts";
import { ARC, limitedArcs, offGrid } from "../../arcs.ts";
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
const NO_COLUMN = -1;

/** A program as it is put together, with the values and prices from which its steps start. */
class Draft {
  readonly rows = new RowBuilder();
  readonly cost = new NumberList();
  readonly upper = new NumberList();
  readonly values = new NumberList();
  readonly prices = new NumberList();

  column(cost: number, upper: number, value: number): number {
    this.cost.push(cost);
    this.upper.push(upper);
    this.values.push(value);
    return this.cost.length - 1;
  }

  /** Closes a row. */
  atMost(limit: number, price: number): number {
    this.rows.between(-Infinity, limit);
    this.prices.push(price);
    return this.rows.count - 1;
  }
}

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
    const { demand, connection, premium, kind } = this.arcs;
    let cost = connection[place];
    for (const arc of path)
      cost += demand[place] * unit[arc] + (kind[arc] === ARC.link ? 0 : offGrid(this.arcs, arc) * premium[place]);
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

  /** Takes so many steps from these duals. Returns the new ones, which may ask more of an arc than it costs. */
  advance(duals: Duals, usualPrice: number, steps: number): { duals: Duals; work: number } {
    const { root, fixed, capacity, demand, alone } = this.arcs;
    const draft = new Draft();
    const { rows } = draft;
    const builtColumn = new Int32Array(fixed.length).fill(NO_COLUMN);
    const columnOfArc = (arc: number): number => {
      if (builtColumn[arc] === NO_COLUMN) builtColumn[arc] = draft.column(fixed[arc], 1, this.built[arc]);
      return builtColumn[arc];
    };
    const usedColumn = new Map(Array.from(this.limited, (arc) => [arc, draft.column(0, Infinity, this.used[arc])]));
    const users = new Map<number, number[]>(Array.from(this.limited, (arc) => [arc, []]));
    const aloneColumn = new Int32Array(root).fill(NO_COLUMN);
    const firstPath = new Int32Array(root);
    const start = new Int32Array(root);
    const count = new Int32Array(root);
    const paidArcs = new NumberList();

    // share(paths of k through a) ≤ built(a). These rows come first, so that their prices are the duals.
    const paid = new Float64Array(fixed.length);
    const rowOwner = new Int32Array(fixed.length).fill(-1);
    for (const place of this.places) {
      const paths = this.paths[place];
      const own: number[] = [];
      const note = (arc: number): void => {
        if (rowOwner[arc] === place || fixed[arc] === 0) return;
        rowOwner[arc] = place;
        paid[arc] = 0;
        own.push(arc);
      };
      firstPath[place] = draft.cost.length;
      for (const path of paths) {
        const column = draft.column(path.cost, Infinity, path.share);
        for (const arc of path.arcs) {
          note(arc);
          if (capacity[arc] < Infinity) users.get(arc)?.push(column, demand[place] / capacity[arc]);
        }
      }
      const onPaths = own.length;
      for (let entry = duals.start[place]; entry < duals.start[place] + duals.count[place]; entry++) {
        note(duals.arcs[entry]);
        paid[duals.arcs[entry]] = duals.amounts[entry];
      }
      if (alone[place] < Infinity) aloneColumn[place] = draft.column(alone[place], Infinity, this.standsAlone[place]);
      start[place] = rows.count;
      count[place] = own.length;
      for (const [at, arc] of own.entries()) {
        if (at < onPaths)
          for (let path = 0; path < paths.length; path++)
            if (paths[path].arcs.includes(arc)) rows.term(firstPath[place] + path, 1);
        rows.term(columnOfArc(arc), -1);
        draft.atMost(0, paid[arc]);
        paidArcs.push(arc);
      }
    }
    // Each place takes some path, or stands alone.
    const placeRows = this.places.map((place) => {
      for (let path = 0; path < this.paths[place].length; path++) rows.term(firstPath[place] + path, -1);
      if (aloneColumn[place] !== NO_COLUMN) rows.term(aloneColumn[place], -1);
      return draft.atMost(-1, this.placePrice[place]);
    });
    // flow(a) / capacity(a) ≤ used(a), and in the next row used(a) ≤ built(a).
    const spareColumn = this.limited.map((arc) => draft.column(-this.floor[arc], Infinity, this.spare[arc]));
    const capacityRows = this.limited.map((arc, at) => {
      const terms = users.get(arc) ?? [];
      const used = usedColumn.get(arc) ?? NO_COLUMN;
      for (let at = 0; at < terms.length; at += 2) rows.term(terms[at], terms[at + 1]);
      rows.term(used, -1).term(spareColumn[at], 1);
      const row = draft.atMost(0, this.capacityPrice[arc]);
      rows.term(used, 1).term(columnOfArc(arc), -1);
      draft.atMost(0, this.ownPrice[arc]);
      return row;
    });
    const cutRows = this.cuts.map(({ inequality, multiplier }) => {
      const { supplies, perFlow, arcs, perArc, places, perPlace } = inequality;
      for (const arc of supplies) rows.term(usedColumn.get(arc) ?? NO_COLUMN, perFlow * capacity[arc]);
      for (const arc of arcs) rows.term(columnOfArc(arc), -perArc);
      for (const [at, place] of places.entries())
        if (aloneColumn[place] !== NO_COLUMN) rows.term(aloneColumn[place], -perPlace[at]);
      return draft.atMost(inequality.constant, multiplier);
    });

    const program = { cost: draft.cost.toArray(), upper: draft.upper.toArray(), rows: rows.build() };
    const values = draft.values.toArray();
    const prices = draft.prices.toArray();
    approach(program, { values, prices }, usualPrice, steps);

    for (let arc = 0; arc < fixed.length; arc++) this.built[arc] = values[builtColumn[arc]] ?? 0;
    for (const [at, arc] of this.limited.entries()) {
      this.used[arc] = values[usedColumn.get(arc) ?? NO_COLUMN];
      this.spare[arc] = values[spareColumn[at]];
      this.capacityPrice[arc] = Math.max(prices[capacityRows[at]], this.floor[arc]);
      this.ownPrice[arc] = prices[capacityRows[at] + 1];
    }
    for (const [at, place] of this.places.entries()) {
      this.placePrice[place] = prices[placeRows[at]];
      this.standsAlone[place] = values[aloneColumn[place]] ?? 0;
      this.paths[place] = this.paths[place].filter((path, number) => {
        path.share = values[firstPath[place] + number];
        path.idleFor = path.share > 0 ? 0 : path.idleFor + 1;
        return path.idleFor <= MOST_IDLE_ROUNDS;
      });
    }
    this.cuts = this.cuts
      .map((cut, at) => ({
        ...cut,
        multiplier: prices[cutRows[at]],
        idleFor: prices[cutRows[at]] > 0 ? 0 : cut.idleFor + 1,
      }))
      .filter(({ idleFor }) => idleFor <= MOST_IDLE_ROUNDS);
    return {
      duals: { reach: new Float64Array(root), start, count, arcs: paidArcs.toIntegers(), amounts: prices },
      work: (steps + STEPS_TO_BUILD) * (program.rows.columns.length + prices.length),
    };
  }
}
