import { quoted } from "../base/text.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { type Sites, statesDemand } from "../read/data.ts";
import { headingOf } from "../read/meaning/heading.ts";
import { isOtherEnergyUnit } from "../read/places/population.ts";
import { hasPublishedBase } from "./bases.ts";
import type { Prices, StatedScenario } from "./scenario.ts";

/** A scenario with the units that the demand file shows, wherever it states none itself. */
export function fitScenario(
  { given, prices }: StatedScenario,
  sites: Sites,
  statements: readonly string[],
  diagnostics: Diagnostics,
): Prices {
  const { used, unit, file } = sites.reading;
  if (
    sites.attributes &&
    used.demand !== undefined &&
    given.demandUnit === undefined &&
    given.kWhPerUnit === undefined &&
    isOtherEnergyUnit(headingOf(used.demand, statements))
  )
    throw new InputError(message("places.unknownUnit", { file, column: quoted(used.demand) }), "choose-column");
  if (unit !== undefined && given.demandUnit !== undefined && unit !== given.demandUnit)
    diagnostics.warn(
      message("places.unitOverruled", {
        file,
        column: quoted(used.demand),
        demandUnit: message(`unit.${given.demandUnit}`),
        unit: message(`unit.${unit}`),
      }),
      "assumed",
    );
  // kWhPerUnit already says what a unit is worth.
  const demandUnit = unit === "kWh" && given.kWhPerUnit !== undefined ? undefined : unit;
  if (demandUnit !== undefined && demandUnit !== "people" && given.demandUnit === undefined)
    diagnostics.warn(
      message("places.unitByName", {
        file,
        column: quoted(used.demand),
        isEnergy: demandUnit === "kWh",
        demandUnit: message(`unit.${demandUnit}`),
      }),
      "assumed",
    );
  const { tiers, kWhPerHousehold } = prices({ demandUnit });
  const hasTiers = [tiers.urban, tiers.largeRural, tiers.smallRural].some(Boolean) || sites.attributes?.tier;
  if (hasPublishedBase(given) && !hasTiers && (given.demandUnit ?? demandUnit) !== "kWh")
    diagnostics.caveat(message("assumed.noTiers", { kWh: kWhPerHousehold }));
  const areBuildings = !statesDemand(sites) && sites.clusterMetres !== undefined;
  return prices({ demandUnit, peoplePerPoint: areBuildings ? prices({}).peoplePerHousehold : undefined });
}
