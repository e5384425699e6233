// Columns called cost or capacity are taken by their name alone, so a plan in money says what it made of them.

import { extent, sum } from "../base/arrays.ts";
import { quoted } from "../base/text.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { type Inputs, type Sites, statesDemand } from "../read/data.ts";
import { headingOf } from "../read/meaning/heading.ts";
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

  function isPrice(places: Sites | null, meaning: Phrase, flag: "cost" | "sourcesCost"): boolean {
    if (!places?.cost) return false;
    const subject = message("price.column", { file: places.reading.file, column: quoted(places.reading.used.cost) });
    const dearest = extent(places.cost)[1];
    const { scale, isPower, counts, perEach } = headingOf(places.reading.used.cost ?? "", settings.unit);
    const isOtherThing = scale !== 1 || isPower || counts !== undefined || (perEach ?? "energy") !== "energy";
    if (isOtherThing && settings[flag] === null && sites.attributes) {
      diagnostics.warn(message("price.otherUnit", { subject, currency }), "unused-column");
      return false;
    }
    // Data from a page of the first release has no attributes, and was planned with the column as it is.
    if (dearest > ABSURD_FACTOR * usualPerKWh && usualPerKWh > 0 && settings[flag] === null && sites.attributes) {
      diagnostics.warn(message("price.absurd", { subject, dearest, currency, flag: flagOf(flag) }), "unused-column");
      return false;
    }
    diagnostics.warn(message("price.taken", { subject, meaning, currency }), "assumed");
    return true;
  }

  function explainLimits(places: Sites | null, supplier: Phrase): void {
    if (!places?.capacity) return;
    const [limits, demand] = [sum(places.capacity), sum(sites.demand)];
    const doubt = limits < demand / 20 ? message("price.limitTooLow", { limits, demand }) : "";
    const unit = !statesDemand(sites)
      ? message("word.points")
      : scenario.demandUnit === "kWh"
        ? message("unit.kWhAYear")
        : message("price.inHouseholds", {
            demandUnit: message(`unit.${scenario.demandUnit}`),
            kWhPerHousehold: scenario.kWhPerHousehold,
          });
    diagnostics.warn(
      message("price.limitTaken", {
        file: places.reading.file,
        column: quoted(places.reading.used.capacity),
        unit,
        supplier,
        doubt,
      }),
      "assumed",
    );
  }

  explainLimits(sites, message("price.eachMiniGrid"));
  explainLimits(sources, message("price.eachSource"));
  return {
    places: isPrice(sites, message("price.ofMiniGrid"), "cost"),
    sources: isPrice(sources, message("price.ofSource"), "sourcesCost"),
  };
}
