// Where new lines may leave the existing grid.

import { gather, indices, indicesWhere, NumberList } from "../base/arrays.ts";
import type { Polylines } from "../geo/coordinates.ts";
import { fromSpace, roundDegrees, toSpace } from "../geo/ground.ts";
import { indexLines } from "../geo/segment-index.ts";
import type { Grid } from "../read/data.ts";
import { HIGH_VOLTAGE_FROM_KV, MEDIUM_VOLTAGE_FROM_KV } from "../read/data.ts";
import { withSupplies } from "./existing-supply.ts";
import type { CandidateGraph, Nodes } from "./graph.ts";
import { mayHaveEdges, NODE, placesWithEdges } from "./graph.ts";

/** Nearer than this to a line, in km, a node is on it. The index knows lines to about 2 m. */
const ON_THE_LINE = 0.0025;

/** A place this many times the median may be worth a high-voltage line of its own. */
const TOWN_FACTOR = 10;

/** For each demand node, the nearest point of some lines, between vertices too. Infinitely far if there are none. */
interface Nearest extends Pick<Nodes, "x" | "y"> {
  km: Float64Array;
  kv: Float64Array;
}

export function townsAmong({ demand, demandCount }: Nodes): (node: number) => boolean {
  const sorted = demand.slice(0, demandCount).sort();
  return (node) => demand[node] >= TOWN_FACTOR * sorted[demandCount >> 1] || demand[node] === sorted.at(-1);
}

function onlyLines(grid: Grid, lines: Int32Array): Polylines {
  if (lines.length === grid.names.length) return grid;
  const [vertices, starts] = [new NumberList(), new NumberList()];
  for (const line of lines) {
    starts.push(vertices.length);
    for (let vertex = grid.starts[line]; vertex < grid.starts[line + 1]; vertex++) vertices.push(vertex);
  }
  starts.push(vertices.length);
  const kept = vertices.toIntegers();
  return { plane: grid.plane, x: gather(grid.x, kept), y: gather(grid.y, kept), starts: starts.toIntegers() };
}

/** The lines from which a new one may start. */
export function supplyingLines(grid: Grid): Grid {
  const { kv, isIdle, names } = grid;
  const lines = indicesWhere(
    names.length,
    (line) => !isIdle?.[line] && !(Number(kv?.[line]) <= MEDIUM_VOLTAGE_FROM_KV),
  );
  if (lines.length === names.length) return grid;
  return {
    ...grid,
    ...onlyLines(grid, lines),
    names: Array.from(lines, (line) => names[line]),
    kv: kv && gather(kv, lines),
    isIdle: undefined,
  };
}

function nearestOn(nodes: Nodes, grid: Grid, isWanted: (kv: number) => boolean): Nearest {
  const { plane, demandCount } = nodes;
  const [x, y] = [nodes.x.slice(0, demandCount), nodes.y.slice(0, demandCount)];
  const nearest = { x, y, km: x.map(() => Infinity), kv: x.map(() => Number.NaN) };
  const kvOf = (line: number): number => grid.kv?.[line] ?? Number.NaN;
  const lines = indicesWhere(grid.names.length, (line) => !grid.isIdle?.[line] && isWanted(kvOf(line)));
  if (lines.length === 0) return nearest;
  const wanted = onlyLines(grid, lines);
  const { segments, chords, index } = indexLines(wanted);
  const kvAt = new Float64Array(wanted.x.length);
  for (let at = 0; at < lines.length; at++) kvAt.fill(kvOf(lines[at]), wanted.starts[at], wanted.starts[at + 1]);
  const space = toSpace({ plane, x, y });
  for (let node = 0; node < demandCount; node++) {
    const { chord, point, distanceKm } = index.nearest(space, 3 * node);
    const isOnIt = distanceKm < (plane ? 1e-12 : ON_THE_LINE);
    nearest.kv[node] = kvAt[segments.from[chords.segment[chord]]];
    nearest.km[node] = isOnIt ? 0 : distanceKm;
    if (!isOnIt) [x[node], y[node]] = plane ? point : fromSpace(point[0], point[1], point[2]).map(roundDegrees);
  }
  return nearest;
}

