import type { Solution } from "../../model/problem.ts";
import type { PaperProblem } from "../problem.ts";

export interface ReliabilityProblem extends PaperProblem {
  /** r/n: the cost of a unit of demand lost in one outage. */
  penalty: number;
  capitalShare: number;
}

/** One term in the proof of a lower bound. An outage is a node, or nodeCount + an edge. */
export interface CutWeight {
  nodes: Int32Array;
  outage: number;
  weight: number;
}

export type ReliabilitySolution = Solution<CutWeight[]>;
