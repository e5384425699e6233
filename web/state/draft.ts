import type { Edit, InputFile, OpenedProject, Role } from "../../src/page/kit.ts";
import {
  editsFile,
  FILE_SETTINGS,
  hasPublishedBase,
  isParsed,
  type MapView,
  MONEY_SETTINGS,
  PLACE_COLUMNS,
  type Reading,
  type ScenarioInput,
  SETTING_NAMES,
  SETTINGS,
  type SettingDefinition,
  type SettingName,
} from "../../src/page/kit.ts";
import type { PlanRequest } from "../solver/client.ts";
import { EXAMPLE_PEOPLE, isExample } from "./example.ts";
import { beyondBase, hasGroup } from "./scenario-defaults.ts";

type Model = "basic" | "reliability" | "money";
export type FileRole = Exclude<Role, "edits">;
export type OptionName = SettingName | "by";
export type SettingValue = string | number | boolean | readonly (string | number)[];
export type Typed = Partial<Record<OptionName, SettingValue>>;

/** What the controls say. It holds the settings of all three models, so that going back to one loses nothing. */
export interface Draft {
  files: Partial<Record<FileRole, InputFile | null>>;
  edits: readonly Edit[];
  /** Only those that differ from their defaults, as typed. */
  settings: Typed;
  model: Model;
  /** Until it is, the file of places decides. */
  isModelChosen: boolean;
  scenario: ScenarioInput;
  /** A planner who works in money starts from the grid, unless they say otherwise. */
  extendsInMoney: boolean;
}

export const DEFAULT_R = 10;
export const emptyDraft = (): Draft => ({
  files: {},
  edits: [],
  settings: {},
  model: "money",
  isModelChosen: false,
  scenario: { base: "detailed" },
  extendsInMoney: true,
});

let lastEdits: InputFile | null = null;

/** The same edits give the same file, so that the worker routes nothing twice. */
function fileOfEdits(edits: readonly Edit[]): InputFile | null {
  if (edits.length === 0) return null;
  const file = editsFile(edits);
  if (String(lastEdits?.bytes) !== String(file.bytes)) lastEdits = file;
  return lastEdits;
}

/** The draft as one plan's request, without the settings that its model has no use for. Null without demand. */
export function requestOf({
  files,
  edits,
  settings: typed,
  model,
  scenario,
  extendsInMoney,
}: Draft): PlanRequest | null {
  if (!files.demand) return null;
  const settings = { ...typed };
  const without = (...names: OptionName[]): void => {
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
  // A project may state the one, and the slider then overrules it with the other.
  if (settings.w !== undefined) without("lineCost");
  // These have no control while their file is absent.
  if (!files.roads) without("offRoad");
  if (files.within) without("within");
  const { substations, existingLoads, weather, load, ...others } = files;
  const isHourly = model === "money" && hasGroup(scenario, "miniGrid.hourly");
  if (!isHourly) without("travelHours");
  if (!hasGroup(scenario, "settlement.layout")) without("use");
  // They wait in the draft until there are lines to feed, and a plan in money that extends those.
  const limits = substations && model === "money" && settings.extend ? { substations, existingLoads } : null;
  if (!limits) without(...FILE_SETTINGS.substations, ...FILE_SETTINGS.existingLoads);
  const costs = Object.keys(scenario).some((name) => name !== "base") ? scenario : (scenario.base ?? "default");
  return {
    id: Math.random(),
    files: {
      ...others,
      ...limits,
      ...(isHourly && { weather, load }),
      demand: files.demand,
      edits: fileOfEdits(edits.filter(({ edit }) => model === "money" || edit !== "hold")),
    },
    settings: settings as PlanRequest["settings"],
    scenario: model === "money" ? costs : null,
    solution: null,
  };
}

/** A unit that overruled the name of the demand column must go on doing so. */
function withUnitOf({ unit }: Reading, scenario: ScenarioInput, { demandUnit }: ScenarioInput): ScenarioInput {
  return unit === undefined || unit === demandUnit ? scenario : { ...scenario, demandUnit };
}

/** The controls as they must stand to give a plan that was made elsewhere. */
export function draftOf({ summary, usesBasePrices }: MapView, files: Draft["files"], edits: readonly Edit[]): Draft {
  const { scenario, ...resolved } = summary.settings;
  const isDefault = (name: SettingName): boolean => {
    const definition: SettingDefinition = SETTINGS[name];
    const value = resolved[name] ?? null;
    if (name === "branch") return Boolean(value) === Boolean(scenario && hasPublishedBase(scenario));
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

  return {
    files,
    edits,
    settings,
    isModelChosen: !isExample(files.demand),
    model: scenario ? "money" : resolved.r === null ? "basic" : "reliability",
    scenario: !scenario
      ? emptyDraft().scenario
      : usesBasePrices
        ? withUnitOf(summary.input, beyondBase(scenario), scenario)
        : scenario,
    extendsInMoney: !scenario || resolved.extend,
  };
}

export function draftOfProject({ files, edits, settings, scenario }: OpenedProject): Draft {
  const { extend, ...others } = settings;

  return {
    files,
    edits,
    settings: (scenario ? others : settings) as Typed,
    model: scenario ? "money" : settings.r === undefined ? "basic" : "reliability",
    isModelChosen: true,
    scenario: scenario ?? emptyDraft().scenario,
    extendsInMoney: !scenario || !files.existing || extend === true,
  };
}

export function settingsOfFile(role: FileRole): readonly OptionName[] {
  return role === "regions" ? ["by"] : ((FILE_SETTINGS as Partial<Record<Role, readonly SettingName[]>>)[role] ?? []);
}

/** Undefined goes back to the default. */
export function withSetting(settings: Typed, name: OptionName, value: SettingValue | undefined): Typed {
  const { [name]: _, ...others } = settings;
  return value === undefined ? others : { ...others, [name]: value };
}

/** Null takes a file away. What was said about the earlier file goes with it. */
export function withFile(draft: Draft, role: FileRole, file: InputFile | null): Draft {
  const files = { ...draft.files, [role]: file };
  const stale = [...settingsOfFile(role)];
  if (role === "demand") {
    stale.push("title", "projection", ...PLACE_COLUMNS, ...(files.regions ? [] : (["by"] as const)));
    if (isExample(files.existing)) delete files.existing;
    // A saved page holds its regions point by point.
    if (isParsed(files.regions)) delete files.regions;
  }
  if (role === "existing" && file === null) stale.push("servedNear");
  return {
    ...draft,
    files,
    settings: stale.reduce((rest, name) => withSetting(rest, name, undefined), draft.settings),
  };
}
