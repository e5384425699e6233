import type { CapacityPlan } from "../../../graph/outages.ts";
import type { Assets } from "../assets.ts";

/** How a search may move power: what a plant can give, and what a line can add to its flow towards the searcher. */
interface Rule {
  fromPlant(node: number): number;
  overLine(asset: number, inflow: number): number;
}

/**
 * The nearest design, roughly, whose intact network serves all demand exactly. Capacities up to `negligible` are dropped.
 * It uses spare capacity first, then enlarges what is built, and builds anew only as a last resort.
 */
export function balanced(
  { graph, demand, limit, totalDemand }: Assets,
  rough: CapacityPlan,
  negligible: number,
): CapacityPlan {
  const { nodeCount, firstArc, arcNode, arcEdge, from, to } = graph;
  const tolerance = 1e-14 * totalDemand;
  const capacity = rough.capacity.map((size, asset) => (size > negligible ? Math.min(size, limit[asset]) : 0));
  const use = rough.use.map((used, asset) =>
    Math.abs(used) > negligible
      ? Math.max(asset < nodeCount ? 0 : -capacity[asset], Math.min(used, capacity[asset]))
      : 0,
  );
  const surplus = demand.map((amount, node) => use[node] - amount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    surplus[from[edge]] -= use[nodeCount + edge];
    surplus[to[edge]] += use[nodeCount + edge];
  }

  const queue = new Int32Array(nodeCount);
  const seenIn = new Int32Array(nodeCount);
  const reachedBy = new Int32Array(nodeCount);
  let search = 0;
  const change = (asset: number, amount: number): void => {
    use[asset] += amount;
    if (Math.abs(use[asset]) <= tolerance) use[asset] = 0;
    capacity[asset] = Math.max(capacity[asset], Math.abs(use[asset]));
  };
  /** Moves power to (`sign` 1) or from (-1) a node, along one shortest path. False if there is none. */
  const settle = (start: number, sign: number, { fromPlant, overLine }: Rule): boolean => {
    const roomOn = (edge: number, near: number): number =>
      overLine(nodeCount + edge, to[edge] === near ? use[nodeCount + edge] : -use[nodeCount + edge]);
    seenIn[start] = ++search;
    queue[0] = start;
    for (let head = 0, count = 1; head < count; head++) {
      const node = queue[head];
      const isOpposite = sign * surplus[node] > tolerance;
      let amount = Math.min(-sign * surplus[start], isOpposite ? sign * surplus[node] : fromPlant(node));
      if (amount > tolerance) {
        const nearer = (at: number): number => from[reachedBy[at]] + to[reachedBy[at]] - at;
        for (let at = node; at !== start; at = nearer(at)) amount = Math.min(amount, roomOn(reachedBy[at], nearer(at)));
        for (let at = node; at !== start; at = nearer(at))
          change(nodeCount + reachedBy[at], from[reachedBy[at]] === at ? sign * amount : -sign * amount);
        if (isOpposite) surplus[node] -= sign * amount;
        else change(node, sign * amount);
        surplus[start] += sign * amount;
        return true;
      }
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (seenIn[arcNode[arc]] === search || roomOn(arcEdge[arc], node) <= tolerance) continue;
        seenIn[arcNode[arc]] = search;
        reachedBy[arcNode[arc]] = arcEdge[arc];
        queue[count++] = arcNode[arc];
      }
    }
    return false;
  };

  const steps: [sign: number, Rule][] = [
    [
      1,
      {
        fromPlant: (node) => (use[node] > 0 ? capacity[node] - use[node] : 0),
        overLine: (line, inflow) => (inflow === 0 ? 0 : capacity[line] - inflow),
      },
    ],
    [
      1,
      {
        fromPlant: (node) => (capacity[node] > 0 ? limit[node] - use[node] : 0),
        overLine: (line) => (capacity[line] > 0 ? Infinity : 0),
      },
    ],
    [1, { fromPlant: (node) => limit[node] - use[node], overLine: () => Infinity }],
    [-1, { fromPlant: (node) => use[node], overLine: (_, inflow) => inflow }],
  ];
  for (const [sign, rule] of steps) {
    for (let node = 0; node < nodeCount; node++) while (sign * surplus[node] < -tolerance && settle(node, sign, rule));
  }
  return { capacity, use };
}
