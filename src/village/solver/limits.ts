import type { LayoutRules } from "../../scenario/scenario.ts";
import { cheapestCable } from "../settlement.ts";

/** A GIS that measures on a sphere is up to this share off, and the limits must hold there too. */
const MEASURING_ERROR = 0.006;
const ROUNDING_METRES = 0.02;

/** The rules as the search uses them: in metres, and with the cheapest cable on every span. */
export interface Limits {
  span: number;
  reach: number;
  connections: number;
  poleCost: number;
  lineCost: number;
  dropCost: number;
  /** Of a metre of long line, with its poles. */
  routeCost: number;
}

export function limitsOf(rules: LayoutRules): Limits {
  const within = (metres: number): number => metres * (1 - MEASURING_ERROR) - ROUNDING_METRES;
  const lineCost = cheapestCable(rules).costPerKm / 1000;
  return {
    span: within(rules.maxSpanMetres),
    reach: within(rules.maxDropMetres),
    connections: rules.connectionsPerPole,
    poleCost: rules.poleCost,
    lineCost,
    dropCost: rules.dropCostPerKm / 1000,
    routeCost: lineCost + rules.poleCost / rules.maxSpanMetres,
  };
}

/** Of a straight line between two poles, with the poles that it needs on the way. */
export function costOfLine({ span, lineCost, poleCost }: Limits, metres: number): number {
  return lineCost * metres + poleCost * Math.max(0, Math.ceil(metres / span) - 1);
}
