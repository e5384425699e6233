// The cash flows as a sheet of live formulas. A reader who changes a term or a price sees the tariff and the subsidy follow.

import {
  type CashFlowYear,
  financeOf,
  firstYearOf,
  type Terms,
  type Venture,
  YEARS_TOLERANCE,
} from "../../finance/cash-flows.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import type { Wording } from "../../messages/wording.ts";
import { columnName, type Sheet, type SheetCell } from "../../write/worksheet.ts";

const CASH_FLOW_COLUMNS = [
  "year",
  "investment",
  "replacements",
  "upkeep",
  "fuel",
  "boughtEnergy",
  "otherRunning",
  "residualValue",
  "soldKWh",
  "revenue",
  "net",
] as const satisfies (keyof CashFlowYear)[];

export function cashFlowSheet(venture: Venture, terms: Terms, currency: string, { say }: Wording): Sheet {
  const finance = financeOf(venture, terms);
  const { years } = terms.finance;
  const rows: SheetCell[][] = [[say("finance.terms"), say("workbook.value")]];
  const headers: number[] = [];
  const line = (label: MessageId, value: SheetCell): string => `$B$${rows.push([say(label, { currency }), value])}`;
  const startTable = (labels: MessageId[]): number => {
    rows.push([]);
    headers.push(rows.length);
    return rows.push(labels.map((label) => say(label, { currency }))) + 1;
  };

  const rate = line("finance.discountRate", terms.discountRate);
  const stated = line("finance.statedTariff", terms.finance.tariffPerKWh);
  const fee = line("finance.connectionFee", terms.finance.connectionFee);
  const connections = line("workbook.newConnections", venture.connections);
  const sold = line("finance.soldKWhAYear", venture.soldKWh);
  const fuel = line("finance.fuelAYear", venture.fuel);
  const bought = line("finance.boughtEnergyAYear", venture.boughtEnergy);
  const other = line("finance.otherRunningAYear", venture.otherRunning);

  // The results come next, and are filled in once the tables beneath them have their places.
  startTable(["finance.results", "workbook.value"]);
  const results = rows.length;
  const presentCost = line("finance.presentCost", null);
  const presentKWh = line("finance.presentKWh", null);
  const covering = line("finance.costReflectiveTariff", null);
  const tariff = line("finance.tariff", null);
  const subsidy = line("finance.subsidy", null);
  line("finance.subsidyPerConnection", null);

  const firstAsset = startTable([
    "finance.assetGroup",
    "workbook.investmentIn",
    "finance.life",
    "finance.upkeepShare",
    "finance.renewals",
  ]);
  const outlays =
    venture.outlays.length > 0 ? venture.outlays : [{ investment: 0, lifetimeYears: years, upkeepShare: 0 }];
  for (const { investment, lifetimeYears, upkeepShare } of outlays.toSorted(
    (a, b) => b.lifetimeYears - a.lifetimeYears,
  )) {
    const formula = `ROUNDUP(${years}/C${rows.length + 1}-${YEARS_TOLERANCE},0)-1`;
    const value = Math.ceil(years / lifetimeYears - YEARS_TOLERANCE) - 1;
    rows.push([
      say("finance.assetsOfLife", { years: lifetimeYears }),
      investment,
      lifetimeYears,
      upkeepShare,
      { formula, value },
    ]);
  }
  const [invested, life, upkeep, renewals] = [..."BCDE"].map(
    (name) => `$${name}$${firstAsset}:$${name}$${rows.length}`,
  );
  // The lesser of two lists, as MIN would give one number.
  const renewalsBy = (year: string): string => {
    const due = `INT(${year}/${life}+${YEARS_TOLERANCE})`;
    return `(${due}-(${due}>${renewals})*(${due}-${renewals}))`;
  };

  const firstYear = startTable([
    ...CASH_FLOW_COLUMNS.map((name) => `cashFlow.${name}` as const),
    "cashFlow.discountFactor",
  ]);
  for (const flow of finance.cashFlows) {
    const row = rows.length + 1;
    const isRunning = flow.year >= firstYearOf(terms) && flow.year < firstYearOf(terms) + years;
    const formulas: Partial<Record<keyof CashFlowYear, string | false>> = {
      investment: flow.year === 0 && `SUM(${invested})`,
      replacements: flow.year > 0 && `SUMPRODUCT(${invested}*(${renewalsBy(`A${row}`)}-${renewalsBy(`A${row - 1}`)}))`,
      upkeep: isRunning && `SUMPRODUCT(${invested}*${upkeep})`,
      fuel: isRunning && fuel,
      boughtEnergy: isRunning && bought,
      otherRunning: isRunning && other,
      residualValue: flow.year === years && `SUMPRODUCT(${invested}*(${renewals}+1-A${row}/${life}))`,
      soldKWh: isRunning && sold,
      revenue: `I${row}*${tariff}${flow.year === 0 ? `+${fee}*${connections}` : ""}`,
      net: `J${row}+H${row}-SUM(B${row}:G${row})`,
    };
    rows.push([
      ...CASH_FLOW_COLUMNS.map(
        (name): SheetCell => (formulas[name] ? { formula: formulas[name], value: flow[name] } : flow[name]),
      ),
      { formula: `1/(1+${rate})^A${row}`, value: (1 + terms.discountRate) ** -flow.year },
    ]);
  }
  const column = (index: number): string => `${columnName(index)}${firstYear}:${columnName(index)}${rows.length}`;
  const factors = column(CASH_FLOW_COLUMNS.length);
  const uncovered = `${presentCost}-${fee}*${connections}`;
  const answers: [formula: string, value: number | null][] = [
    [`SUMPRODUCT((${[1, 2, 3, 4, 5, 6].map(column).join("+")}-${column(7)})*${factors})`, finance.presentCost],
    [`SUMPRODUCT(${column(8)}*${factors})`, finance.presentKWh],
    [`IF(${presentKWh}>0,MAX(0,${uncovered})/${presentKWh},0)`, finance.costReflectiveTariff],
    [`IF(ISBLANK(${stated}),${covering},${stated})`, finance.tariffPerKWh],
    [`IF(ISBLANK(${stated}),0,MAX(0,${uncovered}-${tariff}*${presentKWh}))`, finance.subsidy],
    [`IF(${connections}>0,${subsidy}/${connections},0)`, finance.subsidyPerConnection],
  ];
  for (const [at, [formula, value]] of answers.entries())
    rows[results + at][1] = { formula, value: value ?? 0, isBold: true };
  return { rows, headers };
}
