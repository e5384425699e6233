import type { Arcs } from "../../optimise/arcs.ts";
import { gapOf } from "../../optimise/gap.ts";
import { boundWithCharges } from "../../optimise/path-charges.ts";
import { unitPrices } from "../../optimise/relaxation.ts";
import { DualAscent, dualTerms } from "../../optimise/solver/dual-ascent.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import type { MoneyProblem } from "../problem.ts";
import type { VoltageProof } from "../voltage-relaxation.ts";
import { voltageRelaxation } from "../voltage-relaxation.ts";

const ARCS_FOR_ONE_TRY = 2e5;

/**
 * The shares that are tried, for medium voltage, high voltage, substations and step-ups. The first suit a country, where
 * most lines carry little. The last suit a few large loads, whose lines are all full.
 */
function sharesToTry(gapOverLines: number, arcCount: number): number[][] {
  // A share σ of the lines' fixed cost brings charges that grow as √σ. At its best, it gains as much as it gives up.
  const share = Math.min(0.2, gapOverLines / 2);
  // Among very many arcs there is time for one try only.
  if (arcCount > ARCS_FOR_ONE_TRY) return [[share / 3, 0, 0, 0]];
  return [
    [share, share < 0.2 ? 0 : 0.15, 0, 1],
    [share < 0.2 ? share / 3 : 0.15, 0, 0, 0],
    [share / 8, 0, 0, 0],
    [0.5, 0, 0, 0],
    [1, 0, 0, 0],
    [1, 1, 1, 1],
  ];
}

/** With more arcs than this, a gap under the second figure is not worth the time. */
const MANY_ARCS = 2e4;
const FAIR_GAP = 0.015;
/** No further shares are tried after so many steps, or about two seconds' worth. */
const EFFORT = 2e7;
/** The nodes that most searches may pass, times the places that search. */
const SEARCH_WORK = 2e7;
const GROWTH = 1.5;

/** A bound that knows voltage, if one is found above `known`. `objective` is the cost of the best plan, and `ofLines` that of its lines at the plain price. */
export async function voltageBound(
  problem: MoneyProblem,
  plain: Arcs,
  { objective, ofLines, known }: { objective: number; ofLines: number; known: number },
  control: SolverControl,
): Promise<{ lowerBound: number; proof: VoltageProof } | null> {
  let best: { lowerBound: number; proof: VoltageProof } | null = null;
  let work = 0;
  if (plain.tail.length > MANY_ARCS && gapOf(objective, known) < FAIR_GAP && !control.isInsistent) return null;
  for (const shares of sharesToTry(Math.max(0, objective - known) / ofLines || 0, plain.tail.length)) {
    const lowerBound: number = best?.lowerBound ?? known;
    if (work > EFFORT || !(await control.wantsBetter(objective, lowerBound))) break;
    const { arcs, charges } = voltageRelaxation(problem, plain, shares);
    const dual = new DualAscent(arcs, { ...dualTerms(arcs, unitPrices(arcs)), charges });
    for (const _ of dual.raise(dual.commodities, Math.max(12, SEARCH_WORK / dual.commodities.length), GROWTH))
      if (!(await control.mayContinue())) break;
    work += dual.work + arcs.tail.length;
    const proven = dual.bound > lowerBound ? boundWithCharges(arcs, charges, dual.store.duals) : 0;
    if (proven > lowerBound) best = { lowerBound: proven, proof: { shares, duals: dual.store.duals } };
  }
  return best;
}
