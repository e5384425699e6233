import type { Forecast } from "../demand/forecast.ts";
import type { Problem } from "../model/problem.ts";
import type { Network } from "../network/network.ts";
import type { NumberedArcs } from "../optimise/arcs.ts";
import type { PhaseGoal } from "../scenario/phase-goals.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { CostCurves, SupplyBasis } from "../supply/cost-curves.ts";
import type { ExistingGrid } from "./existing.ts";

/** A network and its prices. Its `nodes` are the network's buses, and its `graph` the branches. */
export interface MoneyProblem extends Problem {
  network: Network;
  scenario: Prices;
  forecast: Forecast;
  isOnGrid: Uint8Array;
  /** Marks the places on the grid that can feed no new line. */
  isLowVoltage: Uint8Array;
  /** Where its substations are known. */
  existing?: ExistingGrid;
  supply: SupplyBasis;
  /** With the holds priced in, if there are any. */
  curves: CostCurves;
  /** What the optimiser solves. Bus v is its node v, and branch e its link e. */
  arcs: NumberedArcs;
  /** What demand, production and flow are counted in. */
  flowUnit: Prices["demandUnit"] | "points";
  /** The sum of the demand column. */
  totalDemand: number;
  goals: PhaseGoal[];
  /** The same problem with no place held or left out, where some are. */
  unforced?: MoneyProblem;
}

/** Each place's people in the year that is planned for. The problem must be one in money. */
export function peopleIn(problem: Problem): Float64Array {
  return (problem as MoneyProblem).forecast.people;
}
