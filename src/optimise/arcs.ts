import { UnionFind } from "../base/union-find.ts";
import { cheapestSupply } from "../graph/cheapest-supply.ts";
import type { Problem } from "../model/problem.ts";
import { type FixedChargeProblem, suppliesGrid } from "../paper/fixed-charge/problem.ts";

export const PLANT = -1;

/**
 * Every way to bring power to a node, as an arc into it with a fixed and a per-unit cost: a line from a neighbour, or
 * from one root its own plant. Without capacities, an optimum is a tree from that root, which each place joins or not.
 */
export interface Arcs {
  /** Also the number of nodes. */
  root: number;
  demand: Float64Array;
  /** The limit of each node's plant. */
  limit: Float64Array;
  /** The arcs into node v are first[v] up to first[v + 1]; the first of them is its plant. */
  first: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  /** Infinite for an arc that may not be built. */
  fixed: Float64Array;
  unit: Float64Array;
  /** The candidate edge, or PLANT. */
  edge: Int32Array;
  /** The same line, the other way. */
  twin: Int32Array;
  /** What each place costs if it stays off the tree; if it joins; and beyond that, if its plant is a mini-grid's. */
  alone: Float64Array;
  link: Float64Array;
  premium: Float64Array;
  /** Marks the nodes whose own plant is a mini-grid's. */
  isMini: Uint8Array;
  /** Marks the nodes that no line may feed, as they are on the grid already. */
  isAnchor: Uint8Array;
}

export function arcsOf(problem: FixedChargeProblem): Arcs {
  const { nodes, graph, lineCost, lineFixed, plantFixed, places, served } = problem;
  const root = nodes.count;
  const first = graph.firstArc.map((arcs, node) => arcs + node);
  const [tail, head, edge, twin] = [0, 1, 2, 3].map(() => new Int32Array(first[root]));
  const [fixed, unit] = [0, 1].map(() => new Float64Array(first[root]));
  const isAnchor = new Uint8Array(root).map((_, node) => served?.[node] ?? 0);
  const firstWay = new Int32Array(graph.edgeCount).fill(-1);
  let arc = 0;
  for (let node = 0; node < root; node++) {
    const add = (from: number, kind: number, fixedCost: number, unitCost: number): void => {
      tail[arc] = from;
      head[arc] = node;
      edge[arc] = kind;
      fixed[arc] = fixedCost;
      unit[arc++] = unitCost;
    };
    add(root, PLANT, nodes.capacity[node] === 0 ? Infinity : plantFixed[node], nodes.cost[node]);
    for (let out = graph.firstArc[node]; out < graph.firstArc[node + 1]; out++) {
      const line = graph.arcEdge[out];
      if (firstWay[line] < 0) firstWay[line] = arc;
      twin[arc] = firstWay[line];
      twin[firstWay[line]] = arc;
      add(
        graph.arcNode[out],
        line,
        isAnchor[node] ? Infinity : lineFixed * graph.lengthKm[line],
        lineCost * graph.lengthKm[line],
      );
    }
  }
  const perPlace = (cost: (node: number) => number): Float64Array =>
    nodes.demand.map((amount, node) => (amount > 0 ? cost(node) : 0));
  return {
    root,
    demand: nodes.demand,
    limit: nodes.capacity,
    first,
    tail,
    head,
    fixed,
    unit,
    edge,
    twin,
    alone: perPlace((node) => places?.alone[node] ?? Infinity),
    link: perPlace((node) => places?.grid[node] ?? 0),
    premium: perPlace((node) => (places ? places.miniGrid[node] - places.grid[node] : 0)),
    isMini: isAnchor.map((_, node) => Number(!suppliesGrid(problem, node))),
    isAnchor,
  };
}

/** What a place costs with a plant of its own; infinite where that may not be built, or is too small. */
function ownPlantCost({ first, fixed, unit, demand, limit, link, premium, isMini }: Arcs, node: number): number {
  const plant = first[node];
  return demand[node] <= limit[node]
    ? fixed[plant] + demand[node] * unit[plant] + link[node] + isMini[node] * premium[node]
    : Infinity;
}

/** The cheaper way for a node to serve itself: by its plant, or without. */
export function ownSupply(arcs: Arcs, node: number): { byPlant: boolean; cost: number } {
  const withPlant = ownPlantCost(arcs, node);
  const alone = arcs.alone[node];
  const byPlant = arcs.demand[node] > 0 && (withPlant < alone || alone === Infinity);
  return { byPlant, cost: byPlant ? withPlant : alone };
}

/** The cheapest cost per unit at each node if nothing had a fixed cost. */
export function unitPrices({ graph, lineCost }: Problem, { first, fixed, unit, demand }: Arcs): Float64Array {
  const own = demand.map((_, node) => (fixed[first[node]] < Infinity ? unit[first[node]] : Infinity));
  return cheapestSupply(graph, lineCost, own).price;
}

/** The least that a place can cost if nothing had a fixed cost, at this price of a unit. */
export function leastCost({ demand, alone, link, premium }: Arcs, node: number, price: number): number {
  return demand[node] === 0 ? 0 : Math.min(alone[node], link[node] + Math.min(0, premium[node]) + demand[node] * price);
}

/** What a place pays beyond its least cost for drawing on this plant's kind of supply. */
export function kindSurcharge({ premium, isMini }: Arcs, place: number, plant: number): number {
  return Math.max(0, isMini[plant] ? premium[place] : -premium[place]);
}

/**
 * Lagrange's relaxation of the limits: a plant pays its rent on each unit that it makes, and once built gets the rent of
 * its whole limit back. No plan within the limits costs less than it does here, less the `refund`.
 */
export function withRents(arcs: Arcs, rents: Float64Array | null): { arcs: Arcs; refund: number } {
  if (rents === null) return { arcs, refund: 0 };
  const [fixed, unit] = [arcs.fixed.slice(), arcs.unit.slice()];
  let refund = 0;
  for (let node = 0; node < arcs.root; node++) {
    if (!(rents[node] > 0)) continue;
    const [plant, back] = [arcs.first[node], rents[node] * arcs.limit[node]];
    unit[plant] += rents[node];
    refund += Math.max(0, back - fixed[plant]);
    fixed[plant] = Math.max(0, fixed[plant] - back);
  }
  return { arcs: { ...arcs, fixed, unit }, refund };
}

/** What no plan can avoid: the cost if lines and plants were free, and only energy and each place's own costs remained. */
export function unavoidableCost(problem: FixedChargeProblem): number {
  const { nodes, graph, places } = problem;
  const linked = new UnionFind(nodes.count);
  for (let edge = 0; edge < graph.edgeCount; edge++) linked.join(graph.from[edge], graph.to[edge]);
  const price = new Float64Array(nodes.count).fill(Infinity);
  for (let node = 0; node < nodes.count; node++)
    if (nodes.capacity[node] > 0) price[linked.find(node)] = Math.min(price[linked.find(node)], nodes.cost[node]);
  let total = 0;
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.demand[node] === 0) continue;
    const link = places ? Math.min(places.grid[node], places.miniGrid[node]) : 0;
    total += Math.min(places?.alone[node] ?? Infinity, link + nodes.demand[node] * price[linked.find(node)]);
  }
  return total;
}
