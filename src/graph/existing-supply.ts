import { gather, indices, indicesWhere, joined, NumberList } from "../base/arrays.ts";
import { fromSpace, roundDegrees, rulerFor, toSpace } from "../geo/ground.ts";
import { ChordIndex, distinctSegments, toChords } from "../geo/segment-index.ts";
import type { Grid, Sites } from "../read/data.ts";
import { concatPairs, distinctPairs, measure, toGraph } from "./edges.ts";
import { indexNodes } from "./nearest.ts";
import type { CandidateNetwork, Nodes } from "./network.ts";
import { projectLike } from "./nodes.ts";

/** Places that supply and have no demand. Their costs are set with the rest of the problem. */
type Supplies = Pick<Nodes, "x" | "y" | "east" | "north" | "capacity"> & { names: readonly string[] };

/** Nearer than this to a line, in km, a node is on it. The index knows lines to about 2 m. */
const ON_THE_LINE = 0.0025;

/** `links` pairs demand nodes with the supplies, which are numbered after all present nodes. */
function withSupplies(
  { nodes, graph }: CandidateNetwork,
  supplies: Supplies,
  links: { from: Int32Array; to: Int32Array },
  lengthKm?: Float64Array,
): CandidateNetwork {
  const both = (field: "x" | "y" | "east" | "north" | "capacity"): Float64Array =>
    joined(nodes[field], supplies[field]);
  const all: Nodes = {
    ...nodes,
    count: nodes.count + supplies.x.length,
    x: both("x"),
    y: both("y"),
    east: both("east"),
    north: both("north"),
    cost: joined(nodes.cost, new Float64Array(supplies.x.length)),
    capacity: both("capacity"),
    demand: joined(nodes.demand, new Float64Array(supplies.x.length)),
    names: (nodes.names ?? Array<string>(nodes.count).fill("")).concat(supplies.names),
  };
  return {
    nodes: all,
    graph: toGraph(
      all.count,
      concatPairs(graph, links),
      joined(graph.lengthKm, lengthKm ?? measure(links, rulerFor(all))),
    ),
  };
}

/** Each source may feed its k nearest nodes, and any node to which it is as near as that node's own neighbours. */
export async function withSources(network: CandidateNetwork, sites: Sites, k: number): Promise<CandidateNetwork> {
  const { nodes, graph } = network;
  const sources: Supplies = {
    x: sites.x,
    y: sites.y,
    ...(await projectLike(nodes, sites)),
    capacity: sites.capacity ?? new Float64Array(sites.x.length).fill(Infinity),
    names: sites.names ?? Array<string>(sites.x.length).fill(""),
  };
  const [from, to] = [new NumberList(), new NumberList()];
  const link = (node: number, source: number): void => {
    from.push(node);
    to.push(nodes.count + source);
  };
  const nodeIndex = indexNodes(nodes);
  const sourceIndex = indexNodes({ ...sources, count: sources.x.length });
  for (let source = 0; source < sources.x.length; source++) {
    for (const node of nodeIndex.neighbors(sources.east[source], sources.north[source], k)) link(node, source);
  }
  for (let node = 0; node < nodes.count; node++) {
    let reach = 0;
    for (const other of graph.arcNode.subarray(graph.firstArc[node], graph.firstArc[node + 1])) {
      reach = Math.max(reach, Math.hypot(nodes.east[other] - nodes.east[node], nodes.north[other] - nodes.north[node]));
    }
    for (const source of sourceIndex.neighbors(nodes.east[node], nodes.north[node], k, reach)) link(node, source);
  }
  const extended = withSupplies(
    network,
    sources,
    distinctPairs(nodes.count + sources.x.length, { from: from.toIntegers(), to: to.toIntegers() }),
  );
  extended.nodes.sourceCount = sources.x.length;
  return extended;
}

/** The nearest point of the grid to each demand node, between vertices too. */
export function nearestOnGrid(nodes: Nodes, grid: Grid): Pick<Nodes, "x" | "y"> & { km: Float64Array } {
  const { plane, demandCount } = nodes;
  const index = new ChordIndex(toChords(distinctSegments(grid)));
  const [x, y, km] = [nodes.x.slice(0, demandCount), nodes.y.slice(0, demandCount), new Float64Array(demandCount)];
  const space = toSpace({ plane, x, y });
  for (let node = 0; node < demandCount; node++) {
    const { point, distanceKm } = index.nearest(space, 3 * node);
    if (distanceKm < (plane ? 1e-12 : ON_THE_LINE)) continue;
    [x[node], y[node]] = plane ? point : fromSpace(point[0], point[1], point[2]).map(roundDegrees);
    km[node] = distanceKm;
  }
  return { x, y, km };
}

/** No neighbour is ever looked for from a tap, so it needs no projected position. */
function tapsAt(x: Float64Array, y: Float64Array, name: string): Supplies {
  const filled = (value: number): Float64Array => new Float64Array(x.length).fill(value);
  return {
    x,
    y,
    east: filled(0),
    north: filled(0),
    capacity: filled(Infinity),
    names: Array<string>(x.length).fill(name),
  };
}

/** Gives each demand node a tap at the nearest point of the grid, and a candidate line to it. */
export function withTaps(network: CandidateNetwork, grid: Grid): CandidateNetwork {
  const { x, y, km } = nearestOnGrid(network.nodes, grid);
  const from = indices(x.length);
  const tapped = withSupplies(network, tapsAt(x, y, "Tap on the existing grid"), {
    from,
    to: from.map((node) => network.nodes.count + node),
  });
  if (tapped.nodes.traits) tapped.nodes.traits = { ...tapped.nodes.traits, gridKm: km };
  return tapped;
}

/** Where only the distance to the grid is known, a tap is drawn on its place, and its line has that length all the same. */
export function withTapsAtDistance(network: CandidateNetwork, km: Float64Array): CandidateNetwork {
  const { x, y, count } = network.nodes;
  const from = indicesWhere(km.length, (node) => !Number.isNaN(km[node]));
  const taps = tapsAt(gather(x, from), gather(y, from), "Tap on the existing grid, in an unknown direction");
  return withSupplies(network, taps, { from, to: from.map((_, tap) => count + tap) }, gather(km, from));
}
