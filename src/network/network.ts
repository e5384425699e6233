// The electrical network: buses, and the lines and transformers between them. A branch is one line or transformer.

import type { Graph, Nodes } from "../graph/graph.ts";
import { NODE } from "../graph/graph.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../graph/taps.ts";
import type { LineTypes, StandardTypes } from "./standard-types.ts";

export const BRANCH = { mediumVoltageLine: 0, highVoltageLine: 1, transformer: 2 } as const;

/** A bus's `kind` is one of NODE. */
export interface Buses extends Nodes {
  /** Its nominal voltage. A medium-voltage bus that is fed by a line takes that line's voltage instead. */
  kv: Float64Array;
  /** Marks the buses of the existing grid, which need no line: taps, sources and places that have power. */
  isExisting: Uint8Array;
}

/** A transformer runs from its high-voltage bus to its medium-voltage bus, and carries power only that way. */
export interface Branches extends Graph {
  /** One of BRANCH. */
  kind: Uint8Array;
  /** An existing branch costs nothing and keeps its type. Any other is a candidate. */
  isExisting: Uint8Array;
  /** Its standard type among those of its kind; for a candidate, the least that it can have. */
  type: Int32Array;
  /** The length of its conductors, detours included. `lengthKm` is what it is paid as, before detours. */
  wireKm: Float64Array;
}

export interface Network {
  buses: Buses;
  branches: Branches;
  types: StandardTypes;
}

/** Null for a transformer. */
export function lineTypesOf({ branches, types }: Network, branch: number): LineTypes | null {
  if (branches.kind[branch] === BRANCH.transformer) return null;
  return branches.kind[branch] === BRANCH.highVoltageLine ? types.highVoltage : types.mediumVoltage;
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
