import type { Reinforcement } from "../reinforce/circuit.ts";

/** A normally-open line. When a line fails, what hangs beneath it is switched over. */
export interface Tie {
  branch: number;
  /** The branches whose loss it makes up for. */
  covers: number[];
  kv: number;
}

/** What each branch is built as. */
export interface BranchEquipment {
  /** Its standard type. */
  types: Int32Array;
  /** For a transformer, the reactive power that capacitors supply on its high-voltage side. */
  compensationKvar: Float64Array;
}

/** All that a solver decides. The rest of a design follows from it. */
export interface Decisions extends BranchEquipment {
  /** For each branch, positive from `from` to `to`. A branch with a flow is in service. */
  flow: Float64Array;

  /** For each bus, what its plant or tap feeds in. */
  injection: Float64Array;
  standAlone: Uint8Array;
  ties: Tie[];
  /** Of the existing grid, where its limits are known and enforced. */
  reinforcement?: Reinforcement;
}
