// The finance of a plan and of each kind of supply, and its projects.

import { compact } from "../../base/text.ts";
import type { MoneySolution } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { type FinanceFigures, financeOf, type Venture } from "../../finance/cash-flows.ts";
import type { Phasing } from "../../finance/phasing.ts";
import { PlanAccounts } from "../../finance/plan-accounts.ts";
import { PlanProjects } from "../../finance/projects.ts";
import { message, type Phrase } from "../../messages/message.ts";
import type { SummaryRow, VerifiedPlan } from "../../model/model.ts";
import type { Supply, SupplyKind } from "../../model/supply.ts";
import type { Towns } from "../../read/towns.ts";
import { type Field, integer } from "../../write/layer.ts";
import { type ProjectFigures, projectFigures } from "./projects.ts";

export interface PlanFinance extends FinanceFigures {
  bySupply: Record<SupplyKind, FinanceFigures>;
}

/** What the report and the workbook need beyond the summary. */
export interface Books {
  ventures: Record<SupplyKind | "plan", Venture>;
  projects(towns: Towns | null): Iterable<ProjectFigures<Phrase>>;
}

function tariffRow(
  { costReflectiveTariff, subsidy, tariffPerKWh }: FinanceFigures,
  { scenario }: MoneyProblem,
): SummaryRow[] {
  if (costReflectiveTariff === null) return [];
  const { currency, finance } = scenario;
  const stated =
    finance.tariffPerKWh === null
      ? ""
      : `; at ${compact(tariffPerKWh ?? 0)} the subsidy is ${compact(subsidy)} ${currency}`;
  return [["Tariff", `${compact(costReflectiveTariff)} ${currency} a kWh covers all costs${stated}`]];
}

/** `fieldBy` makes the field of a layer whose features are branches. */
export function presentFinance(
  plan: VerifiedPlan<MoneyProblem, MoneySolution>,
  supply: Supply,
  phasing: Phasing | null,
): {
  figures: PlanFinance;
  books: Books;
  rows: SummaryRow[];
  nodeField: Field;
  fieldBy(branchOf: (feature: number) => number): Field;
} {
  const { problem } = plan;
  const { design } = plan.solution;
  const accounts = new PlanAccounts(problem, design);
  const projects = new PlanProjects(problem, design, supply);
  const ventures = accounts.ventures(supply);
  const of = (part: keyof typeof ventures): FinanceFigures => financeOf(ventures[part], problem.scenario);
  const figures = {
    ...of("plan"),
    bySupply: { grid: of("grid"), "mini-grid": of("mini-grid"), "stand-alone": of("stand-alone") },
  };
  const field = (idOf: (feature: number) => number | null): Field =>
    integer("project_id", message("field.project"), idOf);
  return {
    figures,
    books: { ventures, projects: (towns) => projectFigures(plan, projects, accounts, phasing, towns) },
    rows: tariffRow(figures, problem),
    nodeField: field((node) => projects.ofPlace(node)?.id || null),
    fieldBy: (branchOf) => field((feature) => projects.idOfBranch(branchOf(feature))),
  };
}
