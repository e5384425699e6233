import {
  FILE_SETTINGS,
  type InputFiles,
  type MapView,
  MONEY_SETTINGS,
  type Reading,
  type ScenarioInput,
  SETTING_NAMES,
  SETTINGS,
  type SettingDefinition,
  type SettingName,
} from "../src/page/kit.ts";
import { EXAMPLE_PEOPLE, isExample } from "./example.ts";
import { beyondBase } from "./scenario-defaults.ts";
import type { Request } from "./solver/client.ts";

export type Model = "basic" | "reliability" | "money";
export type Role = keyof InputFiles;
export type SettingValue = string | number | boolean | readonly string[];

/** What the controls say. It holds the settings of all three models, so that going back to one loses nothing. */
export interface Draft {
  files: Partial<InputFiles>;
  /** Only those that differ from their defaults, as typed. */
  settings: Partial<Record<SettingName, SettingValue>>;
  model: Model;
  scenario: ScenarioInput;
  /** A planner who works in money starts from the grid, unless they say otherwise. */
  extendsInMoney: boolean;
}

export const DEFAULT_R = 10;
export const emptyDraft = (): Draft => ({
  files: {},
  settings: {},
  model: "basic",
  scenario: { base: "typical" },
  extendsInMoney: true,
});

/** The draft as one plan's request, without the settings that its model has no use for. Null without demand. */
export function requestOf(
  { files, settings: typed, model, scenario, extendsInMoney }: Draft,
  id: number,
): Request | null {
  if (!files.demand) return null;
  const settings = { ...typed };
  const without = (...names: SettingName[]): void => {
    for (const name of names) delete settings[name];
  };
  if (model === "reliability") {
    settings.r ??= DEFAULT_R;
    without("lineFixed", "plantFixed");
  } else without("r", "capitalShare");
  if (model === "money") {
    without("w", "lineCost", "lineFixed", "plantFixed", "gridCost", "seed", "extend");
    if (extendsInMoney) settings.extend = true;
    if (isExample(files.demand)) settings.demand ??= EXAMPLE_PEOPLE;
  } else without(...MONEY_SETTINGS);
  if (model === "basic" && settings.lineFixed === undefined && settings.plantFixed === undefined) {
    without("gap", "timeLimit");
    // A slider makes many plans, and for those "auto" means the network solver.
    settings.solver ??= "network";
  }
  if (!files.existing) without("extend", "near");
  const costs = Object.keys(scenario).some((name) => name !== "base") ? scenario : (scenario.base ?? "default");
  return {
    id,
    files: { ...files, demand: files.demand },
    settings: settings as Request["settings"],
    scenario: model === "money" ? costs : null,
    solution: null,
  };
}

/** A unit that overruled the name of the demand column must go on doing so. */
function withUnitOf({ unit }: Reading, scenario: ScenarioInput, { demandUnit }: ScenarioInput): ScenarioInput {
  return unit === undefined || unit === demandUnit ? scenario : { ...scenario, demandUnit };
}

/** The controls as they must stand to give a plan that was made elsewhere. */
export function draftOf({ summary }: MapView, files: Partial<InputFiles>): Draft {
  const { scenario, ...resolved } = summary.settings;
  const isDefault = (name: SettingName): boolean => {
    const definition: SettingDefinition = SETTINGS[name];
    const value = resolved[name] ?? null;
    if (name === "branch") return Boolean(value) === (scenario?.base === "typical");
    // Money has no cells unless it is told to, but a file of buildings must be told not to be gathered.
    if (name === "cell" && (scenario || resolved.cluster))
      return value === 0 && (isExample(files.demand) || Boolean(resolved.cluster));
    return (
      value === null || value === false || String(value) === String("default" in definition ? definition.default : "")
    );
  };
  const names = SETTING_NAMES.filter((name) => name !== "lineCost" && !isDefault(name));
  const settings: Draft["settings"] = Object.fromEntries(names.map((name) => [name, resolved[name]]));
  if (scenario) delete settings.extend;
  if (scenario && isExample(files.demand) && settings.demand === EXAMPLE_PEOPLE) delete settings.demand;
  const leansOnBase = summary.caveats.some((caveat) => /(default|typical) scenario/.test(caveat));
  return {
    files,
    settings,
    model: scenario ? "money" : resolved.r === null ? "basic" : "reliability",
    scenario: !scenario
      ? emptyDraft().scenario
      : leansOnBase
        ? withUnitOf(summary.input, beyondBase(scenario), scenario)
        : scenario,
    extendsInMoney: !scenario || resolved.extend,
  };
}

export function settingsOfFile(role: Role): readonly SettingName[] {
  return (FILE_SETTINGS as Partial<Record<Role, readonly SettingName[]>>)[role] ?? [];
}
