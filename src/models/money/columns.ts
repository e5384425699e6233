// Columns called cost or capacity are taken by their name alone, so a plan in money says what it made of them.

import { extent, sum } from "../../base/arrays.ts";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { figure, quoted } from "../../base/text.ts";
import { type Inputs, statesDemand } from "../../read/data.ts";
import type { Scenario } from "../../scenario/scenario.ts";

/** Diesel carried by air stays well under this many times the dearest price that the scenario knows. */
const ABSURD_FACTOR = 100;

export function explainColumns({ sites, sources }: Inputs, scenario: Scenario, diagnostics: Diagnostics): void {
  const { currency, grid, miniGrid, standAlone } = scenario;
  // The price of a kW, spread over the hours of its life, stands in where a scenario leaves all running costs at 0.
  const usualPerKWh = Math.max(
    grid.pricePerKWh,
    miniGrid.costPerKWh,
    standAlone.costPerKWh,
    miniGrid.costPerKw / 50_000,
  );
  const unit = statesDemand(sites) ? scenario.demandUnit : "points";
  const roles = [
    { places: sites, price: "each place's running cost of a mini-grid", limit: "a mini-grid at each place" },
    { places: sources, price: "each source's price of energy", limit: "each source" },
  ];
  for (const { places, price, limit } of roles) {
    if (!places) continue;
    const { file, used } = places.reading;
    if (places.cost) {
      const dearest = extent(places.cost)[1];
      const doubt =
        dearest > ABSURD_FACTOR * usualPerKWh && usualPerKWh > 0
          ? ` But it reaches ${figure(dearest)}, where the scenario's grid asks ${figure(grid.pricePerKWh)}: is it the cost of something else?`
          : "";
      diagnostics.warn(
        `${file}: the column ${quoted(used.cost)} is taken as ${price}, in ${currency} a kWh.${doubt} Rename it to use the scenario's.`,
      );
    }
    if (places.capacity) {
      const limits = sum(places.capacity);
      const doubt =
        limits < sum(sites.demand) / 20
          ? ` But it allows only ${figure(limits)} of ${figure(sum(sites.demand))} in all: is it in another unit, or does it count seats or beds?`
          : "";
      diagnostics.warn(
        `${file}: the column ${quoted(used.capacity)} is taken as the most ${unit} that ${limit} can supply.${doubt} Rename it to have no limit.`,
      );
    }
  }
}
