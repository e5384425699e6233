import { type Command, Option } from "commander";
import {
  flagOf,
  SETTING_NAMES,
  SETTINGS,
  type SettingDefinition,
  type SettingName,
  type SettingsInput,
  takesSeveral,
} from "../settings/definitions.ts";
import { isPath } from "./disk.ts";

function optionFor(name: SettingName, ownHelp: string | undefined): Option {
  const definition: SettingDefinition = SETTINGS[name];
  const value =
    definition.type === "switch"
      ? ""
      : ` <${definition.type === "choice" ? definition.choices.join("|") : definition.value}>`;
  const help = "default" in definition ? `${definition.help} (default: ${definition.default})` : definition.help;
  const option = new Option(flagOf(name) + value, ownHelp ?? help).helpGroup(`${definition.group}:`);
  return takesSeveral(definition) ? option.argParser((filter, earlier: string[] = []) => [...earlier, filter]) : option;
}

/** `helpFor` replaces the help of the settings that this command takes in its own way. */
export function addSettingFlags(
  command: Command,
  helpFor: Partial<Record<SettingName, string>> = {},
  names: readonly SettingName[] = SETTING_NAMES,
): Command {
  for (const name of names) command.addOption(optionFor(name, helpFor[name]));
  return command;
}

/** Values stay text here: the core checks and converts them, as it does for the library. */
export function settingsFrom(flags: Record<string, unknown>): SettingsInput {
  return Object.fromEntries(
    SETTING_NAMES.filter((name) => flags[name] !== undefined && !(name === "within" && isPath(flags.within))).map(
      (name) => [name, flags[name]],
    ),
  );
}
