import { joined, NumberList } from "../base/arrays.ts";
import { rulerFor } from "../geo/ground.ts";
import type { Sites } from "../read/data.ts";
import { concatPairs, distinctPairs, measure, toGraph } from "./edges.ts";
import type { AddedNodes, CandidateGraph } from "./graph.ts";
import { NODE, placesWithEdges, withNodes } from "./graph.ts";
import { indexNodes, layoutOf } from "./nearest.ts";
import { projectLike } from "./nodes.ts";

/** `links` pairs demand nodes with the supplies, which are numbered after all present nodes. */
export function withSupplies(
  { nodes, graph }: CandidateGraph,
  supplies: AddedNodes,
  links: { from: Int32Array; to: Int32Array },
  lengthKm?: Float64Array,
): CandidateGraph {
  const all = withNodes(nodes, supplies);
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
export async function withSources(network: CandidateGraph, sites: Sites, k: number): Promise<CandidateGraph> {
  const { nodes, graph } = network;
  const sources = {
    kind: new Uint8Array(sites.x.length).fill(NODE.source),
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
  const places = placesWithEdges(nodes);
  const placeIndex = places.length > 0 ? indexNodes(layoutOf(nodes, places)) : null;
  const sourceIndex = indexNodes({ ...sources, count: sources.x.length });
  for (let source = 0; source < sources.x.length; source++) {
    for (const at of placeIndex?.neighbors(sources.east[source], sources.north[source], k) ?? [])
      link(places[at], source);
  }
  for (const node of places) {
    let reach = 0;
    for (const other of graph.arcNode.subarray(graph.firstArc[node], graph.firstArc[node + 1])) {
      reach = Math.max(reach, Math.hypot(nodes.east[other] - nodes.east[node], nodes.north[other] - nodes.north[node]));
    }
    for (const source of sourceIndex.neighbors(nodes.east[node], nodes.north[node], k, reach)) link(node, source);
  }
  return withSupplies(
    network,
    sources,
    distinctPairs(nodes.count + sources.x.length, { from: from.toIntegers(), to: to.toIntegers() }),
  );
}
