import { InputError } from "../messages/errors.ts";
import { flagOf, MONEY_SETTINGS, type SettingName, type Settings, type SettingsInput } from "./definitions.ts";
import { differsFromDefault } from "./resolve.ts";

/** Settings that can have no effect on a run, and why: the reason completes "--flag has no effect …". */
export type IdleRule = [applies: boolean, names: readonly SettingName[], reason: string];

export function isFixedCharge({ lineFixed, plantFixed }: Settings): boolean {
  return lineFixed !== null || plantFixed !== null;
}

export function refuseConflicts(given: SettingsInput, settings: Settings, hasScenario: boolean): void {
  if (settings.r !== null && (hasScenario || isFixedCharge(settings))) {
    throw new InputError(
      '--r cannot be combined with --scenario, --line-fixed or --plant-fixed, as it is the paper\'s model. To weigh outages in money, give the scenario "outages": see docs/electrical.md.',
      "conflict",
    );
  }
  const aboutPlaces = MONEY_SETTINGS.find((name) => differsFromDefault(settings, name));
  if (aboutPlaces && !hasScenario)
    throw new InputError(
      `${flagOf(aboutPlaces)} needs a scenario, as the paper's models know nothing of people. Add --scenario typical.`,
      "conflict",
    );
  if (settings.cluster && settings.cell > 0)
    throw new InputError("--cluster and --cell are two ways to gather points. Give one of them.", "conflict");
  const cost = (["w", "lineCost", "lineFixed", "plantFixed", "gridCost"] as const).find(
    (name) => (given[name] ?? null) !== null,
  );
  if (hasScenario && cost)
    throw new InputError(
      `--scenario sets every cost, so ${flagOf(cost)} cannot be given with it. Change the scenario instead.`,
      "conflict",
    );
}
