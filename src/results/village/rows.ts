// A village's figures as labelled rows, for the terminal, the sheet, the workbook and the page.

import type { FinanceFigures } from "../../finance/cash-flows.ts";
import type { Wording } from "../../messages/wording.ts";
import type { PlantFigures } from "../plant/figures.ts";
import type { LayoutFigures, VillageSummary } from "./summary.ts";

export type FigureRow = [label: string, value: string];
type Words = Pick<Wording, "say" | "number">;
export type VillageFigures = Omit<VillageSummary, "timings">;

export function headlineRows({ connected, layout, settings }: VillageFigures, { say, number }: Words): FigureRow[] {
  const { currency } = settings.scenario;
  const rows: [string, number | null][] = [
    [
      say(layout?.homeSystems ? "village.withoutHomeSystems" : "workbook.investmentIn", { currency }),
      connected.investment,
    ],
    [say("village.connections"), layout && connected.connections],
    [say("village.perConnection", { currency }), connected.perConnection],
    [say("field.costAKwh", { currency }), connected.costPerKWh],
  ];
  return rows.flatMap(([label, value]): FigureRow[] =>
    value === null ? [] : [[label, number(value, value < 1e7 ? "rounded" : "words")]],
  );
}

export function layoutRows(layout: LayoutFigures, currency: string, { say, number }: Words): FigureRow[] {
  const rows: (FigureRow | false)[] = [
    [say("village.connectedBuildings"), number(layout.connected)],
    layout.homeSystems > 0 && [say("village.homeSystems"), number(layout.homeSystems)],
    [say("village.poles"), number(layout.poles)],
    [say("village.lowVoltageKm"), number(layout.lineKm - layout.mediumVoltageKm, "rounded")],
    layout.mediumVoltageKm > 0 && [say("village.mediumVoltageKm"), number(layout.mediumVoltageKm, "rounded")],
    [say("village.dropKm"), number(layout.dropKm, "rounded")],
    layout.transformers > 0 && [say("field.transformers"), number(layout.transformers)],
    layout.minVoltagePu !== null && [say("village.largestDrop"), number(1 - layout.minVoltagePu, "percent")],
    [say("village.layoutCost", { currency }), number(layout.cost, "rounded")],
  ];
  return rows.filter((row) => row !== false);
}

export function plantRows(plant: PlantFigures, currency: string, { say, number }: Words): FigureRow[] {
  const amounts = [
    "loadKWh",
    "peakKw",
    "panelKw",
    "batteryKWh",
    "inverterKw",
    "dieselKw",
    "litres",
    "co2Tonnes",
  ] as const;
  return [
    ...amounts
      .filter((name) => plant[name] > 0)
      .map((name): FigureRow => [say(`plant.${name}`), number(plant[name], "rounded")]),
    [say("plant.solarShare"), number(plant.solarShare, "percent")],
    [say("plant.unservedShare"), number(plant.unservedKWh / plant.loadKWh, "percent")],
    [say("plant.costPerKWh", { currency }), number(plant.costPerKWh, "rounded")],
  ];
}

/** `statedTariff` is the scenario's. */
export function financeRows(
  finance: Omit<FinanceFigures, "cashFlows">,
  statedTariff: number | null,
  currency: string,
  { say, number }: Words,
): FigureRow[] {
  const names = [
    "costReflectiveTariff",
    ...(statedTariff === null ? [] : (["tariffPerKWh", "subsidy", "subsidyPerConnection"] as const)),
    "monthlyBill",
    "presentCost",
  ] as const;
  return names.flatMap((name): FigureRow[] => {
    const value = finance[name];
    return value === null
      ? []
      : [[say(`finance.${name === "tariffPerKWh" ? "tariff" : name}`, { currency }), number(value, "rounded")]];
  });
}
