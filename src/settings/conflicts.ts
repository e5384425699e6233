import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { flagOf, MONEY_SETTINGS, type SettingName, type Settings, type SettingsInput } from "./definitions.ts";
import { differsFromDefault } from "./resolve.ts";

/** Settings that can have no effect on a run, and why: the reason completes "--flag has no effect …". */
export type IdleRule = [applies: boolean, names: readonly SettingName[], reason: Phrase];

export function isFixedCharge({ lineFixed, plantFixed }: Settings): boolean {
  return lineFixed !== null || plantFixed !== null;
}

export function refuseConflicts(given: SettingsInput, settings: Settings, hasScenario: boolean): void {
  if (settings.r !== null && (hasScenario || isFixedCharge(settings))) {
    throw new InputError(message("conflict.reliabilityAlone"), "conflict");
  }
  const aboutPlaces = MONEY_SETTINGS.find((name) => differsFromDefault(settings, name));
  if (aboutPlaces && !hasScenario)
    throw new InputError(message("conflict.needsScenario", { flag: flagOf(aboutPlaces) }), "conflict");
  if (settings.cluster && settings.cell > 0) throw new InputError(message("conflict.clusterWithCell"), "conflict");
  const cost = (["w", "lineCost", "lineFixed", "plantFixed", "gridCost"] as const).find(
    (name) => (given[name] ?? null) !== null,
  );
  if (hasScenario && cost)
    throw new InputError(message("conflict.costWithScenario", { flag: flagOf(cost) }), "conflict");
}
