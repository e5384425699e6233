// The peak that a cable must carry for the customers beyond it, by Velander's rule: their mean peaks add up, and their
// deviations add up as squares. So a cable to a few houses carries more for each than one to hundreds.

import type { Building } from "./settlement.ts";

/** Two standard deviations of one customer's load, as a multiple of its mean at the peak. */
const DEVIATIONS = 2.5;
/** Customers are single-phase, and each phase has a third of them. The fullest phase sets the drop. */
const PHASES = 3;
/** Out and back along a service drop of 10 mm² aluminium. */
const DROP_OHM_PER_KM = 2 * 3.08;

export interface Peak {
  meanKw: number;
  squares: number;
}

export function peakOfBuilding({ peakKw: meanKw, customers }: Building): Peak {
  return { meanKw, squares: meanKw ** 2 / Math.max(1, customers) };
}

/** The balanced three-phase load that gives the same drop. */
export function designKw(meanKw: number, squares: number): number {
  return meanKw + DEVIATIONS * Math.sqrt(PHASES * squares);
}

/** Per unit, in a building's own service drop. A larger customer has a thicker one, or all three phases. */
export function serviceDropPu(building: Building, km: number, kv: number): number {
  const { meanKw, squares } = peakOfBuilding(building);
  const kw = Math.min(3, meanKw + DEVIATIONS * Math.sqrt(squares));
  return (PHASES * kw * km * DROP_OHM_PER_KM) / (1000 * kv ** 2);
}
