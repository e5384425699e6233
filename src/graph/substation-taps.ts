// New feeders and trunks may start at the existing substations.

import { indicesWhere } from "../base/arrays.ts";
import { SubstationIndex } from "../existing/connections.ts";
import { busbarVoltages, type JoinedLines } from "../existing/join.ts";
import { toSpace } from "../geo/ground.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../read/data.ts";
import { withSupplies } from "./existing-supply.ts";
import { type CandidateGraph, NODE, placesWithEdges } from "./graph.ts";
import { townsAmong } from "./taps.ts";

/** With no more places than this, each is offered a line of its own. Otherwise the towns are, and the places nearby. */
const FEW_PLACES = 2000;
const NEARBY_KM = 2;
const MOST_KM = 200;

/** `kv` is NaN for a substation that has no such busbar. */
function withTapsOnBusbars(
  network: CandidateGraph,
  { substations }: JoinedLines,
  kv: Float64Array,
  name: string,
): CandidateGraph {
  const { nodes } = network;
  const index = new SubstationIndex(
    substations,
    indicesWhere(kv.length, (substation) => kv[substation] > 0),
  );
  const space = toSpace(nodes);
  const isTown = townsAmong(nodes);
  const places = placesWithEdges(nodes);
  const nearest: ReturnType<SubstationIndex["nearest"]>[] = [];
  for (const node of places) nearest[node] = index.nearest(space, 3 * node);
  const from = places.filter(
    (node) => nearest[node].km <= (isTown(node) || nodes.demandCount <= FEW_PLACES ? MOST_KM : NEARBY_KM),
  );
  const of = (values: Float64Array): Float64Array =>
    Float64Array.from(from, (node) => values[nearest[node].substation]);
  const taps = {
    kind: new Uint8Array(from.length).fill(NODE.tap),
    kv: of(kv),
    x: of(substations.x),
    y: of(substations.y),
    capacity: new Float64Array(from.length).fill(Infinity),
    names: Array.from(from, (node) => `${name} ${substations.names[nearest[node].substation]}`.trim()),
  };
  return withSupplies(network, taps, { from, to: from.map((_, tap) => nodes.count + tap) });
}

/** A high-voltage busbar is offered only where the file states it, and where a new substation has a price. */
export function withSubstationTaps(
  network: CandidateGraph,
  joined: JoinedLines,
  defaultKv: number,
  pricesSubstations: boolean,
): CandidateGraph {
  const onMedium = withTapsOnBusbars(network, joined, busbarVoltages(joined, defaultKv), "Substation");
  const highKv = joined.substations.highKv.map((kv) => (kv >= HIGH_VOLTAGE_FROM_KV ? kv : Number.NaN));
  return pricesSubstations ? withTapsOnBusbars(onMedium, joined, highKv, "High voltage at substation") : onMedium;
}
