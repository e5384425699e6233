// The planner's edits, put into the land and the candidate network.

import Flatbush from "flatbush";
import { indicesWhere } from "../base/arrays.ts";
import { quoted } from "../base/text.ts";
import { withOnlyEdges } from "../graph/edges.ts";
import type { CandidateGraph, Graph, Nodes } from "../graph/graph.ts";
import { courseOf } from "../graph/graph.ts";
import { Diagnostics } from "../messages/diagnostics.ts";
import type { Phrase } from "../messages/message.ts";
import { listed, message } from "../messages/message.ts";
import type { Land, Reading } from "../read/data.ts";
import { FORCED } from "../read/data.ts";
import type { Edit, HeldSupply } from "../read/edits.ts";
import { EDITS_FILE } from "../read/edits.ts";
import type { Point } from "./local-projection.ts";
import { between, distance, LocalProjection } from "./local-projection.ts";
import type { Segment } from "./segments.ts";
import { SegmentSet } from "./segments.ts";

const FORCED_BY: Record<HeldSupply, number> = {
  grid: FORCED.grid,
  "mini-grid": FORCED.miniGrid,
  "stand-alone": FORCED.standAlone,
  none: FORCED.leftOut,
};
/** In the projection's snaps of 25 m: a hold finds its place within 1 km, and a line lies on a forbidden one within 2.5 m. */
const [HOLD_REACH, LINE_REACH] = [40, 0.1];

export function withAvoidedEdits(land: Land, edits: readonly Edit[], demand: Reading): Land {
  const drawn = edits.flatMap((each) => (each.edit === "avoid" ? [each.positions] : []));
  if (drawn.length === 0) return land;
  const reading = land.avoid?.reading ?? { ...demand, file: EDITS_FILE };
  return { ...land, avoid: { polygons: [...(land.avoid?.polygons ?? []), ...drawn], reading } };
}

function warnOfIdle(idle: readonly Edit[], predicament: Phrase, diagnostics: Diagnostics): void {
  const names = idle.map(({ name, positions }) => (name ? quoted(name) : positions.flat(2).slice(0, 2).join(" ")));
  if (idle.length > 0)
    diagnostics.warn(message("edits.idle", { edits: idle.length, predicament, names: listed(names, 3) }), "idle-edit");
}

/** Of two holds on one place, the later counts. */
function withHolds(nodes: Nodes, edits: readonly Edit[], projection: LocalProjection, diagnostics: Diagnostics): Nodes {
  const holds = edits.filter((each) => each.edit === "hold");
  if (holds.length === 0) return nodes;
  const index = new Flatbush(nodes.demandCount);
  for (let node = 0; node < nodes.demandCount; node++) index.add(...projection.at(nodes.x[node], nodes.y[node]));
  index.finish();
  const force = nodes.attributes?.force?.slice() ?? new Float64Array(nodes.demandCount).fill(FORCED.free);
  const idle: Edit[] = [];
  for (const hold of holds) {
    const [node] = index.neighbors(
      ...projection.at(hold.positions[0], hold.positions[1]),
      1,
      HOLD_REACH * projection.snap,
    );
    if (node === undefined) idle.push(hold);
    else force[node] = FORCED_BY[hold.supply];
  }
  warnOfIdle(idle, message("edits.noPlaceThere"), diagnostics);
  return { ...nodes, attributes: { ...nodes.attributes, force } };
}

/** One of FORCED for each place, from the demand file's column and the edits. Undefined if none is held. */
export function heldPlaces(nodes: Nodes, edits: readonly Edit[]): Float64Array | undefined {
  const held = edits.length > 0 ? withHolds(nodes, edits, new LocalProjection(nodes), new Diagnostics()) : nodes;
  return held.attributes?.force;
}

export class ForbiddenLines {
  readonly lines: Edit[];
  private readonly lineOfPiece: Edit[] = [];
  private readonly pieces: SegmentSet | null;
  private readonly reach: number;

  constructor(edits: readonly Edit[], projection: LocalProjection) {
    const forbidden = edits.filter((each) => each.edit === "forbid");
    const pieces = forbidden.flatMap((line) => {
      const points = line.positions.map(([x, y]) => projection.at(x, y));
      this.lineOfPiece.push(...points.slice(1).map(() => line));
      return points.slice(1).map((point, at): Segment => [points[at], point]);
    });
    this.lines = forbidden;
    this.pieces = pieces.length > 0 ? new SegmentSet(pieces) : null;
    this.reach = LINE_REACH * projection.snap;
  }

  at(point: Point): Edit | undefined {
    return this.lineOfPiece[this.pieces?.nearest(point, this.reach)?.segment ?? -1];
  }

  /** The line along which a whole path runs, if there is one. */
  under(path: readonly Point[]): Edit | undefined {
    // A stub at the end of a forbidden line, such as the tap of a place on the grid, does not run along it.
    if (!this.at(path[0]) || path.every((point) => distance(point, path[0]) <= this.reach)) return undefined;
    const lines = path.slice(1).flatMap((point, at) => [this.at(between(path[at], point, 0.5)), this.at(point)]);
    return lines.includes(undefined) ? undefined : lines[0];
  }
}

/** With `hasCorridors`, a line from one place to another may forbid a corridor, though no edge runs along it. */
function withoutForbidden(
  network: CandidateGraph,
  edits: readonly Edit[],
  projection: LocalProjection,
  hasCorridors: boolean,
  diagnostics: Diagnostics,
): Graph {
  const { nodes, graph } = network;
  const forbidden = new ForbiddenLines(edits, projection);
  if (forbidden.lines.length === 0) return graph;
  const lineAt = Array.from(nodes.x, (x, node) => forbidden.at(projection.at(x, nodes.y[node])));
  const placesOn = (line: Edit): number => lineAt.filter((under) => under === line).length;
  const idle = new Set(forbidden.lines.filter((line) => !hasCorridors || placesOn(line) < 2));
  const kept = indicesWhere(graph.edgeCount, (edge) => {
    if (!lineAt[graph.from[edge]]) return true;
    const course = courseOf(network, edge, graph.from[edge]);
    const line = forbidden.under(
      Array.from({ length: course.length / 2 }, (_, at) => projection.at(course[2 * at], course[2 * at + 1])),
    );
    if (line) idle.delete(line);
    return !line;
  });
  warnOfIdle([...idle], message("edits.noLineThere"), diagnostics);
  return withOnlyEdges(graph, kept);
}

export function withEdits(
  network: CandidateGraph,
  edits: readonly Edit[],
  hasCorridors: boolean,
  diagnostics: Diagnostics,
): CandidateGraph {
  const projection = new LocalProjection(network.nodes);
  return {
    nodes: withHolds(network.nodes, edits, projection, diagnostics),
    graph: withoutForbidden(network, edits, projection, hasCorridors, diagnostics),
  };
}
