// The electrical network: buses, and the lines and transformers between them. A branch is one line or transformer.

import type { Graph, Nodes } from "../graph/graph.ts";
import { NODE } from "../graph/graph.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../read/data.ts";
import type { LineType, StandardTypes } from "./standard-types.ts";

export const BRANCH = { mediumVoltageLine: 0, highVoltageLine: 1, transformer: 2, stepUp: 3 } as const;

/** A bus's `kind` is one of NODE. */
export interface Buses extends Nodes {
  /** Its nominal voltage. A medium-voltage bus that is fed by a line takes that line's voltage instead. */
  kv: Float64Array;
  /** Marks the buses of the existing grid, which need no line: taps, sources and places that have power. */
  isExisting: Uint8Array;
}

/**
 * A transformer runs from its high-voltage bus to its medium-voltage bus, and a step-up transformer from the existing
 * grid to a high-voltage bus. Each carries power only that way, and its tap changer holds the voltage beyond it.
 */
export interface Branches extends Graph {
  /** One of BRANCH. */
  kind: Uint8Array;
  /** An existing branch costs nothing and keeps its type. Any other is a candidate. */
  isExisting: Uint8Array;
  /** Its standard type among those of its kind; 0 for a candidate. */
  type: Int32Array;
  /** The length of its conductors, detours included. `lengthKm` is what it is paid as, before detours. */
  wireKm: Float64Array;
}

export interface Network {
  buses: Buses;
  branches: Branches;
  types: StandardTypes;
}

export function isTransformer({ kind }: Branches, branch: number): boolean {
  return kind[branch] >= BRANCH.transformer;
}

/** The branch must be a line. */
export function lineTypeOf({ branches, types }: Network, branch: number, type: number): LineType {
  return branches.kind[branch] === BRANCH.highVoltageLine ? types.highVoltageLine(type) : types.mediumVoltage.of(type);
}

export function otherEnd({ from, to }: Graph, branch: number, bus: number): number {
  return from[branch] + to[branch] - bus;
}

export function branchesAt({ firstArc, arcEdge }: Graph, bus: number): Int32Array {
  return arcEdge.subarray(firstArc[bus], firstArc[bus + 1]);
}

export function isHighVoltageTap({ kind, kv }: Nodes, bus: number): boolean {
  return kind[bus] === NODE.tap && kv[bus] >= HIGH_VOLTAGE_FROM_KV;
}
