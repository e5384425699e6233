// The light part of the core that the page's own thread uses. Its worker goes through queries.ts.
export { fromBase64 } from "../base/base64.ts";
export type { Progress } from "../base/diagnostics.ts";
export type { InputFile } from "../base/files.ts";
export { compact, counted, figure, foldText, percent } from "../base/text.ts";
export { savingsOf } from "../models/list.ts";
export type { Solution } from "../models/problem.ts";
export { proofOf } from "../models/verdict.ts";
export { COMPANION_ENDINGS } from "../read/companions.ts";
export { type InputFiles, isParsed, LAND_ROLES, type Reading } from "../read/data.ts";
export { parseNumeral } from "../read/numerals.ts";
export type { ScenarioInput } from "../scenario/scenario.ts";
export { isBuiltIn } from "../scenario/scenario.ts";
export { TYPICAL } from "../scenario/typical.ts";
export {
  FILE_SETTINGS,
  flagOf,
  MONEY_SETTINGS,
  SETTING_NAMES,
  SETTINGS,
  type SettingDefinition,
  type SettingName,
  type SettingsInput,
} from "../settings/definitions.ts";
export { accessChart } from "../write/access-chart.ts";
export { PALETTE, phaseColour, phaseLabel, voltageLabel, voltageSteps } from "../write/palette.ts";
export type { Inspection } from "./inspect.ts";
export type { LayerView, MapView } from "./map-view.ts";
export type { Place } from "./queries.ts";
export { type PageData, pageWith, readPageData } from "./saved-page.ts";
