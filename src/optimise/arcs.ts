// The problem that the optimiser solves: a fixed-charge network flow from one root, in which a place may stay off.

import { indicesWhere } from "../base/arrays.ts";

/** An arc joins two nodes, or comes from the root as one of the two kinds of supply. */
export const ARC = { link: 0, gridSupply: 1, offGridSupply: 2 } as const;

/** One entry for each node. A node with demand is a place. */
interface Places {
  demand: Float64Array;
  /** What a place costs if it stays off the network. Infinite where it must be connected. */
  alone: Float64Array;
  /** What it costs to connect, and how much more if its supply is off the grid. */
  connection: Float64Array;
  premium: Float64Array;
}

/** An arc that carries f ≤ capacity costs fixed + unit × f. With an infinite fixed cost it may not be built. */
interface ArcCosts {
  fixed: Float64Array;
  unit: Float64Array;
  capacity: Float64Array;
}

export interface Arcs extends Places, ArcCosts {
  /** Also the number of nodes. */
  root: number;
  /** The arcs into node v are first[v] up to first[v + 1]. Its supplies come first, and it has at least one. */
  first: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  /** One of ARC. */
  kind: Uint8Array;
  /** The same link, the other way, which may have other costs or be closed. A supply is its own reverse. */
  reverse: Int32Array;
  /** Marks the nodes that have no choice, as their one way in is a supply with no fixed cost. */
  isSelfSupplied: Uint8Array;
}

export interface NumberedArcs extends Arcs {
  /** Each arc's number among the supplies or among the links that it was made from; -1 for a closed stand-in. */
  origin: Int32Array;
}

/** Without capacities, there is no limit. */
type StatedCosts = Omit<ArcCosts, "capacity"> & Partial<ArcCosts>;

export interface ArcProblem {
  /** Large problems are cut along this order, so neighbours should be near each other in it. */
  places: Pick<Places, "demand"> & Partial<Places>;
  /** A node may have several, or none. */
  supplies: StatedCosts & { node: Int32Array; isOffGrid: Uint8Array };
  /** Two nodes may have several. A one-way link has an infinite fixed cost in the other direction. */
  links: { from: Int32Array; to: Int32Array; forward: StatedCosts; backward: StatedCosts };
}

export function arcsOf({ places, supplies, links }: ArcProblem): NumberedArcs {
  const { demand } = places;
  const root = demand.length;
  const supplyCount = new Int32Array(root);
  for (const node of supplies.node) supplyCount[node]++;
  const first = new Int32Array(root + 1);
  for (let link = 0; link < links.from.length; link++) {
    first[links.from[link] + 1]++;
    first[links.to[link] + 1]++;
  }
  for (let node = 0; node < root; node++) first[node + 1] += first[node] + Math.max(1, supplyCount[node]);

  const count = first[root];
  const ofPlaces = (costs: Float64Array | undefined, otherwise: number): Float64Array =>
    demand.map((amount, node) => (amount > 0 ? (costs?.[node] ?? otherwise) : 0));
  const arcs: NumberedArcs = {
    root,
    demand,
    alone: ofPlaces(places.alone, Infinity),
    connection: ofPlaces(places.connection, 0),
    premium: ofPlaces(places.premium, 0),
    first,
    tail: new Int32Array(count),
    head: new Int32Array(count),
    kind: new Uint8Array(count),
    reverse: new Int32Array(count),
    fixed: new Float64Array(count),
    unit: new Float64Array(count),
    capacity: new Float64Array(count),
    isSelfSupplied: new Uint8Array(root),
    origin: new Int32Array(count),
  };
  const next = first.slice();
  const add = (tail: number, head: number, kind: number, costs: StatedCosts | null, origin: number): number => {
    const arc = next[head]++;
    arcs.tail[arc] = tail;
    arcs.head[arc] = head;
    arcs.kind[arc] = kind;
    arcs.reverse[arc] = arc;
    arcs.origin[arc] = origin;
    arcs.capacity[arc] = costs ? (costs.capacity?.[origin] ?? Infinity) : 0;
    arcs.fixed[arc] = costs && arcs.capacity[arc] > 0 ? costs.fixed[origin] : Infinity;
    arcs.unit[arc] = costs ? costs.unit[origin] : 0;
    return arc;
  };
  for (let supply = 0; supply < supplies.node.length; supply++)
    add(root, supplies.node[supply], supplies.isOffGrid[supply] ? ARC.offGridSupply : ARC.gridSupply, supplies, supply);
  for (let node = 0; node < root; node++) if (supplyCount[node] === 0) add(root, node, ARC.offGridSupply, null, -1);
  for (let link = 0; link < links.from.length; link++) {
    const forward = add(links.from[link], links.to[link], ARC.link, links.forward, link);
    const backward = add(links.to[link], links.from[link], ARC.link, links.backward, link);
    arcs.reverse[forward] = backward;
    arcs.reverse[backward] = forward;
  }
  for (let node = 0; node < root; node++) arcs.isSelfSupplied[node] = Number(hasNoChoice(arcs, node));
  return arcs;
}

function hasNoChoice({ first, fixed, demand, alone, capacity }: Arcs, node: number): boolean {
  if (fixed[first[node]] !== 0 || capacity[first[node]] < Infinity) return false;
  if (demand[node] > 0 && alone[node] < Infinity) return false;
  for (let arc = first[node] + 1; arc < first[node + 1]; arc++) if (fixed[arc] < Infinity) return false;
  return true;
}

/** 1 for a supply off the grid, and otherwise 0. */
export function offGrid({ kind }: Arcs, arc: number): number {
  return kind[arc] === ARC.offGridSupply ? 1 : 0;
}

/** The arcs that may be built and have a capacity. */
export function limitedArcs({ capacity }: Arcs): Int32Array {
  return indicesWhere(capacity.length, (arc) => capacity[arc] > 0 && capacity[arc] < Infinity);
}

export function limitedSupplies(arcs: Arcs): Int32Array {
  return limitedArcs(arcs).filter((arc) => arcs.kind[arc] !== ARC.link);
}

/** How a node is cheapest with no link: by this supply of its own, or standing alone. */
export function ownSupply(arcs: Arcs, node: number): { arc: number; isConnected: boolean; cost: number } {
  const { first, kind, fixed, unit, capacity, demand, connection, premium, alone } = arcs;
  let best = first[node];
  let least = Infinity;
  for (let arc = first[node]; arc < first[node + 1] && kind[arc] !== ARC.link; arc++) {
    const cost = fixed[arc] + demand[node] * unit[arc] + connection[node] + offGrid(arcs, arc) * premium[node];
    if (demand[node] > capacity[arc] || cost >= least) continue;
    best = arc;
    least = cost;
  }
  const isConnected = demand[node] > 0 && (least < alone[node] || alone[node] === Infinity);
  return { arc: best, isConnected, cost: isConnected ? least : alone[node] };
}

/** The same problem where every place must draw on the grid. */
export function gridOnlyArcs(arcs: Arcs): Arcs {
  return {
    ...arcs,
    fixed: arcs.fixed.map((cost, arc) => (offGrid(arcs, arc) ? Infinity : cost)),
    alone: arcs.demand.map((amount) => (amount > 0 ? Infinity : 0)),
  };
}
