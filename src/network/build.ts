// From candidate routes to a network. Each node is a bus, and each edge a medium-voltage line of the same number.
// A tap on high voltage gets a transformer, and its lines leave from the busbar beneath that:
//
//     tap ──transformer──→ busbar ──medium voltage── place
//      └───high voltage──→ busbar ───transformer──→─┘

import { gather, indices, indicesWhere, NumberList } from "../base/arrays.ts";
import type { Pairs } from "../graph/edges.ts";
import { concatPairs, toGraph } from "../graph/edges.ts";
import type { CandidateGraph, Graph, Nodes } from "../graph/graph.ts";
import { NODE, trueKmOf, withNodes } from "../graph/graph.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../graph/taps.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { Branches, Network } from "./network.ts";
import { BRANCH, branchesAt, isHighVoltageTap, otherEnd } from "./network.ts";
import { standardTypesOf } from "./standard-types.ts";

/** The busbars and branches beyond the nodes and edges. */
class Additions {
  readonly site: number[] = [];
  readonly kv: number[] = [];
  readonly from = new NumberList();
  readonly to = new NumberList();
  readonly kind = new NumberList();
  /** The edge that each branch follows, or -1. */
  readonly route = new NumberList();
  private readonly firstBus: number;

  constructor(nodes: Nodes) {
    this.firstBus = nodes.count;
  }

  addBusbar(site: number, kv: number): number {
    this.kv.push(kv);
    return this.firstBus + this.site.push(site) - 1;
  }

  addBranch(from: number, to: number, kind: number, route: number = -1): void {
    this.from.push(from);
    this.to.push(to);
    this.kind.push(kind);
    this.route.push(route);
  }
}

/** A new line has the voltage of the line that it leaves, where that is known and is medium voltage. */
function voltagesOf(nodes: Nodes, isOnGrid: Uint8Array, { electrical }: Prices): Float64Array {
  return nodes.kv.map((own, node) => {
    const kv = isOnGrid[node] ? (nodes.nearGrid?.kv[node] ?? Number.NaN) : own;
    return kv < HIGH_VOLTAGE_FROM_KV || isHighVoltageTap(nodes, node) ? kv : electrical.voltageKv;
  });
}

/** Along each edge out of a high-voltage tap, a line may stay at that voltage, to a substation at its far end. */
function addHighVoltageLines(
  { nodes, graph }: CandidateGraph,
  isExisting: Uint8Array,
  taps: Int32Array,
  added: Additions,
): void {
  const busbars = new Map<string, number>();
  for (const tap of taps) {
    for (const edge of branchesAt(graph, tap)) {
      const far = otherEnd(graph, edge, tap);
      if (isExisting[far]) continue;
      const key = `${far} ${nodes.kv[tap]}`;
      const busbar = busbars.get(key) ?? added.addBusbar(far, nodes.kv[tap]);
      if (!busbars.has(key)) added.addBranch(busbar, far, BRANCH.transformer);
      busbars.set(key, busbar);
      const [from, to] = graph.from[edge] === tap ? [tap, busbar] : [busbar, tap];
      added.addBranch(from, to, BRANCH.highVoltageLine, edge);
    }
  }
}

function withBusbars(nodes: Nodes, { site, kv }: Additions): Nodes {
  const sites = Int32Array.from(site);
  const buses = withNodes(nodes, {
    kind: new Uint8Array(sites.length).fill(NODE.busbar),
    kv: Float64Array.from(kv),
    x: gather(nodes.x, sites),
    y: gather(nodes.y, sites),
    capacity: new Float64Array(sites.length),
    names: site.map((node) => nodes.names?.[node] ?? ""),
  });
  return { ...buses, site: indices(buses.count).map((bus) => sites[bus - nodes.count] ?? bus) };
}

/** `edgeOf` gives the edge that each branch follows, and -1 for a transformer. */
function graphOfBranches(graph: Graph, busCount: number, ends: Pairs, edgeOf: Int32Array): Graph {
  const along = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(edgeOf, (edge) => (edge < 0 ? 0 : values[edge]));
  const { routes } = graph;
  return {
    ...toGraph(busCount, ends, along(graph.lengthKm)),
    routes: routes && {
      trueKm: along(routes.trueKm),
      onRoad: routes.onRoad && new Uint8Array(along(routes.onRoad)),
      isKnown: new Uint8Array(along(routes.isKnown)),
      bends: Array.from(edgeOf, (edge) => (edge < 0 ? null : routes.bends[edge])),
    },
  };
}

function branchesOn(graph: Graph, kind: Uint8Array, { detourFactor }: Prices["lines"]): Branches {
  const isKnown = graph.routes?.isKnown;
  return {
    ...graph,
    kind,
    isExisting: new Uint8Array(graph.edgeCount),
    type: new Int32Array(graph.edgeCount),
    // The prices allow for a detour, which a known route does not need.
    lengthKm: isKnown ? graph.lengthKm.map((km, edge) => (isKnown[edge] ? km / detourFactor : km)) : graph.lengthKm,
    wireKm: trueKmOf(graph).map((km, edge) => (isKnown?.[edge] ? km : km * detourFactor)),
  };
}

/** `edgeOf` is null where nothing had to be added, so that branches and edges are the same. */
export function networkOf(
  candidates: CandidateGraph,
  isOnGrid: Uint8Array,
  scenario: Prices,
): Network & { edgeOf: Int32Array | null } {
  const { graph } = candidates;
  const { electrical, lines } = scenario;
  const nodes = { ...candidates.nodes, kv: voltagesOf(candidates.nodes, isOnGrid, scenario) };
  const existingAmong = ({ kind }: Nodes): Uint8Array =>
    kind.map((own, bus) => Number(own === NODE.tap || own === NODE.source || isOnGrid[bus] === 1));
  const types = standardTypesOf(scenario);
  const taps = indicesWhere(nodes.count, (node) => isHighVoltageTap(nodes, node));
  if (taps.length === 0) {
    const branches = branchesOn(graph, new Uint8Array(graph.edgeCount).fill(BRANCH.mediumVoltageLine), lines);
    return { buses: { ...nodes, isExisting: existingAmong(nodes) }, branches, types, edgeOf: null };
  }

  const added = new Additions(nodes);
  const mediumBusOf = indices(nodes.count);
  for (const tap of taps) {
    mediumBusOf[tap] = added.addBusbar(tap, electrical.voltageKv);
    added.addBranch(tap, mediumBusOf[tap], BRANCH.transformer);
  }
  if (electrical.limits === "enforce" && electrical.highVoltageCostPerKm > 0)
    addHighVoltageLines({ nodes, graph }, existingAmong(nodes), taps, added);
  const buses = withBusbars(nodes, added);
  const ends = concatPairs(
    { from: graph.from.map((node) => mediumBusOf[node]), to: graph.to.map((node) => mediumBusOf[node]) },
    { from: added.from.toIntegers(), to: added.to.toIntegers() },
  );
  const edgeOf = indices(ends.from.length);
  edgeOf.set(added.route.toIntegers(), graph.edgeCount);
  const kind = new Uint8Array(edgeOf.length).fill(BRANCH.mediumVoltageLine);
  kind.set(added.kind.toIntegers(), graph.edgeCount);
  return {
    buses: { ...buses, isExisting: existingAmong(buses) },
    branches: branchesOn(graphOfBranches(graph, buses.count, ends, edgeOf), kind, lines),
    types,
    edgeOf,
  };
}
