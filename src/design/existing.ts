// How a plan hangs on the existing grid, where the substations of that grid are known.

import { groupBy, indicesWhere } from "../base/arrays.ts";
import type { Forecast } from "../demand/forecast.ts";
import { Connector, type PresentLoads, presentLoads } from "../existing/connections.ts";
import type { JoinedLines } from "../existing/join.ts";
import { type Connection, existingNetwork } from "../existing/network.ts";
import { NODE, type Nodes } from "../graph/graph.ts";
import { isHighVoltageTap } from "../network/network.ts";
import type { Loads } from "../read/data.ts";
import type { Addition } from "../reinforce/circuit.ts";
import { type LoadedGrid, loadedGrid } from "../reinforce/state.ts";
import type { Prices } from "../scenario/scenario.ts";

export interface ExistingGrid {
  grid: LoadedGrid;
  /** For each node: the section that it draws on. It is -1 for all but taps and served places, and where the supply is not known. */
  sectionOf: Int32Array;
  unfedKw: number;
}

/** What hangs on one tap or served place. */
export interface SourceAddition extends Addition {
  bus: number;
}

/** The places that have power, and what they use at the peak. */
export interface ServedPlaces {
  nodes: Nodes;
  isOnGrid: Uint8Array;
  forecast: Pick<Forecast, "peakKwBefore" | "areaKm2">;
}

function connectionsOf(
  joined: JoinedLines,
  { nodes, isOnGrid, forecast }: ServedPlaces,
  scenario: Prices,
): (Connection | null)[] {
  const connector = new Connector(joined, nodes, scenario);
  return Array.from(nodes.kind, (kind, node) => {
    if (isOnGrid[node] === 1) return connector.of(node, Math.sqrt(forecast.areaKm2[node] / Math.PI));
    return kind === NODE.tap && !isHighVoltageTap(nodes, node) ? connector.of(node) : null;
  });
}

/** The load comes from the file of loads, or else from the places. */
export function existingGridOf(
  joined: JoinedLines,
  loads: Loads | null,
  places: ServedPlaces | null,
  scenario: Prices,
): ExistingGrid {
  const connections = places ? connectionsOf(joined, places, scenario) : [];
  const ofLoads = loads && new Connector(joined, loads, scenario);
  const present: PresentLoads =
    loads && ofLoads
      ? presentLoads(loads, (point) => ofLoads.of(point), scenario)
      : presentLoads(
          { kw: places?.forecast.peakKwBefore ?? new Float64Array() },
          (node) => connections[node],
          scenario,
        );
  const network = existingNetwork(
    joined,
    present.loads,
    connections.filter((each) => each !== null),
    scenario,
  );
  return {
    grid: loadedGrid(network, scenario),
    sectionOf: Int32Array.from(connections, (each) => (each ? network.sectionAt(each) : -1)),
    unfedKw: present.unfedKw,
  };
}

export function isLimited(existing: ExistingGrid | undefined, bus: number): boolean {
  return existing !== undefined && existing.sectionOf[bus] >= 0;
}

/** A feeder of a plan, as far as it matters here. */
interface PlannedFeeder {
  source: number;
  branches: Int32Array;
  up: ArrayLike<number>;
  km: Float64Array;
  mw: Float64Array;
}

/** `types` is by branch. */
export function additionAt(
  { sectionOf }: ExistingGrid,
  { bus, kv, mw }: { bus: number; kv: number; mw: number },
  feeders: readonly PlannedFeeder[],
  types: Int32Array,
): SourceAddition {
  return {
    bus,
    section: sectionOf[bus],
    mw,
    feeders: feeders.map((feeder) => ({
      up: feeder.up,
      km: feeder.km,
      mw: feeder.mw,
      kv,
      types: feeder.branches.map((branch) => types[branch]),
    })),
  };
}

/** Of a whole plan. */
export function additionsOf(
  existing: ExistingGrid,
  { nodes, forecast }: { nodes: Nodes; forecast: Forecast },
  { injection, standAlone, types }: { injection: Float64Array; standAlone: Uint8Array; types: Int32Array },
  feeders: readonly PlannedFeeder[],
): SourceAddition[] {
  const feedersAt = groupBy(feeders, ({ source }) => source);
  const sources = indicesWhere(existing.sectionOf.length, (bus) => injection[bus] > 0 && isLimited(existing, bus));
  return Array.from(sources, (bus) => {
    const mw = standAlone[bus] ? 0 : (forecast.peakKw[bus] ?? 0) / 1000;
    return additionAt(existing, { bus, kv: nodes.kv[bus], mw }, feedersAt.get(bus) ?? [], types);
  });
}

/** Whether the new connections of a served place may hang on a new line, as they may where its own feeder has limits. */
export function mayBeFedAnew(
  { existing, scenario, isOnGrid }: { existing?: ExistingGrid; scenario: Prices; isOnGrid: Uint8Array },
  bus: number,
): boolean {
  return isOnGrid[bus] === 1 && scenario.electrical.limits === "enforce" && isLimited(existing, bus);
}
