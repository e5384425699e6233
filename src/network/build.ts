// From candidate routes to a network. Each node is a bus, and each edge a medium-voltage line of the same number.
// A tap on high voltage gets a transformer, and its medium-voltage lines leave from the busbar beneath that:
//
//     tap ──transformer──→ busbar ─────────────medium voltage────────────── place
//      ├─────────────────────────────high voltage──→ busbar ──transformer──→─┘
//      └───step-up───────→ busbar ───high voltage──→─┘  └──high voltage── busbar of another site

import { gather, indices, indicesWhere, NumberList } from "../base/arrays.ts";
import { concatPairs, toGraph } from "../graph/edges.ts";
import type { CandidateGraph, Course, Graph, Nodes } from "../graph/graph.ts";
import { NODE, trueKmOf, withNodes } from "../graph/graph.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../read/data.ts";
import type { Corridors } from "../routes/corridors.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { Branches, Network } from "./network.ts";
import { BRANCH, branchesAt, isHighVoltageTap, otherEnd } from "./network.ts";
import { StandardTypes } from "./standard-types.ts";

const NO_COURSE: Course = { paidKm: 0, trueKm: 0, isKnown: false, isOnRoad: false, bends: null };

/** The busbars and branches beyond the nodes and edges. */
class Additions {
  readonly site: number[] = [];
  readonly kv: number[] = [];
  readonly from = new NumberList();
  readonly to = new NumberList();
  readonly kind = new NumberList();
  /** The edge that each branch follows, or -1. */
  readonly edge = new NumberList();
  /** Of the branches that follow a corridor, by their place among the additions. */
  readonly courses = new Map<number, Course>();
  private readonly highBusbars = new Map<number, number>();
  private readonly firstBus: number;

  constructor(nodes: Nodes) {
    this.firstBus = nodes.count;
  }

  addBusbar(site: number, kv: number): number {
    this.kv.push(kv);
    return this.firstBus + this.site.push(site) - 1;
  }

  addBranch(from: number, to: number, kind: number, edge: number = -1): void {
    this.from.push(from);
    this.to.push(to);
    this.kind.push(kind);
    this.edge.push(edge);
  }

  /** A node has one high-voltage busbar, which feeds it or, through a step-up transformer, is fed by it. */
  highBusbarAt(node: number, kind: number): number {
    const known = this.highBusbars.get(node);
    if (known !== undefined) return known;
    const busbar = this.addBusbar(node, Number.NaN);
    this.highBusbars.set(node, busbar);
    if (kind === BRANCH.stepUp) this.addBranch(node, busbar, kind);
    else this.addBranch(busbar, node, kind);
    return busbar;
  }

