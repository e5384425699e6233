import { quoted } from "../base/text.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { type Sites, statesDemand } from "../read/data.ts";
import { isOtherEnergyUnit } from "../read/places/population.ts";
import type { Prices, StatedScenario } from "./scenario.ts";

/** A scenario with the units that the demand file shows, wherever it states none itself. */
export function fitScenario({ given, prices }: StatedScenario, sites: Sites, diagnostics: Diagnostics): Prices {
  const { used, unit, file } = sites.reading;
  if (
    sites.attributes &&
    used.demand !== undefined &&
    given.demandUnit === undefined &&
    given.kWhPerUnit === undefined &&
    isOtherEnergyUnit(used.demand)
  )
    throw new InputError(
      `${file}: what does ${quoted(used.demand)} count? gridspan plans in people, households, or kWh a year. Convert the column, or state kWhPerUnit or demandUnit in the scenario.`,
      "choose-column",
    );
  if (unit !== undefined && given.demandUnit !== undefined && unit !== given.demandUnit)
    diagnostics.warn(
      `${file}: ${quoted(used.demand)} counts ${given.demandUnit}, as the scenario says, though its name suggests ${unit}.`,
      "assumed",
    );
  // kWhPerUnit already says what a unit is worth.
  const demandUnit = unit === "kWh" && given.kWhPerUnit !== undefined ? undefined : unit;
  if (demandUnit !== undefined && demandUnit !== "people" && given.demandUnit === undefined)
    diagnostics.warn(
      `${file}: by its name, ${quoted(used.demand)} counts ${demandUnit === "kWh" ? "kWh a year" : demandUnit}. If not, state demandUnit in the scenario.`,
      "assumed",
    );
  const areBuildings = !statesDemand(sites) && sites.clusterMetres !== undefined;
  return prices({ demandUnit, peoplePerPoint: areBuildings ? prices({}).peoplePerHousehold : undefined });
}
