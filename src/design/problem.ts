import type { Forecast } from "../demand/forecast.ts";
import type { Problem } from "../model/problem.ts";
import type { LineTypes } from "../network/standard-types.ts";
import type { FixedChargeProblem, FixedChargeSolution, PlaceCosts } from "../paper/fixed-charge/problem.ts";
import type { PhaseGoal } from "../scenario/phase-goals.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { FullCharges } from "../supply/cost-curves.ts";

export interface MoneyProblem extends FixedChargeProblem {
  scenario: Prices;
  served: Uint8Array;
  places: PlaceCosts;
  forecast: Forecast;
  /** The problem's own costs are the first and the value of the last. */
  charges: Record<"annual" | "investment" | "unserved", FullCharges>;
  lineTypes: LineTypes;
  /** What each unit invested in a line costs a year. */
  ofLines: number;
  /** The length of each edge's route. */
  wireKm: Float64Array;
  /** What a kWh costs at each node's plant. */
  energyCost: Float64Array;
  /** What demand, production and flow are counted in, and the kWh a year in one of those. */
  flowUnit: Prices["demandUnit"] | "points";
  kWhPerUnit: number;
  /** The sum of the demand column. */
  totalDemand: number;
  goals: PhaseGoal[];
  /** The same problem with no place held or left out, where some are. */
  unforced?: MoneyProblem;
}

export interface Tie {
  edge: number;
  /** The edges whose loss it makes up for. */
  covers: number[];
  kv: number;
}

export interface MoneySolution extends FixedChargeSolution {
  /** Each edge's line type. Without them, all have the first conductor. */
  grades?: Int32Array;
  ties?: Tie[];
  searchGap?: number;
  unforced?: { objective: number; lowerBound: number };
}

/** The problem as if every fault were switched round at no cost. Its bound holds whatever ties are built. */
export function withFreeTies(problem: MoneyProblem): MoneyProblem {
  const { valuePerKWh, faultsPerKm, repairHours, switchHours } = problem.scenario.outages;
  if (valuePerKWh * faultsPerKm === 0 || switchHours >= repairHours) return problem;
  return {
    ...problem,
    lineCost:
      problem.charges.annual.lineCost + (valuePerKWh * problem.charges.unserved.lineCost * switchHours) / repairHours,
  };
}

/** Each place's people in the year that is planned for. The problem must be one in money. */
export function peopleIn(problem: Problem): Float64Array {
  return (problem as MoneyProblem).forecast.people;
}
