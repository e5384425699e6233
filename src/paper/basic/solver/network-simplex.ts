import { extent, sum } from "../../../base/arrays.ts";
import type { FlowProblem } from "../../problem.ts";
import { type Dispatch, tidyDispatch } from "./dispatch.ts";

/** In place of an edge, a node's link to the root: its own plant, or a dear imaginary supply that the optimum never uses. */
const PLANT = -1;
const IMAGINARY = -2;
const NONE = -1;
/** Gains below this share of the prices involved are rounding, and chasing them would never end. */
const ROUNDING = 1e-13;

/**
 * Primal network simplex, shaped to the basic model. The basis is a forest, and the top of each tree is the one
 * plant that sets the prices in it. Every other plant is off or runs flat out.
 *
 *     (root) ─plant→ A ──→ B ←── C*        * runs flat out
 *                    └───→ D ┄┄┄ E ←plant─ (root)
 *
 * A pivot brings in an edge such as D┄E, or a plant, and pushes flow round the cycle it closes until a link empties
 * or a plant fills. That link leaves, and the subtree under it is hung from the new one.
 * Of several such links the first from the top of the cycle leaves (Cunningham's rule), so ties cannot cycle.
 */
class NetworkSimplex {
  private readonly problem: FlowProblem;
  private readonly root: number;
  private readonly arcCost: Float64Array;
  private readonly imaginaryCost: number;
  private readonly dearest: number;

  private readonly parent: Int32Array;
  private readonly link: Int32Array;
  /** Price of the node less that of its parent: negative where flow runs up to the parent. */
  private readonly step: Float64Array;
  private readonly runsDown: Uint8Array;
  private readonly load: Float64Array;
  private readonly price: Float64Array;
  private readonly depth: Int32Array;
  private readonly flatOut: Uint8Array;
  /** A node's price and depth hold only while its entry here equals `version`, which each pivot raises. */
  private readonly pricedAt: Int32Array;
  private version = 1;
  private readonly path: Int32Array;
  /** The price at which each node's edges were last found to offer no gain. */
  private readonly checkedAt: Float64Array;

  constructor(problem: FlowProblem) {
    const { nodes, graph, lineCost } = problem;
    const size = nodes.count + 1;
    this.problem = problem;
    this.root = nodes.count;
    this.arcCost = new Float64Array(graph.arcEdge.length);
    for (let arc = 0; arc < this.arcCost.length; arc++)
      this.arcCost[arc] = lineCost * graph.lengthKm[graph.arcEdge[arc]];
    this.dearest = extent(nodes.cost)[1];
    this.imaginaryCost = 2 * (this.dearest + lineCost * sum(graph.lengthKm)) || 1;

    this.parent = new Int32Array(size).fill(this.root);
    this.link = new Int32Array(size);
    this.step = new Float64Array(size);
    this.runsDown = new Uint8Array(size).fill(1);
    this.load = new Float64Array(size);
    this.price = new Float64Array(size);
    this.depth = new Int32Array(size);
    this.flatOut = new Uint8Array(size);
    this.pricedAt = new Int32Array(size);
    this.path = new Int32Array(size);
    this.checkedAt = new Float64Array(size);

    for (let node = 0; node < nodes.count; node++) {
      const selfSufficient = nodes.demand[node] < nodes.capacity[node];
      this.link[node] = selfSufficient ? PLANT : IMAGINARY;
      this.flatOut[node] = selfSufficient ? 0 : 1;
      this.load[node] = nodes.demand[node] - (selfSufficient ? 0 : nodes.capacity[node]);
      this.step[node] = selfSufficient ? nodes.cost[node] : this.imaginaryCost;
    }
  }

