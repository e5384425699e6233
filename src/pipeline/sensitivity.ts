// How a plan in money moves with the assumptions that matter most: the use, the discount rate and the two largest groups of prices.

import { sum } from "../base/arrays.ts";
import type { MoneySolution } from "../design/design.ts";
import { totalsByItem } from "../design/register.ts";
import type { DetailedPlan } from "../results/result.ts";
import type { SensitivityCase, Summary } from "../results/summary.ts";
import { fieldsOf, isPrice, withValueAt } from "../scenario/paths.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { AssetKind } from "../supply/asset-items.ts";

const CHANGES = [-0.25, 0.25];
const PRICE_GROUPS_TRIED = 2;

/** The fields that price each group, and the assets that they price. */
const PRICE_GROUPS = {
  settlementPrices: {
    fields: /^settlement\./,
    assets: /^(pole|lowVoltageLine|serviceDrop|settlementLine|distributionTransformer)$/,
  },
  linePrices: {
    fields: /^(lines|electrical)\./,
    assets: /^(line|tieLine|detours|terrain|lineCapacity|substation|compensation)$/,
  },
  gridPrice: { fields: /^grid\.pricePerKWh$/, assets: /^$/ },
  miniGridPrices: { fields: /^miniGrid\./, assets: /^(miniGrid.*|panels|batteries|inverters|generators)$/ },
  homeSystemPrices: { fields: /^standAlone\./, assets: /System$/ },
};
type PriceGroup = keyof typeof PRICE_GROUPS;

function dearestGroups({ outcome, summary }: DetailedPlan): PriceGroup[] {
  const totals = totalsByItem((outcome.solution as MoneySolution).design.assets);
  const firstYear = summary.finance?.cashFlows.find(({ soldKWh }) => soldKWh > 0);
  const running: Partial<Record<PriceGroup, number>> = {
    gridPrice: firstYear?.boughtEnergy,
    miniGridPrices: firstYear?.fuel,
  };
  const annualCostOf = (group: PriceGroup): number => {
    const isPriced = (kind: AssetKind): boolean => PRICE_GROUPS[group].assets.test(kind);
    return (
      (running[group] ?? 0) +
      sum(totals.map(({ item, investment }) => (isPriced(item.kind) ? item.fixedChargeRate * investment : 0)))
    );
  };
  return (Object.keys(PRICE_GROUPS) as PriceGroup[])
    .sort((a, b) => annualCostOf(b) - annualCostOf(a))
    .slice(0, PRICE_GROUPS_TRIED);
}

/** Also in lists, such as that of the cables. */
function withPricesScaled<Group extends object>(group: Group, isMeant: RegExp, factor: number): Group {
  return fieldsOf(group).reduce((scaled, [path, value]) => {
    if (!isMeant.test(path)) return scaled;
    if (Array.isArray(value))
      return withValueAt(
        scaled,
        path,
        value.map((each) => withPricesScaled(each, /./, factor)),
      );
    return isPrice(path) && typeof value === "number" ? withValueAt(scaled, path, factor * value) : scaled;
  }, group);
}

/** Through its growth, which is the one field that moves every tier. */
function withUseScaled(scenario: Prices, factor: number): Prices {
  const { baseYear, targetYear, useRate } = scenario.growth;
  const years = (targetYear ?? 0) - (baseYear ?? targetYear ?? 0);
  if (years > 0) return withValueAt(scenario, "growth.useRate", (1 + useRate) * factor ** (1 / years) - 1);
  return {
    ...scenario,
    growth: {
      baseYear: 2000,
      targetYear: 2010,
      populationRate: 0,
      urbanPopulationRate: null,
      useRate: factor ** 0.1 - 1,
    },
  };
}

function varied(scenario: Prices, assumption: SensitivityCase["assumption"], factor: number): Prices {
  if (assumption === "use") return withUseScaled(scenario, factor);
  if (assumption === "discountRate") return { ...scenario, discountRate: factor * scenario.discountRate };
  return withPricesScaled(scenario, PRICE_GROUPS[assumption].fields, factor);
}

/** Each case is planned afresh. Those that are left when the user stops the solver are left out. */
export async function sensitivityOf(
  base: DetailedPlan,
  planWith: (scenario: Prices) => Promise<Summary>,
  signal: AbortSignal | undefined,
): Promise<SensitivityCase[]> {
  const cases: SensitivityCase[] = [];
  for (const assumption of ["use", "discountRate", ...dearestGroups(base)] as const)
    for (const change of CHANGES) {
      if (signal?.aborted) return cases;
      const { objective, investment, supply, access } = await planWith(
        varied(base.outcome.scenario as Prices, assumption, 1 + change),
      );
      const shareOf = (kind: "grid" | "mini-grid"): number =>
        (supply?.[kind].newConnections ?? 0) / (access?.newConnections || 1);
      if (!signal?.aborted)
        cases.push({
          assumption,
          change,
          annualCost: objective,
          investment: investment?.total ?? 0,
          gridShare: shareOf("grid"),
          miniGridShare: shareOf("mini-grid"),
        });
    }
  return cases;
}
