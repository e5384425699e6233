import { descending, indicesWhere } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import type { Problem, Solution } from "./problem.ts";

export interface Networks {
  /** The candidate edges that are built. */
  lines: Int32Array;
  /** The nodes that the outputs show: all but the taps that no line uses. */
  shown: Int32Array;
  /** Each shown node's node_id. */
  nodeId: Int32Array;
  /** Each node's component, numbered from 1 in order of falling demand; 0 for a source or tap that feeds no one. */
  component: Int32Array;
  count: number;
  /** The demand nodes in them. */
  members: number;
  /** Lines beyond those that a forest would have. */
  loops: number;
}

export function findNetworks({ nodes, graph, served }: Problem, { lineCapacity }: Solution): Networks {
  const lines = indicesWhere(graph.edgeCount, (edge) => lineCapacity[edge] > 0);
  const pieces = new UnionFind(nodes.count);
  for (const edge of lines) pieces.join(graph.from[edge], graph.to[edge]);
  const loops = lines.length - nodes.count + pieces.pieces;

  const firstTap = nodes.demandCount + nodes.sourceCount;
  const shown = indicesWhere(nodes.count, (node) => node < firstTap || pieces.find(node) !== node);
  const nodeId = new Int32Array(nodes.count);
  for (let place = 0; place < shown.length; place++) nodeId[shown[place]] = place + 1;
  // All that hangs on the existing grid is one network.
  const onGrid = [...shown.subarray(firstTap), ...indicesWhere(served?.length ?? 0, (node) => served?.[node] === 1)];
  for (const node of onGrid) pieces.join(node, onGrid[0]);

  const demand = new Float64Array(nodes.count);
  for (let node = 0; node < nodes.count; node++) demand[pieces.find(node)] += nodes.demand[node];
  const ranked = descending(
    demand,
    // In the paper any lone node is a component. Among real places, one where nobody needs power is no network.
    indicesWhere(
      nodes.demandCount,
      (node) =>
        pieces.find(node) === node &&
        (!served || demand[node] > 0 || (onGrid.length > 0 && node === pieces.find(onGrid[0]))),
    ),
  );
  const component = new Int32Array(nodes.count);
  for (let rank = 0; rank < ranked.length; rank++) component[ranked[rank]] = rank + 1;
  for (let node = 0; node < nodes.count; node++) component[node] = component[pieces.find(node)];
  return {
    lines,
    shown,
    nodeId,
    component,
    count: ranked.length,
    members: component.subarray(0, nodes.demandCount).filter((network) => network > 0).length,
    loops,
  };
}
