// The light part of the core that the page's own thread uses. Its worker goes through queries.ts.
export { fromBase64 } from "../base/base64.ts";
export type { InputFile, OutputFile } from "../base/files.ts";
export { isRepeatable, PROJECT_FILE } from "../base/files.ts";
export { LIMITS } from "../base/limits.ts";
export { foldText } from "../base/text.ts";
export { CATALOGUE } from "../messages/catalogue.ts";
export type { Progress } from "../messages/diagnostics.ts";
export { creditLine } from "../messages/diagnostics.ts";
export type { Catalogue } from "../messages/entry.ts";
export { messageOf, noticeOfThrown } from "../messages/errors.ts";
export { dataLabel, message, type Phrase, type Values } from "../messages/message.ts";
export type { Notice, Remedy } from "../messages/notice.ts";
export { settingOfFlag } from "../messages/notice.ts";
export { inEnglish, type Language, type Tags, Wording } from "../messages/wording.ts";
export type { Solution } from "../model/problem.ts";
export { savingsOf } from "../model/savings.ts";
export { COMPANION_ENDINGS, isCompanionOf } from "../read/companions.ts";
export { HIGH_VOLTAGE_FROM_KV, type InputFiles, isParsed, isRaster, LAND_ROLES, type Reading } from "../read/data.ts";
export type { Edit, HeldSupply } from "../read/edits.ts";
export { editsFile, HELD_SUPPLIES } from "../read/edits.ts";
export { describeReading } from "../read/meaning/describe.ts";
export type { Role } from "../read/roles.ts";
export { parseNumeral } from "../read/table/numerals.ts";
export { NO_REGION } from "../results/regions.ts";
export { financeRows, headlineRows, layoutRows, plantRows } from "../results/village/rows.ts";
export { withGrowth, withTiers } from "../scenario/answers.ts";
export { baseOf, FLAT_PLANT_PRICES, hasPublishedBase } from "../scenario/bases.ts";
export { descriptionOf } from "../scenario/descriptions.ts";
export { fieldsOf, isGroup, isPrice, overlaid, valueAt, withValueAt } from "../scenario/paths.ts";
export type { BuiltInName, ScenarioInput } from "../scenario/scenario.ts";
export { isBuiltIn, TIER_KWH } from "../scenario/scenario.ts";
export {
  FILE_SETTINGS,
  flagOf,
  GRID_SETTINGS,
  MONEY_SETTINGS,
  PLACE_COLUMNS,
  SETTING_NAMES,
  SETTINGS,
  type SettingDefinition,
  type SettingName,
  type SettingsInput,
  VILLAGE_SETTINGS,
} from "../settings/definitions.ts";
export { accessChart } from "../write/access-chart.ts";
export { fineness, placeRadius, placeScale } from "../write/marks.ts";
export {
  GRID_SCALES,
  type GridScale,
  LAYOUT_COLOURS,
  PALETTE,
  phaseColour,
  phaseLabel,
  REINFORCEMENT_COLOURS,
  voltageLabel,
  voltageSteps,
  wireColour,
} from "../write/palette.ts";
export { type PlantView, plantCharts } from "../write/plant-charts.ts";
export type { FileKind, OpenedProject, Outline } from "./contents.ts";
export { possibleRoles, rivalsOf, withRolesSettled } from "./file-roles.ts";
export type { GridView } from "./grid-view.ts";
export type { Inspection } from "./inspect.ts";
export type { DrawnView, LayerView, MapView, PlanFigures } from "./map-view.ts";
export type { Place } from "./queries.ts";
export { type GridPageData, type PageData, pageWith, readPageData } from "./saved-page.ts";
export { upgradedFiles, upgradedView } from "./upgrade.ts";
export type { VillagePageData, VillageView } from "./village-view.ts";
