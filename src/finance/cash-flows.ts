// Yearly cash flows, and the tariff and subsidy that follow from them. Prices are constant, and there is no tax or loan.

import { sum } from "../base/arrays.ts";
import type { Ageing, Prices } from "../scenario/scenario.ts";
import type { AssetItem } from "../supply/asset-items.ts";

/** Assets that age alike. */
interface Outlay extends Ageing {
  investment: number;
}

/** A plan, a part of one, or a village. Every amount but the outlays is a year's. */
export interface Venture {
  outlays: Outlay[];
  fuel: number;
  /** From the grid. */
  boughtEnergy: number;
  /** The running costs that the scenario states by the kWh. */
  otherRunning: number;
  soldKWh: number;
  connections: number;
  /** Of the energy and the connections, those of households. */
  householdKWh: number;
  households: number;
  co2Tonnes: number;
}

export interface CashFlowYear {
  year: number;
  investment: number;
  replacements: number;
  upkeep: number;
  fuel: number;
  boughtEnergy: number;
  otherRunning: number;
  /** What the assets are still worth at the end. */
  residualValue: number;
  soldKWh: number;
  /** From the tariff and the connection fees. */
  revenue: number;
  net: number;
}

interface Appraisal {
  /** For each kWh. With the connection fee, it covers all costs. Null where nothing is sold. */
  costReflectiveTariff: number | null;
  /** The scenario's, or else the one that covers costs. */
  tariffPerKWh: number | null;
  /** The present value that this tariff leaves uncovered. */
  subsidy: number;
  subsidyPerConnection: number | null;
  /** Of the mean household, at this tariff. */
  monthlyBill: number | null;
  presentCost: number;
  /** The kWh that are sold, discounted as money is. */
  presentKWh: number;
  /** A year's. */
  co2Tonnes: number;
}

export interface FinanceFigures extends Appraisal {
  cashFlows: CashFlowYear[];
}

export type Terms = Pick<Prices, "discountRate" | "repaidAt" | "finance">;

export function emptyVenture(): Venture {
  return {
    outlays: [],
    fuel: 0,
    boughtEnergy: 0,
    otherRunning: 0,
    soldKWh: 0,
    connections: 0,
    householdKWh: 0,
    households: 0,
    co2Tonnes: 0,
  };
}

/** Lives are rounded to a tenth of a year, so that a country's batteries fall into a few groups. */
export function addOutlay({ outlays }: Venture, item: AssetItem, investment: number): void {
  // The price of bought energy pays for the grid's plants.
  if (item.kind === "gridGeneration" || investment === 0) return;
  const lifetimeYears = Math.max(0.1, Math.round(10 * item.lifetimeYears) / 10);
  const same = outlays.find((each) => each.lifetimeYears === lifetimeYears && each.upkeepShare === item.upkeepShare);
  if (same) same.investment += investment;
  else outlays.push({ investment, lifetimeYears, upkeepShare: item.upkeepShare });
}

/** The first year with sales and running costs. Year 0 is that of the investment. */
export function firstYearOf({ repaidAt }: Terms): number {
  return repaidAt === "yearStart" ? 0 : 1;
}

/** Keeps a life that divides a span from seeming just too short or too long. */
export const YEARS_TOLERANCE = 1e-9;

function costsByYear(venture: Venture, terms: Terms): Omit<CashFlowYear, "revenue" | "net">[] {
  const { years } = terms.finance;
  const first = firstYearOf(terms);
  const over = (amountOf: (outlay: Outlay) => number): number => sum(venture.outlays.map(amountOf));
  const renewals = ({ lifetimeYears }: Outlay): number => Math.ceil(years / lifetimeYears - YEARS_TOLERANCE) - 1;
  const renewalsBy = (year: number, outlay: Outlay): number =>
    Math.min(renewals(outlay), Math.floor(Math.max(0, year) / outlay.lifetimeYears + YEARS_TOLERANCE));
  return Array.from({ length: years + 1 }, (_, year) => {
    const running = Number(year >= first && year < first + years);
    return {
      year,
      investment: year === 0 ? over(({ investment }) => investment) : 0,
      replacements: over((outlay) => outlay.investment * (renewalsBy(year, outlay) - renewalsBy(year - 1, outlay))),
      upkeep: running * over(({ investment, upkeepShare }) => investment * upkeepShare),
      fuel: running * venture.fuel,
      boughtEnergy: running * venture.boughtEnergy,
      otherRunning: running * venture.otherRunning,
      residualValue:
        year === years
          ? over((outlay) => outlay.investment * (renewals(outlay) + 1 - years / outlay.lifetimeYears))
          : 0,
      soldKWh: running * venture.soldKWh,
    };
  });
}

function netCostOf(row: Omit<CashFlowYear, "revenue" | "net">): number {
  return (
    row.investment + row.replacements + row.upkeep + row.fuel + row.boughtEnergy + row.otherRunning - row.residualValue
  );
}

export function financeOf(venture: Venture, terms: Terms): FinanceFigures {
  const { connections, households, householdKWh, co2Tonnes } = venture;
  const rows = costsByYear(venture, terms);
  const present = (amounts: number[]): number =>
    sum(amounts.map((amount, year) => amount / (1 + terms.discountRate) ** year));
  const presentCost = present(rows.map(netCostOf));
  const presentKWh = present(rows.map(({ soldKWh }) => soldKWh));
  const fees = connections * terms.finance.connectionFee;
  const costReflectiveTariff = presentKWh > 0 ? Math.max(0, presentCost - fees) / presentKWh : null;
  const stated = terms.finance.tariffPerKWh;
  const tariffPerKWh = stated ?? costReflectiveTariff;
  const subsidy = stated === null ? 0 : Math.max(0, presentCost - fees - stated * presentKWh);
  return {
    costReflectiveTariff,
    tariffPerKWh,
    subsidy,
    subsidyPerConnection: connections > 0 ? subsidy / connections : null,
    monthlyBill: households > 0 ? ((tariffPerKWh ?? 0) * householdKWh) / households / 12 : null,
    presentCost,
    presentKWh,
    co2Tonnes,
    cashFlows: rows.map((row) => {
      const revenue = row.soldKWh * (tariffPerKWh ?? 0) + (row.year === 0 ? fees : 0);
      return { ...row, revenue, net: revenue - netCostOf(row) };
    }),
  };
}
