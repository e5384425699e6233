import type { Arcs } from "../../optimise/arcs.ts";
import { boundWithCharges } from "../../optimise/path-charges.ts";
import { unitPrices } from "../../optimise/relaxation.ts";
import { DualAscent, dualTerms } from "../../optimise/solver/dual-ascent.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import type { MoneyProblem } from "../problem.ts";
import type { VoltageProof } from "../voltage-relaxation.ts";
import { voltageRelaxation } from "../voltage-relaxation.ts";

/**
 * The shares that are tried, for medium voltage, high voltage, substations and step-ups. The first suit a country, where
 * most lines carry little. The last suit a few large loads, whose lines are all full.
 */
const SHARES = [
  [0.2, 0.15, 0, 1],
  [0.15, 0, 0, 0],
  [0.05, 0, 0, 0],
  [0.5, 0, 0, 0],
  [1, 0, 0, 0],
  [1, 1, 1, 1],
];
/** No further shares are tried after so many steps, or about two seconds' worth. */
const EFFORT = 2e7;
/** The nodes that most searches may pass, times all nodes. */
const SEARCH_WORK = 5e7;
const GROWTH = 1.5;

/** A bound that knows voltage, if one is found above `known`. `objective` is the cost of the best plan. */
export async function voltageBound(
  problem: MoneyProblem,
  plain: Arcs,
  { objective, known }: { objective: number; known: number },
  control: SolverControl,
): Promise<{ lowerBound: number; proof: VoltageProof } | null> {
  let best: { lowerBound: number; proof: VoltageProof } | null = null;
  let work = 0;
  for (const shares of SHARES) {
    const lowerBound: number = best?.lowerBound ?? known;
    if (work > EFFORT || !(await control.wantsBetter(objective, lowerBound))) break;
    const { arcs, charges } = voltageRelaxation(problem, plain, shares);
    const dual = new DualAscent(arcs, { ...dualTerms(arcs, unitPrices(arcs)), charges });
    for (const _ of dual.raise(dual.commodities, Math.max(12, SEARCH_WORK / arcs.root), GROWTH))
      if (!(await control.mayContinue())) break;
    work += dual.work + arcs.tail.length;
    const proven = dual.bound > lowerBound ? boundWithCharges(arcs, charges, dual.store.duals) : 0;
    if (proven > lowerBound) best = { lowerBound: proven, proof: { shares, duals: dual.store.duals } };
  }
  return best;
}