  /** Large gains first. That halves the pivots, and passes in node order stay within the processor's cache. */
  solve(): Dispatch {
    for (let threshold = this.dearest / 3; threshold > 1e-3 * this.dearest; threshold /= 3) {
      this.checkedAt.fill(Number.NaN);
      // The last few gains of one size come cheaper along with the next.
      const most = this.pass(threshold);
      for (let pivots = most; pivots > Math.max(most / 3, this.root / 300); ) pivots = this.pass(threshold);
    }
    // A price can leave and come back between two looks, so only a run without a pivot proves the optimum.
    for (let before = 0; before < this.version; ) {
      before = this.version;
      this.checkedAt.fill(Number.NaN);
      while (this.pass(0) > 0);
    }
    return this.dispatch();
  }

  /** Takes gains above the threshold at each node whose price has moved. Returns how many. */
  private pass(threshold: number): number {
    const { checkedAt, root } = this;
    let pivots = 0;
    for (let node = 0; node < root; node++) {
      const price = this.priceOf(node);
      if (price === checkedAt[node]) continue;
      const improved = this.improveAt(node, threshold);
      checkedAt[node] = improved ? Number.NaN : price;
      if (improved) pivots++;
    }
    return pivots;
  }

  /**
   * Prices are worked out on demand, down from the top of the tree. A pivot then costs the depth of a tree, not its
   * size, which matters when cheap lines make trees huge; and rounding cannot build up from pivot to pivot.
   */
  private priceOf(node: number): number {
    const { pricedAt, version, price } = this;
    if (pricedAt[node] === version) return price[node];
    const { parent, path, step, depth, root } = this;
    let length = 0;
    let known = node;
    for (; known !== root && pricedAt[known] !== version; known = parent[known]) path[length++] = known;
    let running = price[known];
    for (let level = depth[known] + 1; length > 0; level++) {
      const below = path[--length];
      running += step[below];
      price[below] = running;
      depth[below] = level;
      pricedAt[below] = version;
    }
    return running;
  }

  /** Pivots on the most profitable edge or plant at this node, if there is one. */
  private improveAt(node: number, threshold: number): boolean {
    const { price, arcCost, root } = this;
    const { firstArc, arcNode, arcEdge } = this.problem.graph;
    const { cost, capacity } = this.problem.nodes;
    const here = price[node];
    let bestGain = threshold + ROUNDING * (this.dearest + Math.abs(here));
    let bestArc = NONE;
    for (let arc = firstArc[node], last = firstArc[node + 1]; arc < last; arc++) {
      const other = arcNode[arc];
      // The last known price screens an edge. If that has moved, the edge is seen from its other end.
      if (Math.abs(price[other] - here) - arcCost[arc] <= bestGain) continue;
      const gain = Math.abs(this.priceOf(other) - here) - arcCost[arc];
      if (gain > bestGain && gain > ROUNDING * arcCost[arc]) {
        bestGain = gain;
        bestArc = arc;
      }
    }
    const plantGain = this.flatOut[node] ? cost[node] - here : here - cost[node];
    if (plantGain > bestGain && capacity[node] > 0) {
      if (this.flatOut[node]) this.pivot(node, root, PLANT, cost[node]);
      else this.pivot(root, node, PLANT, cost[node]);
    } else if (bestArc === NONE) return false;
    else if (price[arcNode[bestArc]] > here) this.pivot(node, arcNode[bestArc], arcEdge[bestArc], arcCost[bestArc]);
    else this.pivot(arcNode[bestArc], node, arcEdge[bestArc], arcCost[bestArc]);
    return true;
  }

