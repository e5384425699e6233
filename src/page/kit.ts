// The light part of the core that the page's own thread uses. Its worker goes through queries.ts.
export { fromBase64 } from "../base/base64.ts";
export type { Progress } from "../base/diagnostics.ts";
export { creditLine } from "../base/diagnostics.ts";
export { messageOf, noticeOfThrown } from "../base/errors.ts";
export type { InputFile } from "../base/files.ts";
export { PROJECT_FILE } from "../base/files.ts";
export { LIMITS } from "../base/limits.ts";
export type { Notice, NoticeCode, Remedy } from "../base/notice.ts";
export { FLAG_OR_QUOTE, noticeOf, settingOfFlag } from "../base/notice.ts";
export { compact, figure, foldText, percent } from "../base/text.ts";
export { wordingIn } from "../language/wording.ts";
export { savingsOf } from "../models/list.ts";
export type { Solution } from "../models/problem.ts";
export { COMPANION_ENDINGS, isCompanionOf } from "../read/companions.ts";
export { type InputFiles, isParsed, isRaster, LAND_ROLES, type Reading } from "../read/data.ts";
export type { Edit, HeldSupply } from "../read/edits.ts";
export { editsFile, HELD_SUPPLIES } from "../read/edits.ts";
export { parseNumeral } from "../read/numerals.ts";
export type { Role } from "../read/roles.ts";
export { NO_REGION } from "../results/regions.ts";
export type { ScenarioInput } from "../scenario/scenario.ts";
export { isBuiltIn } from "../scenario/scenario.ts";
export { TYPICAL } from "../scenario/typical.ts";
export {
  FILE_SETTINGS,
  flagOf,
  MONEY_SETTINGS,
  PLACE_COLUMNS,
  SETTING_NAMES,
  SETTINGS,
  type SettingDefinition,
  type SettingName,
  type SettingsInput,
} from "../settings/definitions.ts";
export { accessChart } from "../write/access-chart.ts";
export { PALETTE, phaseColour, phaseLabel, voltageLabel, voltageSteps } from "../write/palette.ts";
export type { FileKind, OpenedProject, Outline } from "./contents.ts";
export type { Inspection } from "./inspect.ts";
export type { LayerView, MapView, PlanFigures } from "./map-view.ts";
export type { Place } from "./queries.ts";
export { type PageData, pageWith, readPageData } from "./saved-page.ts";
