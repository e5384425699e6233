// Puts networks that are no forest into a plan, wherever they are cheaper than what it has.

import { gather, indicesWhere } from "../../../base/arrays.ts";
import { UnionFind } from "../../../base/union-find.ts";
import type { Arcs } from "../../arcs.ts";
import { ARC } from "../../arcs.ts";
import { costsByNode } from "../../flows.ts";
import type { ArcDispatch } from "../dispatch.ts";
import { dispatchOn } from "../dispatch.ts";
import { Partitions } from "../partitions.ts";

/** Some nodes, the arcs that are built into them, and the places among them that join. */
export interface Network {
  nodes: readonly number[];
  built: readonly number[];
  joined: readonly number[];
}

/** A plan, and what it costs at each node. That is infinite where it has no answer. */
export interface CostedPlan {
  dispatch: ArcDispatch;
  costs: Float64Array;
}

export function costed(arcs: Arcs, dispatch: ArcDispatch): CostedPlan {
  return { dispatch, costs: costsByNode(arcs, dispatch) };
}

/** The cheapest flows in each network. There is no answer for one that cannot carry its load, nor for the nodes in none. */
export function planOfNetworks(arcs: Arcs, networks: readonly Network[]): CostedPlan {
  const numberOf = new Int32Array(arcs.root).fill(networks.length);
  const standAlone = new Uint8Array(arcs.root).map((_, node) => Number(arcs.demand[node] > 0));
  for (const [number, { nodes, joined }] of networks.entries()) {
    for (const node of nodes) numberOf[node] = number;
    for (const place of joined) standAlone[place] = 0;
  }
  const partitions = new Partitions(arcs, networks.length, numberOf);
  const built: number[] = [];
  const carried: number[] = [];
  const price = new Float64Array(arcs.root).fill(Number.NaN);
  for (const [number, network] of networks.entries()) {
    const { arcs: local, nodes, arcIds } = partitions.take(number, true);
    const localBuilt = Int32Array.from(network.built, (arc) => partitions.localArc(arc));
    const dispatch = dispatchOn(local, localBuilt, new Uint8Array(gather(standAlone, nodes)));
    if (dispatch === null) continue;
    built.push(...dispatch.built.map((arc) => arcIds[arc]));
    carried.push(...dispatch.carried);
    for (const [at, node] of nodes.entries()) price[node] = dispatch.price[at];
  }
  const plan = costed(arcs, { built: Int32Array.from(built), carried: Float64Array.from(carried), standAlone, price });
  return { ...plan, costs: plan.costs.map((cost, node) => (Number.isNaN(price[node]) ? Infinity : cost)) };
}

/** Two plans differ only within separate regions. Each region keeps the first, unless the second is clearly cheaper. */
export function cheaperRegions({ root, tail, head, kind }: Arcs, first: CostedPlan, second: CostedPlan): CostedPlan {
  const regions = new UnionFind(root);
  for (const { dispatch } of [first, second])
    for (const arc of dispatch.built) if (kind[arc] === ARC.link) regions.join(tail[arc], head[arc]);
  const saving = new Float64Array(root);
  for (let node = 0; node < root; node++)
    saving[regions.find(node)] += first.costs[node] - second.costs[node] - 1e-9 * Math.abs(second.costs[node]);
  const planAt = (node: number): CostedPlan => (saving[regions.find(node)] > 0 ? second : first);
  if (!saving.some((amount) => amount > 0)) return first;
  const kept = [first, second].flatMap((plan) => {
    const { built, carried } = plan.dispatch;
    const own = indicesWhere(built.length, (at) => planAt(head[built[at]]) === plan);
    return Array.from(own, (at) => ({ arc: built[at], amount: carried[at] }));
  });
  return {
    dispatch: {
      built: Int32Array.from(kept, ({ arc }) => arc),
      carried: Float64Array.from(kept, ({ amount }) => amount),
      standAlone: first.dispatch.standAlone.map((_, node) => planAt(node).dispatch.standAlone[node]),
      price: first.dispatch.price.map((_, node) => planAt(node).dispatch.price[node]),
    },
    costs: first.costs.map((_, node) => planAt(node).costs[node]),
  };
}
