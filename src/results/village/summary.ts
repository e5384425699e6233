// The content of a village's summary.json. docs/village.md describes each field.

import { extent, sum } from "../../base/arrays.ts";
import { type FinanceFigures, financeOf, type Venture } from "../../finance/cash-flows.ts";
import type { Timings } from "../../messages/stopwatch.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { BillRow } from "../../model/model.ts";
import { gapOf } from "../../optimise/gap.ts";
import type { Reading } from "../../read/data.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { type Settings, VILLAGE_SETTINGS } from "../../settings/definitions.ts";
import type { DesignedSettlement } from "../../village/designer.ts";
import { transformersOf } from "../../village/quantities.ts";
import { type PlantFigures, plantFigures, totalOfPlants } from "../plant/figures.ts";
import type { Accounts } from "./accounts.ts";
import type { LayoutChoices, VillageOutcome } from "./outcome.ts";

export interface LayoutFigures {
  poles: number;
  /** At low and medium voltage. A span that carries both counts twice. */
  lineKm: number;
  dropKm: number;
  /** Of those three. */
  cost: number;
  /** No layout on the candidate poles connects the same buildings for less. */
  lowerBound: number;
  gap: number;
  /** Null where no building is connected. */
  minVoltagePu: number | null;
  mediumVoltageKm: number;
  transformers: number;
  buildings: number;
  connected: number;
  homeSystems: number;
}

/** Of the networks with their plants, or of the home systems. */
interface SupplyCosts {
  connections: number;
  investment: number;
  perConnection: number | null;
  annualCost: number;
  /** What is sold in a year. */
  kWh: number;
  costPerKWh: number | null;
}

interface SettlementFigures {
  id: number;
  name: string;
  supply: "grid" | "mini-grid" | "stand-alone";
  /** Of its plant or its first transformer, or else of its first building. */
  position: [number, number];
  investment: number;
  layout: LayoutFigures;
  plant: PlantFigures | null;
}

export interface VillageSummary {
  formatVersion: 1;
  generator: "gridspan";
  kind: "village";
  /** How the buildings were read, or else the load. */
  input: Reading;
  /** Of all plants together; null if there is none. */
  plant: PlantFigures | null;
  /** Of all settlements together; null for a plant by itself. */
  layout: LayoutFigures | null;
  connected: SupplyCosts;
  standAlone: SupplyCosts;
  investment: { total: number; perConnection: number | null };
  assets: { item: string; quantity: number; unit: string; investment: number }[];
  /** Of the networks and plants. Home systems are left out, as they pay no tariff. */
  finance: FinanceFigures;
  settlements: SettlementFigures[];
  caveats: string[];
  warnings: string[];
  credits: string[];
  settings: Pick<Settings, (typeof VILLAGE_SETTINGS)[number]> & LayoutChoices & { scenario: Scenario };
  timings: Timings;
}

function layoutFigures(all: readonly DesignedSettlement[]): LayoutFigures {
  const total = (amountOf: (designed: DesignedSettlement) => number): number => sum(all.map(amountOf));
  const kmOf = (kind: string): number =>
    total(({ wires }) => sum(wires.map((wire) => (wire.kind === kind ? wire.km : 0))));
  const voltages = all.flatMap(({ layout }) => [...layout.voltagePu.filter(Number.isFinite)]);
  const cost = total((designed) => designed.cost);
  const lowerBound = total(({ layout }) => layout.lowerBound);
  return {
    poles: total(({ layout }) => layout.poles.length),
    lineKm: kmOf("lowVoltage") + kmOf("mediumVoltage"),
    dropKm: kmOf("drop"),
    cost,
    lowerBound,
    gap: cost > 0 ? gapOf(cost, lowerBound) : 0,
    minVoltagePu: voltages.length > 0 ? extent(voltages)[0] : null,
    mediumVoltageKm: kmOf("mediumVoltage"),
    transformers: total(({ layout }) => transformersOf(layout)),
    buildings: total(({ layout }) => layout.poleOf.length),
    connected: voltages.length,
    homeSystems: total(
      ({ layout }) => layout.settlement.buildings.filter(({ kWh }, at) => kWh > 0 && layout.poleOf[at] < 0).length,
    ),
  };
}

function supplyCosts({ outlays, connections, soldKWh }: Venture, annualCost: number): SupplyCosts {
  const investment = sum(outlays.map((outlay) => outlay.investment));
  return {
    connections,
    investment,
    perConnection: connections > 0 ? investment / connections : null,
    annualCost,
    kWh: soldKWh,
    costPerKWh: soldKWh > 0 ? annualCost / soldKWh : null,
  };
}

function settlementFigures(designed: DesignedSettlement, investment: number): SettlementFigures {
  const { layout, plant } = designed;
  const { id, name, supply, buildings } = layout.settlement;
  const connectedTo = supply === "grid" ? "grid" : "mini-grid";
  return {
    id,
    name,
    supply: layout.poles.length === 0 ? "stand-alone" : connectedTo,
    position: (layout.poles[0] ?? buildings[0]).position,
    investment,
    layout: layoutFigures([designed]),
    plant: plant && plantFigures(plant.plant, plant.site),
  };
}

export function villageSummary(outcome: VillageOutcome, accounts: Accounts, bill: readonly BillRow[]): VillageSummary {
  const { settlements, plants, scenario, settings, diagnostics } = outcome;
  const total = sum(bill.map(({ investment }) => investment));
  const connections = accounts.connected.connections + accounts.standAlone.connections;
  const used = Object.fromEntries(VILLAGE_SETTINGS.map((name) => [name, settings[name]])) as Pick<
    Settings,
    (typeof VILLAGE_SETTINGS)[number]
  >;
  return {
    formatVersion: 1,
    generator: "gridspan",
    kind: "village",
    input: outcome.reading,
    plant: totalOfPlants(plants.map(({ plant, site }) => plantFigures(plant, site))),
    layout: settlements.length > 0 ? layoutFigures(settlements) : null,
    connected: supplyCosts(accounts.connected, accounts.annualCosts.connected),
    standAlone: supplyCosts(accounts.standAlone, accounts.annualCosts.standAlone),
    investment: { total, perConnection: connections > 0 ? total / connections : null },
    assets: bill.map((row) => ({ ...row, item: inEnglish(row.item) })),
    finance: financeOf(accounts.connected, scenario),
    settlements: settlements.map((designed, at) => settlementFigures(designed, accounts.investments[at])),
    caveats: diagnostics.caveats.map(inEnglish),
    warnings: diagnostics.remarks.map(inEnglish),
    credits: [...diagnostics.credits],
    settings: { ...used, connectAll: settings.connectAll, plantAt: settings.plantAt, scenario },
    timings: outcome.timings,
  };
}
