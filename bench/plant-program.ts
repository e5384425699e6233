// A plant's sizing as a linear program with foresight, which is the independent check of the direct search.
//
//     minimise  Σ size × its yearly price + fuel × Σ diesel
//     yield × panels + discharge − charge + diesel + unserved ≥ load        in each hour
//     stored = stored an hour before + η × charge − discharge / η′          and the year is a cycle

import { sum } from "../src/base/arrays.ts";
import { type LinearProgram, RowBuilder } from "../src/lp/program.ts";
import type { PlantDuty } from "../src/plant/dispatch.ts";
import type { PlantPrices } from "../src/plant/plant.ts";
import type { ScenarioInput } from "../src/scenario/scenario.ts";

const [PANELS, BATTERY, INVERTER, GENERATOR] = [0, 1, 2, 3];

export function plantProgram({ yields, loadKw }: PlantDuty, prices: PlantPrices): LinearProgram {
  const { panel, battery, inverter, diesel, unservedShare, discountRate: rate } = prices;
  const hours = loadKw.length;
  const [charge, discharge, stored, generated, unserved] = [0, 1, 2, 3, 4].map(
    (series) =>
      (hour: number): number =>
        4 + series * hours + (hour % hours),
  );
  const yearly = (price: number, part: { lifetimeYears: number; upkeepShare: number }): number =>
    price * (rate / (1 - (1 + rate) ** -part.lifetimeYears) + part.upkeepShare);
  const cost = new Float64Array(4 + 5 * hours).fill(
    diesel.pricePerLitre * diesel.litresPerKWh,
    generated(0),
    unserved(0),
  );
  cost.set([
    yearly(panel.costPerKw, panel),
    yearly(battery.costPerKWh, battery),
    yearly(inverter.costPerKw, inverter),
    yearly(diesel.costPerKw, diesel),
  ]);
  const upper = cost.map(() => Infinity);
  upper.set(loadKw, unserved(0));
  const rows = new RowBuilder();
  for (let hour = 0; hour < hours; hour++) {
    if (yields[hour] > 0) rows.term(PANELS, yields[hour]);
    rows
      .term(discharge(hour), 1)
      .term(charge(hour), -1)
      .term(generated(hour), 1)
      .term(unserved(hour), 1)
      .between(loadKw[hour], Infinity);
    rows
      .term(stored(hour), 1)
      .term(stored(hour + hours - 1), -1)
      .term(charge(hour), -battery.chargeEfficiency)
      .term(discharge(hour), 1 / battery.dischargeEfficiency)
      .between(0, 0);
    rows.term(stored(hour), 1).term(BATTERY, -battery.usableShare).between(-Infinity, 0);
    for (const [flow, size] of [
      [charge, INVERTER],
      [discharge, INVERTER],
      [generated, GENERATOR],
    ] as const)
      rows.term(flow(hour), 1).term(size, -1).between(-Infinity, 0);
  }
  for (let hour = 0; hour < hours; hour++) rows.term(unserved(hour), 1);
  rows.between(0, unservedShare * sum(loadKw));
  if (diesel.maxEnergyShare === 0) upper[GENERATOR] = 0;
  else if (unservedShare === 0) rows.term(GENERATOR, 1).between(Math.max(...loadKw), Infinity);
  return { cost, upper, rows: rows.build() };
}

/** Price, life and yearly upkeep of panels, battery, inverter and generator, and the price of a litre. */
const PRICE_SETS = {
  dear: {
    parts: [
      [1400, 25, 21],
      [550, 10, 0],
      [598, 8, 0],
      [500, 10, 50],
    ],
    litre: 1.43,
  },
  cheap: {
    parts: [
      [441, 25, 8.8],
      [314, 7, 24],
      [415, 25, 9],
      [350, 8, 25],
    ],
    litre: 1.7,
  },
};

/** A plant whose costs are linear, at OnSSET's prices ("dear") or Offgridplanner's ("cheap"). */
export function linearScenario(set: keyof typeof PRICE_SETS, mode: "firm" | "solar" | "free"): ScenarioInput {
  const { parts, litre } = PRICE_SETS[set];
  const [panel, battery, inverter, diesel] = parts.map(([price, lifetimeYears, upkeep]) => ({
    price,
    ageing: { lifetimeYears, upkeepShare: upkeep / price },
  }));
  return {
    discountRate: 0.12,
    miniGrid: {
      hourly: {
        panel: { costPerKw: panel.price, ...panel.ageing },
        battery: {
          costPerKWh: battery.price,
          ...battery.ageing,
          cycles: null,
          usableShare: 0.8,
          chargeEfficiency: 0.95,
          dischargeEfficiency: 1 / 1.05,
        },
        inverter: { costPerKw: inverter.price, ...inverter.ageing },
        diesel: {
          costPerKw: diesel.price,
          ...diesel.ageing,
          pricePerLitre: litre,
          litresPerKWh: 0.33,
          idleLitresPerKw: 0,
          minLoadShare: 0,
          maxEnergyShare: mode === "solar" ? 0 : 1,
        },
        unservedShare: { firm: 0, solar: 0.02, free: 1e-7 }[mode],
      },
    },
  };
}
