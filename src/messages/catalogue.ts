import { COLUMNS_MESSAGES } from "./catalogue/columns.ts";
import { COMMAND_LINE_MESSAGES } from "./catalogue/command-line.ts";
import { COMMON_MESSAGES } from "./catalogue/common.ts";
import { ELECTRIFY_MESSAGES } from "./catalogue/electrify.ts";
import { EXISTING_GRID_MESSAGES } from "./catalogue/existing-grid.ts";
import { FIELDS_MESSAGES } from "./catalogue/fields.ts";
import { FINANCE_MESSAGES } from "./catalogue/finance.ts";
import { FORMATS_MESSAGES } from "./catalogue/formats.ts";
import { INPUTS_MESSAGES } from "./catalogue/inputs.ts";
import { OPTION_LABELS } from "./catalogue/labels.ts";
import { MINI_GRIDS_MESSAGES } from "./catalogue/mini-grids.ts";
import { PLANNING_MESSAGES } from "./catalogue/planning.ts";
import { REPORT_MESSAGES } from "./catalogue/report.ts";
import { SCENARIO_FIELDS_MESSAGES } from "./catalogue/scenario-fields.ts";
import { SETTINGS_MESSAGES } from "./catalogue/settings.ts";
import { TABLES_MESSAGES } from "./catalogue/tables.ts";
import { VILLAGE_MESSAGES } from "./catalogue/village.ts";

export const CATALOGUE = {
  ...COMMON_MESSAGES,
  ...FORMATS_MESSAGES,
  ...TABLES_MESSAGES,
  ...INPUTS_MESSAGES,
  ...COLUMNS_MESSAGES,
  ...SETTINGS_MESSAGES,
  ...PLANNING_MESSAGES,
  ...EXISTING_GRID_MESSAGES,
  ...COMMAND_LINE_MESSAGES,
  ...FIELDS_MESSAGES,
  ...SCENARIO_FIELDS_MESSAGES,
  ...REPORT_MESSAGES,
  ...VILLAGE_MESSAGES,
  ...FINANCE_MESSAGES,
  ...MINI_GRIDS_MESSAGES,
  ...OPTION_LABELS,
  ...ELECTRIFY_MESSAGES,
};

export type MessageId = keyof typeof CATALOGUE;

export function isMessageId(id: string): id is MessageId {
  return Object.hasOwn(CATALOGUE, id);
}