function withTapsAt(
  network: CandidateGraph,
  from: Int32Array,
  at: Omit<Nearest, "km">,
  name: string,
  lengthKm?: Float64Array,
): CandidateGraph {
  const taps = {
    kind: new Uint8Array(from.length).fill(NODE.tap),
    kv: gather(at.kv, from),
    x: gather(at.x, from),
    y: gather(at.y, from),
    capacity: new Float64Array(from.length).fill(Infinity),
    names: Array<string>(from.length).fill(name),
  };
  const links = { from, to: from.map((_, tap) => network.nodes.count + tap) };
  return withSupplies(network, taps, links, lengthKm && gather(lengthKm, from));
}

const TAP_NAME = "Tap on the existing grid";

/** Gives each demand node a tap at the nearest point of the grid, and a candidate line to it. */
export function withTaps(network: CandidateGraph, grid: Grid): CandidateGraph {
  return withTapsAt(
    network,
    indices(grid.names.length > 0 ? network.nodes.demandCount : 0),
    nearestOn(network.nodes, grid, () => true),
    TAP_NAME,
  );
}

/** The nearest points of medium and of high voltage. A line of unknown voltage counts as medium. */
export type NearestByVoltage = [medium: Nearest, high: Nearest];

function nearestByVoltage(nodes: Nodes, lines: Grid): NearestByVoltage {
  return [
    nearestOn(nodes, lines, (kv) => !(kv <= MEDIUM_VOLTAGE_FROM_KV || kv >= HIGH_VOLTAGE_FROM_KV)),
    nearestOn(nodes, lines, (kv) => kv >= HIGH_VOLTAGE_FROM_KV),
  ];
}

/** Tells each place how far the grid is. `taps` are the nearest points of the part that may be tapped. */
export function besideGrid(
  nodes: Nodes,
  grid: Grid,
  tapped: Grid | null,
): { nodes: Nodes; taps: NearestByVoltage | null } {
  const whole = nearestByVoltage(nodes, grid);
  const lowVoltageKm = nearestOn(nodes, grid, (kv) => kv <= MEDIUM_VOLTAGE_FROM_KV).km;
  const nearGrid = { km: whole[0].km, kv: whole[0].kv, highVoltageKm: whole[1].km, lowVoltageKm };
  const taps = !tapped?.names.length ? null : tapped.x === grid.x ? whole : nearestByVoltage(nodes, tapped);
  return { nodes: { ...nodes, nearGrid }, taps };
}

/**
 * The taps of a plan in money, which tells the voltages apart. Where a substation has a price, high voltage is a
 * second choice for towns and for the places to which it is nearer; otherwise each place has just the nearer of the two.
 */
export function withTapsInMoney(
  near: CandidateGraph,
  [medium, high]: NearestByVoltage,
  pricesSubstations: boolean,
): CandidateGraph {
  const places = placesWithEdges(near.nodes);
  const isHighNearer = (node: number): boolean => high.km[node] < medium.km[node];
  if (!pricesSubstations) {
    const nearer = (field: keyof Nearest): Float64Array =>
      medium[field].map((value, node) => (isHighNearer(node) ? high[field][node] : value));
    return withTapsAt(near, places, { x: nearer("x"), y: nearer("y"), kv: nearer("kv") }, TAP_NAME);
  }
  const onMedium = withTapsAt(
    near,
    places.filter((node) => medium.km[node] < Infinity),
    medium,
    TAP_NAME,
  );
  const isTown = townsAmong(near.nodes);
  return withTapsAt(
    onMedium,
    places.filter((node) => isHighNearer(node) || (isTown(node) && high.km[node] < Infinity)),
    high,
    "New substation",
  );
}

/** Where only the distance to the grid is known, a tap is drawn on its place, and its line has that length all the same. */
export function withTapsAtDistance(network: CandidateGraph, km: Float64Array): CandidateGraph {
  const known = indicesWhere(km.length, (node) => !Number.isNaN(km[node]) && mayHaveEdges(network.nodes, node));
  return withTapsAt(
    network,
    known,
    { ...network.nodes, kv: km.map(() => Number.NaN) },
    `${TAP_NAME}, in an unknown direction`,
    km,
  );
}