  /** Sends flow from `tail` to `head` over a new link, down the tree to the tail, and up the tree from the head. */
  private pivot(tail: number, head: number, link: number, linkCost: number): void {
    const { parent, depth, load, runsDown, root } = this;
    const { capacity } = this.problem.nodes;
    const plant = link !== PLANT ? NONE : tail === root ? head : tail;
    let tailRoom = Infinity;
    let headRoom = Infinity;
    let tailBlock = NONE;
    let headBlock = NONE;
    let left = tail;
    let right = head;
    while (left !== right) {
      if (depth[left] >= depth[right]) {
        const room = !runsDown[left] ? load[left] : this.link[left] === PLANT ? capacity[left] - load[left] : Infinity;
        if (room <= tailRoom) {
          tailRoom = room;
          tailBlock = left;
        }
        left = parent[left];
      } else {
        if (runsDown[right] && load[right] < headRoom) {
          headRoom = load[right];
          headBlock = right;
        }
        right = parent[right];
      }
    }
    this.version++;
    const ownRoom = plant === NONE ? Infinity : capacity[plant];
    const least = Math.min(tailRoom, ownRoom, headRoom);
    if (least > 0) {
      for (let node = tail; node !== left; node = parent[node]) load[node] += runsDown[node] ? least : -least;
      for (let node = head; node !== left; node = parent[node]) load[node] += runsDown[node] ? -least : least;
    }
    const onTailSide = tailRoom === least;
    if (!onTailSide && ownRoom === least) {
      this.flatOut[plant] ^= 1;
      return;
    }
    const leaving = onTailSide ? tailBlock : headBlock;
    if (this.link[leaving] === PLANT) this.flatOut[leaving] = onTailSide ? 1 : 0;
    const moved = Math.max(0, least);
    const top = onTailSide ? tail : head;
    if (plant === NONE)
      this.rehang(
        top,
        onTailSide ? head : tail,
        leaving,
        link,
        onTailSide ? -linkCost : linkCost,
        onTailSide ? 0 : 1,
        moved,
      );
    else this.rehang(top, root, leaving, PLANT, linkCost, 1, onTailSide ? ownRoom - moved : moved);
  }

  /** Hangs `top` from `anchor`, and turns round each link from there up to the one that leaves. */
  private rehang(
    top: number,
    anchor: number,
    leaving: number,
    newLink: number,
    newStep: number,
    newRunsDown: number,
    newLoad: number,
  ): void {
    const { parent, link, step, runsDown, load } = this;
    let node = top;
    let above = anchor;
    let carriedLink = newLink;
    let carriedStep = newStep;
    let carriedRunsDown = newRunsDown;
    let carriedLoad = newLoad;

    for (;;) {
      const oldParent = parent[node];
      const oldLink = link[node];
      const oldStep = step[node];
      const oldRunsDown = runsDown[node];
      const oldLoad = load[node];

      parent[node] = above;
      link[node] = carriedLink;
      step[node] = carriedStep;
      runsDown[node] = carriedRunsDown;
      load[node] = carriedLoad;
      if (node === leaving) return;
      above = node;
      node = oldParent;
      carriedLink = oldLink;
      carriedStep = -oldStep;
      carriedRunsDown = oldRunsDown ^ 1;
      carriedLoad = oldLoad;
    }
  }

  private dispatch(): Dispatch {
    const { nodes, graph } = this.problem;
    const production = new Float64Array(nodes.count);
    const flow = new Float64Array(graph.edgeCount);
    let objective = 0;
    for (let node = 0; node < nodes.count; node++) {
      const link = this.link[node];
      production[node] = link === PLANT ? this.load[node] : this.flatOut[node] ? nodes.capacity[node] : 0;
      objective += nodes.cost[node] * production[node];
      if (link < 0) continue;
      flow[link] = (graph.to[link] === node) === (this.runsDown[node] === 1) ? this.load[node] : -this.load[node];
      objective += Math.abs(this.step[node]) * this.load[node];
    }
    const price = production.map((_, node) => this.priceOf(node));
    // Under Cunningham's rule the tree can carry one more unit to any node, so its prices are the marginal ones.
    return tidyDispatch(this.problem, { production, flow, price, objective }, !this.link.includes(IMAGINARY));
  }
}

/** The optimum of the basic model with production capacities. */
export function solveByNetworkSimplex(problem: FlowProblem): Dispatch {
  return new NetworkSimplex(problem).solve();
}
