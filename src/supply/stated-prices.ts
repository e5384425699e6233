// Columns called cost or capacity are taken by their name alone, so a plan in money says what it made of them.

import { extent, sum } from "../base/arrays.ts";
import { figure, quoted } from "../base/text.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { type Inputs, type Sites, statesDemand } from "../read/data.ts";
import type { Prices } from "../scenario/scenario.ts";
import { flagOf, type Settings } from "../settings/definitions.ts";

/** Diesel carried by air stays well under this many times the dearest price that the scenario knows. */
const ABSURD_FACTOR = 100;
/** The hours in which a plant repays its cost a kW, by which a scenario with no running cost still shows its scale. */
const HOURS_OF_USE = 50_000;

/** Whether the cost columns of the places and of the sources serve as prices of a kWh. */
export function statedPrices(
  { sites, sources }: Inputs,
  scenario: Prices,
  settings: Settings,
  diagnostics: Diagnostics,
): { places: boolean; sources: boolean } {
  const { currency, grid, miniGrid, standAlone } = scenario;
  const usualPerKWh = Math.max(
    grid.pricePerKWh,
    miniGrid.costPerKWh,
    standAlone.costPerKWh,
    miniGrid.costPerKw / HOURS_OF_USE,
  );

  function isPrice(places: Sites | null, meaning: string, flag: "cost" | "sourcesCost"): boolean {
    if (!places?.cost) return false;
    const subject = `${places.reading.file}: the column ${quoted(places.reading.used.cost)}`;
    const dearest = extent(places.cost)[1];
    // Data from a page of the first release has no attributes, and was planned with the column as it is.
    if (dearest > ABSURD_FACTOR * usualPerKWh && usualPerKWh > 0 && settings[flag] === null && sites.attributes) {
      diagnostics.warn(
        `${subject} reaches ${figure(dearest)}, which is no price in ${currency} a kWh, so it is not used. If it is one, name it with ${flagOf(flag)}.`,
        "unused-column",
      );
      return false;
    }
    diagnostics.warn(
      `${subject} is taken as ${meaning}, in ${currency} a kWh. Rename it to use the scenario's.`,
      "assumed",
    );
    return true;
  }

  function explainLimits(places: Sites | null, supplier: string): void {
    if (!places?.capacity) return;
    const [limits, demand] = [sum(places.capacity), sum(sites.demand)];
    const doubt =
      limits < demand / 20
        ? ` But it allows only ${figure(limits)} of ${figure(demand)} in all: is it in another unit, or does it count seats or beds?`
        : "";
    const unit = !statesDemand(sites)
      ? "points"
      : scenario.demandUnit === "kWh"
        ? "kWh a year"
        : `${scenario.demandUnit}, at ${figure(scenario.kWhPerHousehold)} kWh a household,`;
    diagnostics.warn(
      `${places.reading.file}: the column ${quoted(places.reading.used.capacity)} is taken as the most ${unit} that ${supplier} can supply.${doubt} Rename it to have no limit.`,
      "assumed",
    );
  }

  explainLimits(sites, "a mini-grid at each place");
  explainLimits(sources, "each source");
  return {
    places: isPrice(sites, "each place's running cost of a mini-grid", "cost"),
    sources: isPrice(sources, "each source's price of energy", "sourcesCost"),
  };
}
