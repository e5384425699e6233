import { indicesWhere, sum } from "../../base/arrays.ts";
import { type LpLimits, type LpSolver, RowBuilder } from "../../lp/program.ts";
import { ARC, type Arcs, limitedArcs, offGrid } from "../arcs.ts";
import type { Flows } from "../flows.ts";

/**
 * The columns of the multi-commodity program, in which each place k is a commodity:
 * y(a) = 1 if arc a is built; z(k) = 1 if k stands alone; x(k, a) = the share of k's demand that a carries.
 */
class Columns {
  readonly places: Int32Array;
  private readonly arcCount: number;

  constructor({ root, demand, tail }: Arcs) {
    this.places = indicesWhere(root, (node) => demand[node] > 0);
    this.arcCount = tail.length;
  }

  get binaries(): number {
    return this.arcCount + this.places.length;
  }

  get count(): number {
    return this.share(this.places.length, 0);
  }

  built(arc: number): number {
    return arc;
  }

  standsAlone(commodity: number): number {
    return this.arcCount + commodity;
  }

  share(commodity: number, arc: number): number {
    return this.binaries + commodity * this.arcCount + arc;
  }
}

const mayCarry = ({ fixed, tail }: Arcs, arc: number, place: number): boolean =>
  fixed[arc] < Infinity && tail[arc] !== place;

/** Σ fixed(a) y(a) + Σ alone(k) z(k) + Σ (demand(k) unit(a) + k's own cost under a, if a is a supply) x(k, a) */
function objectiveOf(arcs: Arcs, columns: Columns): Float64Array {
  const { kind, fixed, unit, demand, alone, connection, premium } = arcs;
  const cost = new Float64Array(columns.count);
  for (let arc = 0; arc < kind.length; arc++) cost[columns.built(arc)] = fixed[arc] < Infinity ? fixed[arc] : 0;
  for (const [commodity, place] of columns.places.entries()) {
    cost[columns.standsAlone(commodity)] = alone[place] < Infinity ? alone[place] : 0;
    for (let arc = 0; arc < kind.length; arc++) {
      const ofPlace = kind[arc] === ARC.link ? 0 : connection[place] + offGrid(arcs, arc) * premium[place];
      cost[columns.share(commodity, arc)] = demand[place] * unit[arc] + ofPlace;
    }
  }
  return cost;
}

/** y(a) − x(k, a) ≥ 0: only a built arc carries anything. */
function addLinking(rows: RowBuilder, arcs: Arcs, columns: Columns, commodity: number): void {
  for (let arc = 0; arc < arcs.tail.length; arc++)
    if (mayCarry(arcs, arc, columns.places[commodity]))
      rows.term(columns.built(arc), 1).term(columns.share(commodity, arc), -1).between(0, Infinity);
}

/** Σ x(k, into v) − Σ x(k, out of v) = 1 − z(k) at v = k, and 0 at every other node v. */
function addConservation(rows: RowBuilder, arcs: Arcs, columns: Columns, commodity: number): void {
  const { root, first, kind, reverse, alone } = arcs;
  const place = columns.places[commodity];
  for (let node = 0; node < root; node++) {
    if (node === place && alone[place] < Infinity) rows.term(columns.standsAlone(commodity), 1);
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      rows.term(columns.share(commodity, arc), 1);
      if (kind[arc] === ARC.link) rows.term(columns.share(commodity, reverse[arc]), -1);
    }
    rows.between(Number(node === place), Number(node === place));
  }
}

/** Σ_k demand(k) x(k, a) / capacity(a) − y(a) ≤ 0, for each arc that could be overloaded. */
function addCapacities(rows: RowBuilder, { demand, capacity }: Arcs, columns: Columns, limited: Int32Array): void {
  for (const arc of limited) {
    for (const [commodity, place] of columns.places.entries())
      rows.term(columns.share(commodity, arc), demand[place] / capacity[arc]);
    rows.term(columns.built(arc), -1).between(-Infinity, 0);
  }
}

/**
 * Σ y(into v) ≤ 1 at each node v. Without it, two places behind one node could each claim the supply that suits them.
 * Where a capacity may bind, a node may need two arcs, and the row is left out.
 */
function addRadiality(rows: RowBuilder, { root, first }: Arcs, columns: Columns): void {
  for (let node = 0; node < root; node++) {
    for (let arc = first[node]; arc < first[node + 1]; arc++) rows.term(columns.built(arc), 1);
    rows.between(-Infinity, 1);
  }
}

/** The multi-commodity program, whose relaxation is nearly exact. Null if time ran out before any plan. */
export async function solveAsMilp(
  arcs: Arcs,
  typicalCost: number,
  solveLp: LpSolver,
  limits: LpLimits,
): Promise<(Pick<Flows, "built" | "standAlone"> & { lowerBound: number }) | null> {
  const columns = new Columns(arcs);
  const upper = new Float64Array(columns.count).fill(1);
  const rows = new RowBuilder();
  for (const [commodity, place] of columns.places.entries()) {
    for (let arc = 0; arc < arcs.tail.length; arc++)
      upper[columns.share(commodity, arc)] = Number(mayCarry(arcs, arc, place));
    addLinking(rows, arcs, columns, commodity);
    addConservation(rows, arcs, columns, commodity);
  }
  const totalDemand = sum(arcs.demand);
  const limited = limitedArcs(arcs).filter((arc) => arcs.capacity[arc] < totalDemand);
  addCapacities(rows, arcs, columns, limited);
  if (limited.length === 0 && arcs.premium.some((cost) => cost !== 0)) addRadiality(rows, arcs, columns);
  const cost = objectiveOf(arcs, columns).map((each) => each / typicalCost);

  const result = await solveLp({ cost, upper, rows: rows.build(), binaries: columns.binaries }, limits);
  if (result === null) return null;
  const { values } = result;
  const standAlone = new Uint8Array(arcs.root);
  for (const [commodity, place] of columns.places.entries())
    standAlone[place] = Number(arcs.alone[place] < Infinity && values[columns.standsAlone(commodity)] > 0.5);
  // An arc that costs nothing may count as built and carry nothing.
  const isUsed = (arc: number): boolean =>
    columns.places.some((_, commodity) => values[columns.share(commodity, arc)] > 1e-12);
  return {
    built: indicesWhere(arcs.tail.length, (arc) => values[columns.built(arc)] > 0.5 && isUsed(arc)),
    standAlone,
    lowerBound: result.lowerBound * typicalCost,
  };
}