  /** Between two buses, the first of which stands at this end of the edge. */
  addLineAlong(graph: Graph, edge: number, end: number, buses: [number, number]): void {
    const [from, to] = graph.from[edge] === end ? buses : buses.toReversed();
    this.addBranch(from, to, BRANCH.highVoltageLine, edge);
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
function addSpurs(graph: Graph, mayBeFed: (node: number) => boolean, tap: number, added: Additions): void {
  for (const edge of branchesAt(graph, tap)) {
    const far = otherEnd(graph, edge, tap);
    if (mayBeFed(far)) added.addLineAlong(graph, edge, tap, [tap, added.highBusbarAt(far, BRANCH.transformer)]);
  }
}

/** `nodes` has the taps' voltages as they were read. A trunk never starts from known medium voltage. */
function addBackbone(
  { nodes, graph }: CandidateGraph,
  corridors: Corridors,
  types: StandardTypes,
  added: Additions,
): void {
  const busbarAt = (node: number): number =>
    added.highBusbarAt(node, nodes.kind[node] === NODE.demand ? BRANCH.transformer : BRANCH.stepUp);
  const mayStepUp = (tap: number): boolean =>
    Number.isNaN(nodes.kv[tap]) || (isHighVoltageTap(nodes, tap) && types.levelsFrom(nodes.kv[tap], true).length > 0);
  for (const site of corridors.sites) {
    for (const edge of branchesAt(graph, site)) {
      const tap = otherEnd(graph, edge, site);
      if (nodes.kind[tap] === NODE.tap && mayStepUp(tap))
        added.addLineAlong(graph, edge, tap, [busbarAt(tap), busbarAt(site)]);
    }
  }
  for (const { from, to, course } of corridors.links) {
    const ends = [busbarAt(from), busbarAt(to)];
    added.courses.set(added.kind.length, course);
    added.addBranch(ends[0], ends[1], BRANCH.highVoltageLine);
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

/** The lengths and routes of the branches. `edgeOf` gives the edge that each follows, or -1. */
function coursesOf(graph: Graph, edgeOf: Int32Array, { courses }: Additions): Pick<Graph, "lengthKm" | "routes"> {
  const ownOf = (branch: number): Course => courses.get(branch - graph.edgeCount) ?? NO_COURSE;
  const along = (values: ArrayLike<number>, field: Exclude<keyof Course, "bends">): Float64Array =>
    Float64Array.from(edgeOf, (edge, branch) => (edge < 0 ? Number(ownOf(branch)[field]) : values[edge]));
  const { routes } = graph;
  return {
    lengthKm: along(graph.lengthKm, "paidKm"),
    routes: routes && {
      trueKm: along(routes.trueKm, "trueKm"),
      onRoad: routes.onRoad && new Uint8Array(along(routes.onRoad, "isOnRoad")),
      isKnown: new Uint8Array(along(routes.isKnown, "isKnown")),
      bends: Array.from(edgeOf, (edge, branch) => (edge < 0 ? ownOf(branch).bends : routes.bends[edge])),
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

/** Whether the scenario lets the plan build high-voltage lines. */
export function offersHighVoltage({ electrical }: Prices): boolean {
  return (
    electrical.limits === "enforce" && (electrical.highVoltageCostPerKm > 0 || electrical.highVoltageTypes.length > 0)
  );
}

/** `mayBeFedAnew` marks served places. `edgeOf` is null where nothing had to be added, so that branches and edges are the same. */
export function networkOf(
  candidates: CandidateGraph,
  corridors: Corridors | null,
  isOnGrid: Uint8Array,
  mayBeFedAnew: (place: number) => boolean,
  scenario: Prices,
): Network & { edgeOf: Int32Array | null } {
  const { graph } = candidates;
  const { electrical, lines } = scenario;
  const nodes = { ...candidates.nodes, kv: voltagesOf(candidates.nodes, isOnGrid, scenario) };
  const existingAmong = ({ kind }: Nodes): Uint8Array =>
    kind.map((own, bus) => Number(own === NODE.tap || own === NODE.source || isOnGrid[bus] === 1));
  const taps = indicesWhere(nodes.count, (node) => isHighVoltageTap(nodes, node));
  const types = new StandardTypes(scenario, Array.from(gather(nodes.kv, taps)));
  const isExisting = existingAmong(nodes);
  if (taps.length === 0 && corridors === null) {
    const branches = branchesOn(graph, new Uint8Array(graph.edgeCount).fill(BRANCH.mediumVoltageLine), lines);
    return { buses: { ...nodes, isExisting }, branches, types, edgeOf: null };
  }

  const added = new Additions(nodes);
  const mediumBusOf = indices(nodes.count);
  for (const tap of taps) {
    mediumBusOf[tap] = added.addBusbar(tap, electrical.voltageKv);
    added.addBranch(tap, mediumBusOf[tap], BRANCH.transformer);
  }
  for (const tap of offersHighVoltage(scenario) ? taps : [])
    if (types.levelsFrom(nodes.kv[tap], false)[0].lines.count > 0)
      addSpurs(graph, (node) => !isExisting[node] || mayBeFedAnew(node), tap, added);
  if (corridors) addBackbone(candidates, corridors, types, added);
  const buses = withBusbars(nodes, added);
  const ends = concatPairs(
    { from: graph.from.map((node) => mediumBusOf[node]), to: graph.to.map((node) => mediumBusOf[node]) },
    { from: added.from.toIntegers(), to: added.to.toIntegers() },
  );
  const edgeOf = indices(ends.from.length);
  edgeOf.set(added.edge.toIntegers(), graph.edgeCount);
  const kind = new Uint8Array(edgeOf.length).fill(BRANCH.mediumVoltageLine);
  kind.set(added.kind.toIntegers(), graph.edgeCount);
  const { lengthKm, routes } = coursesOf(graph, edgeOf, added);
  return {
    buses: { ...buses, isExisting: existingAmong(buses) },
    branches: branchesOn({ ...toGraph(buses.count, ends, lengthKm), routes }, kind, lines),
    types,
    edgeOf,
  };
}
