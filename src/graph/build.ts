import type Flatbush from "flatbush";
import { LIMITS } from "../base/limits.ts";
import { UnionFind } from "../base/union-find.ts";
import { type Ruler, rulerFor } from "../geo/ground.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import type { Settings } from "../settings/definitions.ts";
import { delaunayPairs } from "./delaunay.ts";
import { distinctPairs, measure, type Pairs, toGraph } from "./edges.ts";
import type { CandidateGraph, Graph, Nodes } from "./graph.ts";
import { placesWithEdges } from "./graph.ts";
import type { Layout } from "./nearest.ts";
import { indexNodes, layoutOf, nearestPairs, nearestPairsOnThreads } from "./nearest.ts";
import { linksToMainland, spanningLinks } from "./spanning.ts";

type GraphSettings = Pick<Settings, "graph" | "k">;

function refuseIfTooMany(edges: number, cause: Phrase, remedy: Phrase): void {
  if (edges <= LIMITS.candidateEdges) return;
  throw new InputError(
    message("graph.tooManyEdges", { cause, edges, limit: LIMITS.candidateEdges, remedy }),
    "too-large",
  );
}

function allPairs(count: number): Pairs {
  const total = (count * (count - 1)) / 2;
  refuseIfTooMany(total, message("graph.completeOn", { count }), message("graph.useSparser"));
  const from = new Int32Array(total);
  const to = new Int32Array(total);
  for (let a = 0, edge = 0; a < count; a++) {
    for (let b = a + 1; b < count; b++, edge++) {
      from[edge] = a;
      to[edge] = b;
    }
  }
  return { from, to };
}

function refuseTooManyNeighbours({ count }: Layout, k: number): void {
  refuseIfTooMany(
    count * Math.min(k, count - 1),
    message("graph.neighboursOn", { k, count }),
    message("graph.useFewerNeighbours"),
  );
}

function candidatePairs(nodes: Layout, { graph, k }: GraphSettings, ruler: Ruler): Pairs[] {
  if (graph === "delaunay") return [delaunayPairs(nodes)];
  if (graph === "complete") return [allPairs(nodes.count)];
  refuseTooManyNeighbours(nodes, k);
  const index = indexNodes(nodes);
  const nearest = nearestPairs(nodes, k, index);
  return graph === "knn" ? [nearest] : bridged(nodes, nearest, index, ruler);
}

function bridged(nodes: Layout, nearest: Pairs, index: Flatbush, ruler: Ruler): Pairs[] {
  const components = new UnionFind(nodes.count);
  for (let i = 0; i < nearest.from.length; i++) components.join(nearest.from[i], nearest.to[i]);
  return [nearest, linksToMainland(nodes, ruler, components, index) ?? spanningLinks(nodes, ruler, components)];
}

function pairsAmong(nodes: Nodes, members: Int32Array, settings: GraphSettings, ruler: Ruler): Pairs[] {
  if (members.length < 2) return [];
  const lists = candidatePairs(layoutOf(nodes, members), settings, (a, b) => ruler(members[a], members[b]));
  return lists.map(({ from, to }) => ({ from: from.map((at) => members[at]), to: to.map((at) => members[at]) }));
}

export function withoutEdges(nodes: Nodes): CandidateGraph {
  const none = { from: new Int32Array(), to: new Int32Array() };
  return { nodes, graph: toGraph(nodes.count, none, new Float64Array()) };
}

export function connectNodes(nodes: Nodes, settings: GraphSettings): Graph {
  const ruler = rulerFor(nodes);
  const lists = nodes.staysAlone
    ? pairsAmong(nodes, placesWithEdges(nodes), settings, ruler)
    : candidatePairs(nodes, settings, ruler);
  return graphOf(nodes, lists, ruler);
}

function graphOf({ count }: Layout, lists: Pairs[], ruler: Ruler): Graph {
  const pairs = distinctPairs(count, ...lists);
  return toGraph(count, pairs, measure(pairs, ruler));
}

/** The same graph, with the search for neighbours shared among threads. */
export async function connectNodesOnThreads(
  nodes: Nodes,
  settings: GraphSettings,
  threads: number | null,
): Promise<Graph> {
  const { graph, k } = settings;
  if (nodes.staysAlone || graph === "delaunay" || graph === "complete") return connectNodes(nodes, settings);
  refuseTooManyNeighbours(nodes, k);
  const searching = nearestPairsOnThreads(nodes, k, threads);
  const ruler = rulerFor(nodes);
  const { nearest, index } = await searching;
  return graphOf(nodes, graph === "knn" ? [nearest] : bridged(nodes, nearest, index, ruler), ruler);
}
