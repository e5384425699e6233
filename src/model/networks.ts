import { countWhere, descending, indicesWhere } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import { courseOf, type Graph, NODE, nodesOfKind, siteOf } from "../graph/graph.ts";
import type { Problem, Solution } from "./problem.ts";
import { isLine } from "./problem.ts";

export interface Networks {
  /** The edges that are built, transformers aside. */
  lines: Int32Array;
  /** The lines of the outputs, each as its places in `lines` along the flow. Null where each edge is one. */
  runs: number[][] | null;
  /** The nodes that the outputs show: all but busbars, the taps that no line uses, and the junctions where none branches. */
  shown: Int32Array;
  /** Each shown node's node_id. A busbar has that of its site. */
  nodeId: Int32Array;
  /** Each node's component, numbered from 1 in order of falling demand; 0 for a source or tap that feeds no one. */
  component: Int32Array;
  count: number;
  /** The demand nodes in them. */
  members: number;
  /** Lines beyond those that a forest would have. */
  loops: number;
}

function upstreamOf(graph: Graph, { flow }: Solution, edge: number): number {
  return (flow[edge] < 0 ? graph.to : graph.from)[edge];
}

/** Joins built edges through the junctions that merely pass them on. */
function runsOf(
  { graph }: Problem,
  solution: Solution,
  lines: Int32Array,
  isPassed: (node: number) => boolean,
): number[][] {
  const placeOf = new Map(Array.from(lines, (edge, place) => [edge, place]));
  const isTaken = new Uint8Array(lines.length);
  const runs: number[][] = [];
  for (const [place, edge] of lines.entries()) {
    const start = upstreamOf(graph, solution, edge);
    if (isTaken[place] || isPassed(start)) continue;
    const run = [place];
    for (
      let last = edge, node = graph.from[edge] + graph.to[edge] - start;
      isPassed(node);
      node = graph.from[last] + graph.to[last] - node
    ) {
      const before = last;
      last =
        graph.arcEdge
          .subarray(graph.firstArc[node], graph.firstArc[node + 1])
          .find((other) => other !== before && placeOf.has(other)) ?? before;
      run.push(placeOf.get(last) ?? place);
    }
    for (const taken of run) isTaken[taken] = 1;
    runs.push(run);
  }
  return runs;
}

export function lineCount({ runs, lines }: Networks): number {
  return (runs ?? lines).length;
}

/** The line_id of the line that a built edge is a part of. */
export function lineIdOf({ runs, lines }: Networks, edge: number): number {
  const place = lines.indexOf(edge);
  return 1 + (runs?.findIndex((run) => run.includes(place)) ?? place);
}

/** A line of the outputs: its edges, the nodes at its ends, and x, y, x, y, … along it. */
export function lineAt(
  problem: Problem,
  solution: Solution,
  { runs, lines }: Networks,
  line: number,
): { edges: number[]; from: number; to: number; course(): number[] } {
  const { graph } = problem;
  const edges = (runs?.[line] ?? [line]).map((place) => lines[place]);
  const stops = [upstreamOf(graph, solution, edges[0])];
  for (const edge of edges) stops.push(graph.from[edge] + graph.to[edge] - stops[stops.length - 1]);
  return {
    edges,
    from: stops[0],
    to: stops[edges.length],
    course: () => edges.flatMap((edge, at) => courseOf(problem, edge, stops[at]).slice(at === 0 ? 0 : 2)),
  };
}

export function findNetworks(problem: Problem, solution: Solution): Networks {
  const { nodes, graph, isOnGrid } = problem;
  const { kind } = nodes;
  const built = indicesWhere(graph.edgeCount, (edge) => solution.lineCapacity[edge] > 0);
  const lines = nodes.site ? built.filter((edge) => isLine(problem, edge)) : built;
  const components = new UnionFind(nodes.count);
  for (const edge of built) components.join(graph.from[edge], graph.to[edge]);
  const loops = built.length - nodes.count + components.setCount;

  const degree = new Int32Array(nodes.count);
  const hasTransformer = new Uint8Array(nodes.count);
  for (const edge of nodes.count > nodes.demandCount ? built : []) {
    degree[siteOf(nodes, graph.from[edge])]++;
    degree[siteOf(nodes, graph.to[edge])]++;
    if (!isLine(problem, edge)) hasTransformer[siteOf(nodes, graph.from[edge])] = 1;
  }
  const isPassed = (node: number): boolean =>
    kind[node] === NODE.junction && degree[node] === 2 && !hasTransformer[node];
  const shown = indicesWhere(
    nodes.count,
    (node) => kind[node] === NODE.demand || kind[node] === NODE.source || (degree[node] > 0 && !isPassed(node)),
  );
  const nodeId = new Int32Array(nodes.count);
  for (let place = 0; place < shown.length; place++) nodeId[shown[place]] = place + 1;
  for (const busbar of nodesOfKind(nodes, NODE.busbar)) nodeId[busbar] = nodeId[siteOf(nodes, busbar)];
  // All that hangs on the existing grid is one network.
  const onGrid = [
    ...shown.filter((node) => kind[node] === NODE.tap),
    ...indicesWhere(isOnGrid?.length ?? 0, (node) => isOnGrid?.[node] === 1),
  ];
  for (const node of onGrid) components.join(node, onGrid[0]);

  const demand = new Float64Array(nodes.count);
  for (let node = 0; node < nodes.count; node++) demand[components.find(node)] += nodes.demand[node];
  const ranked = descending(
    demand,
    // In the paper any lone node is a component. Among real places, one where nobody needs power is no network.
    indicesWhere(
      nodes.demandCount,
      (node) =>
        components.find(node) === node &&
        (!isOnGrid || demand[node] > 0 || (onGrid.length > 0 && node === components.find(onGrid[0]))),
    ),
  );
  const component = new Int32Array(nodes.count);
  for (let rank = 0; rank < ranked.length; rank++) component[ranked[rank]] = rank + 1;
  for (let node = 0; node < nodes.count; node++) component[node] = component[components.find(node)];
  return {
    lines,
    runs: kind.includes(NODE.junction) ? runsOf(problem, solution, lines, isPassed) : null,
    shown,
    nodeId,
    component,
    count: ranked.length,
    members: countWhere(nodes.demandCount, (node) => component[node] > 0),
    loops,
  };
}
